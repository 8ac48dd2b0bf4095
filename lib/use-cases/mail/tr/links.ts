import { LINK_DAYS } from '../../../model/link.ts';
import type { LinkLetters } from '../wording.ts';

const subjects = { PAY: 'Ödeme bağlantınız', CARD: 'Kart kaydetme bağlantınız', CANCEL: 'Üyelik iptali bağlantınız' };
const deeds = { PAY: 'ödeme yapabilmeniz', CARD: 'kart kaydedebilmeniz', CANCEL: 'üyeliğinizi iptal edebilmeniz' };

export const links: LinkLetters = {
  LINK_ISSUED: ({ purpose }, { club }) => ({
    subject: subjects[purpose],
    paragraphs: [
      `${club}, giriş yapmadan ${deeds[purpose]} için size bir bağlantı gönderdi. Siz onaylamadan hiçbir işlem yapılmaz.`,
      `Bağlantı ${LINK_DAYS} gün geçerlidir ve elinde olan herkes kullanabilir; lütfen başkasıyla paylaşmayın.`,
    ],
  }),
  CARD_EXPIRING: ({ planName, last4, expiresOn, chargeOn }, { date }) => ({
    subject: `${last4} ile biten kartınızın süresi sonraki ödemeden önce doluyor`,
    paragraphs: [
      `${last4} ile biten kartınızın son geçerlilik tarihi ${date(expiresOn)}. ${planName} için sonraki ödeme ${date(chargeOn)} tarihinde alınacak.`,
      'Üyeliğinizin kesintisiz sürmesi için lütfen o güne kadar yeni bir kart kaydedin.',
    ],
  }),
};
