import { LINK_DAYS } from '../../../model/link.ts';
import type { LinkLetters } from '../wording.ts';
import type { Turkish } from './person.ts';

const subjects = ({ paysByBank }: Turkish) => ({
  PAY: 'Ödeme bağlantınız',
  CARD: paysByBank ? 'Ödeme yöntemi bağlantınız' : 'Kart kaydetme bağlantınız',
  CANCEL: 'Üyelik iptali bağlantınız',
});
const deeds = ({ paysByBank, either, whose }: Turkish) => ({
  PAY: 'ödeme yapabilmeniz',
  CARD: paysByBank ? 'ödeme yönteminizi değiştirebilmeniz' : 'kart kaydedebilmeniz',
  CANCEL: `${whose}${either('üyeliğinizi', 'üyeliğini')} iptal edebilmeniz`,
});

export const links: LinkLetters<Turkish> = {
  LINK_ISSUED: ({ purpose }, writer) => ({
    subject: subjects(writer)[purpose],
    paragraphs: [
      `${writer.club}, giriş yapmadan ${deeds(writer)[purpose]} için size bir bağlantı gönderdi. Siz onaylamadan hiçbir işlem yapılmaz.`,
      `Bağlantı ${LINK_DAYS} gün geçerlidir ve elinde olan herkes kullanabilir; lütfen başkasıyla paylaşmayın.`,
    ],
  }),
  CARD_EXPIRING: ({ planName, last4, expiresOn, chargeOn }, { date, paysForOthers }) => ({
    subject: `${last4} ile biten kartınızın süresi sonraki ödemeden önce doluyor`,
    paragraphs: [
      `${last4} ile biten kartınızın son geçerlilik tarihi ${date(expiresOn)}. ${planName} için sonraki ödeme ${date(chargeOn)} tarihinde alınacak.`,
      `${paysForOthers ? 'Ailenizdeki üyeliklerin' : 'Üyeliğinizin'} kesintisiz sürmesi için lütfen o güne kadar yeni bir kart kaydedin.`,
    ],
  }),
};
