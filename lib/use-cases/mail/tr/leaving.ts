import type { LeavingLetters } from '../wording.ts';
import type { Turkish } from './person.ts';

export const leaving: LeavingLetters<Turkish> = {
  CANCELLATION_SCHEDULED: ({ planName, lastDay, stillToPay }, { date, money, inFamily, either, membership }) => ({
    subject: `${membership(planName)} ${date(lastDay)} tarihinden sonra iptal edilecek`,
    paragraphs: [
      stillToPay
        ? `Taahhüt veya bildirim süresi gereği ${membership(planName)} ${date(lastDay)} gününün sonuna kadar sürer. O güne kadarki dönemler her zamanki gibi faturalanır; toplam tutar: ${money(stillToPay)}.`
        : `${membership(planName)} yenilenmeyecek. ${either('Erişiminiz', 'Erişimi')} ${date(lastDay)} gününün sonuna kadar devam eder.`,
      inFamily === 'DEPENDANT'
        ? 'Fikrinizi değiştirirseniz ödemenizi yapan kişi o güne kadar iptali geri alabilir.'
        : 'Fikrinizi değiştirirseniz o güne kadar iptali geri alabilirsiniz.',
    ],
  }),
  CANCELLATION_UNDONE: ({ planName, periodEnd }, { date, either, membership }) => ({
    subject: `${membership(planName)} devam ediyor`,
    paragraphs: [
      `Bizimle kalmanıza sevindik. İptal geri alındı; ${planName} ${either('üyeliğinizin', 'üyeliğinin')} sonraki yenileme tarihi ${date(periodEnd)}.`,
    ],
  }),
  SUBSCRIPTION_CANCELLED: ({ planName, cause, refund }, { money, inFamily, either, membership }) => ({
    subject: `${membership(planName)} iptal edildi`,
    paragraphs: [
      cause === 'REQUEST' && 'İptal talebiniz onaylandı.',
      cause === 'INVOICE_VOIDED' && 'Ödenmemiş faturanız iptal edildi.',
      `${membership(planName)} iptal edildi. ${either('Erişiminiz', 'Erişimi')} sona erdi ve üyelik yenilenmeyecek.`,
      refund?.minor
        ? `${inFamily === 'DEPENDANT' ? 'Ödemeyi yapan kişiye' : 'Size'} ${money(refund)} iade edilecek.`
        : cause === 'REQUEST' && 'Ücret iadesi yapılmayacak.',
      `Bizimle olduğunuz için teşekkür ederiz. ${either('Dilediğiniz zaman yeniden üye olabilirsiniz', 'Dilediği zaman yeniden üye olabilir')}.`,
    ],
  }),
  CANCELLATION_REQUESTED: ({ planName, refundRequested }, { club }) => ({
    subject: 'İptal talebinizi aldık',
    paragraphs: [
      `${planName} için ${refundRequested ? 'iptal ve iade' : 'iptal'} talebinizi aldık. ${club} ekibi talebinizi inceleyecek; sonucu size e-postayla bildireceğiz.`,
      'O zamana kadar üyelik olduğu gibi devam eder.',
    ],
  }),
  REQUEST_REJECTED: ({ planName, note }, { club }) => ({
    subject: 'İptal talebiniz reddedildi',
    paragraphs: [
      `${club}, ${planName} için iptal talebinizi onaylamadı. Üyelikte bir değişiklik olmadı.`,
      note && `Açıklama: ${note}`,
      'Dilerseniz üyeliği iade almadan iptal edebilirsiniz.',
    ],
  }),
};
