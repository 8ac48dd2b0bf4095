import type { Wording } from '../wording.ts';
import { changes } from './changes.ts';
import { contracts } from './contracts.ts';
import { debits } from './debits.ts';
import { family } from './family.ts';
import { joining } from './joining.ts';
import { leaving } from './leaving.ts';
import { links } from './links.ts';
import { payments } from './payments.ts';
import { person, type Turkish } from './person.ts';
import { renewals } from './renewals.ts';
import { staff } from './staff.ts';

export const tr: Wording<Turkish> = {
  family,
  person,
  toMember: { ...joining, ...renewals, ...payments, ...debits, ...links, ...changes, ...leaving, ...contracts },
  toStaff: staff,
  memberInvitation: (email, club) => ({
    subject: `${club} üyeliğiniz artık internette`,
    paragraphs: [
      'Artık üyeliğinizi internetten görebilir, yenileyebilir ve faturalarınıza ulaşabilirsiniz.',
      `${email} adresiyle giriş yapın. Hesabınız yoksa bu adresle bir hesap oluşturun.`,
    ],
  }),
  actions: {
    manage: 'Üyeliğinizi görüntüleyin',
    plans: 'Tüm planları görün',
    addCard: 'Kart ekleyin',
    changeCard: 'Kartı değiştirin',
    changeDetails: 'Ödeme yönteminizi değiştirin',
    changePlan: 'Planı değiştirin',
    cancel: 'Üyeliği iptal edin',
    renew: 'Şimdi yenileyin',
    pay: 'Şimdi ödeyin',
    inbox: 'Gelen kutusunu açın',
    signIn: 'Giriş yapın',
    webhooks: 'Webhook’ları görün',
    setUp: 'Kulübünüzü kurun',
    member: 'Üyeyi görüntüleyin',
  },
  greeting: (firstName) => (firstName ? `Merhaba ${firstName},` : 'Merhaba,'),
  footer: (club) => `Sorularınız için bu e-postayı yanıtlayarak ${club} ekibine ulaşabilirsiniz.`,
};
