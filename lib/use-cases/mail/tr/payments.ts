import type { DeclineAdvice } from '../../../model/account-events.ts';
import { onOneLine } from '../../../model/address.ts';
import { byBank, schemeOf } from '../../../model/debit.ts';
import type { PaymentLetters } from '../wording.ts';
import { afterDebit, daysGivenBack } from './debits.ts';
import type { Turkish } from './person.ts';
import { bankAccount, card, receipt, wayToPay } from './phrases.ts';

const advised: Record<DeclineAdvice, string> = {
  TRY_LATER: 'Dilerseniz şimdi ödeyebilir veya kartınızı değiştirebilirsiniz; yeni kartınızı hemen deneriz.',
  NEW_CARD: 'Bu karttan artık ödeme alamıyoruz. Lütfen yeni bir kart ekleyin; ödemeyi hemen yeniden deneriz.',
  AUTHENTICATE: 'Bankanız bu ödeme için doğrulama istiyor. Onaylamak için lütfen ödemeyi şimdi tamamlayın.',
};

export const payments: PaymentLetters<Turkish> = {
  MEMBER_UPDATED: ({ changes: { address } }) => ({
    subject: address?.to ? 'Adresiniz değiştirildi' : 'Adresiniz kaldırıldı',
    paragraphs: [
      typeof address?.to === 'string'
        ? `Bundan sonraki faturalarınızda şu adres yer alacak: ${onOneLine(address.to)}`
        : 'Bundan sonraki faturalarınızda posta adresi yer almayacak.',
      'Bu değişiklik bilginiz dışında yapıldıysa lütfen bu e-postayı yanıtlayın.',
    ],
  }),
  CARD_CHANGED: ({ brand, last4, replaced, rebranded }, { paysForOthers }) =>
    rebranded
      ? {
          subject: 'Lütfen yeni kartınızı kaydedin',
          paragraphs: [
            `Bankanız kartınızı, sonu ${last4} ile biten başka marka bir kartla değiştirdi.`,
            `Onayınız olmadan bu karttan ödeme alamayız. ${paysForOthers ? 'Ailenizdeki üyeliklerin' : 'Üyeliğinizin'} yenilenebilmesi için lütfen kartı yeniden kaydedin.`,
          ],
        }
      : {
          subject: `${schemeOf({ brand }) ? 'Banka hesabınız' : 'Ödeme kartınız'} ${replaced ? 'güncellendi' : 'kaydedildi'}`,
          paragraphs: [
            `Bundan sonraki ödemeleriniz ${wayToPay({ last4, ...byBank({ brand }) })}dan alınacak.`,
            'Bu değişiklik bilginiz dışında yapıldıysa lütfen bu e-postayı yanıtlayın.',
          ],
        },
  RENEWAL_DECLINED: ({ planName, amount, last4, advice, retryOn, payBy, bank }, { date, money, either, whose }) => ({
    subject: `${planName} ödemeniz başarısız oldu`,
    paragraphs: [
      `${planName} için ${money(amount)} tutarındaki ödemeyi alamadık: ${bank ? `${bankAccount(last4)}dan tahsilat yapılamadı` : `${card(last4)} reddedildi`}.`,
      retryOn && `${date(retryOn)} tarihinde yeniden deneyeceğiz.`,
      bank ? afterDebit(advice) : advised[advice],
      payBy &&
        `${either('Üyeliğinizin', `${whose}üyeliğinin`)} sürmesi için lütfen ${date(payBy)} tarihine kadar ödeme yapın.`,
    ],
  }),
  RENEWAL_FAILED: ({ planName, amount, outcome, committed, reversed }, { money, either, whose, membership }) => ({
    subject: `Son bildirim: ${planName} ödemeniz başarısız oldu`,
    paragraphs: [
      `${planName} için ${money(amount)} tutarındaki ödemeyi alamadık.${reversed ? '' : ' Yeniden denemeyeceğiz.'}`,
      reversed
        ? `Faturanın hâlâ ödenmesi gerekiyor. ${outcome === 'DEBT' ? `Ödenene kadar ${either('erişiminiz', `${whose}erişimi`)} kapalıdır.` : 'Üyelik sona erdi; fatura ödendikten sonra yeniden başlatılabilir.'}`
        : committed
          ? `Fatura ödenene kadar ${either('erişiminiz', `${whose}erişimi`)} kapalıdır. Taahhüt veya bildirim süresindeki dönemler faturalanmaya devam eder.`
          : outcome === 'DEBT'
            ? `Fatura ödenene kadar ${either('erişiminiz', `${whose}erişimi`)} askıya alındı. Yeni dönem, ödeme yaptığınız gün başlar.`
            : `${membership(planName)} sona erdi; bunun için sizden başka ücret alınmayacak. ${either('Dilediğiniz zaman yeniden üye olabilirsiniz', 'Dilediği zaman yeniden üye olabilir')}.`,
    ],
  }),
  INVOICE_PAID: (paid, writer) => ({
    subject: `${writer.club} ödeme makbuzunuz`,
    paragraphs: [receipt(paid, writer), paid.givenBack && daysGivenBack(paid.givenBack, writer)],
  }),
  REFUND_MADE: ({ amount, source, bank }, { club, money }) => ({
    subject: `${money(amount)} tutarındaki iadeniz`,
    paragraphs: [
      source === 'OFFLINE'
        ? `${money(amount)} tutarındaki iadeniz kaydedildi. ${club} bu tutarı size doğrudan öder.`
        : `${money(amount)}, ödeme yaptığınız ${bank ? 'banka hesabına' : 'karta'} iade edildi. İadeler genellikle 5–10 iş günü içinde hesabınıza yansır.`,
    ],
  }),
};
