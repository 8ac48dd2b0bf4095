import type { LeavingLetters } from '../wording.ts';

export const leaving: LeavingLetters = {
  CANCELLATION_SCHEDULED: ({ planName, lastDay, stillToPay }, { date, money, inFamily }) => ({
    subject: `${planName} üyeliğiniz ${date(lastDay)} tarihinden sonra iptal edilecek`,
    paragraphs: [
      stillToPay
        ? `Taahhüt veya bildirim süresi gereği ${planName} üyeliğiniz ${date(lastDay)} gününün sonuna kadar sürer. O güne kadarki dönemler her zamanki gibi faturalanır; toplam tutar: ${money(stillToPay)}.`
        : `${planName} üyeliğiniz yenilenmeyecek. Erişiminiz ${date(lastDay)} gününün sonuna kadar devam eder.`,
      inFamily === 'DEPENDANT'
        ? 'Fikrinizi değiştirirseniz ödemenizi yapan kişi o güne kadar iptali geri alabilir.'
        : 'Fikrinizi değiştirirseniz o güne kadar iptali geri alabilirsiniz.',
    ],
  }),
  CANCELLATION_UNDONE: ({ planName, periodEnd }, { date }) => ({
    subject: `${planName} üyeliğiniz devam ediyor`,
    paragraphs: [
      `Bizimle kalmanıza sevindik. İptal geri alındı; ${planName} üyeliğinizin sonraki yenileme tarihi ${date(periodEnd)}.`,
    ],
  }),
  SUBSCRIPTION_CANCELLED: ({ planName, cause, refund }, { money, inFamily }) => ({
    subject: `${planName} üyeliğiniz iptal edildi`,
    paragraphs: [
      cause === 'REQUEST' && 'İptal talebiniz onaylandı.',
      cause === 'INVOICE_VOIDED' && 'Ödenmemiş faturanız iptal edildi.',
      `${planName} üyeliğiniz iptal edildi. Erişiminiz sona erdi ve üyeliğiniz yenilenmeyecek.`,
      refund?.minor
        ? `${inFamily === 'DEPENDANT' ? 'Ödemeyi yapan kişiye' : 'Size'} ${money(refund)} iade edilecek.`
        : cause === 'REQUEST' && 'Ücret iadesi yapılmayacak.',
      'Bizimle olduğunuz için teşekkür ederiz. Dilediğiniz zaman yeniden üye olabilirsiniz.',
    ],
  }),
  CANCELLATION_REQUESTED: ({ planName, refundRequested }, { club }) => ({
    subject: 'İptal talebinizi aldık',
    paragraphs: [
      `${planName} için ${refundRequested ? 'iptal ve iade' : 'iptal'} talebinizi aldık. ${club} ekibi talebinizi inceleyecek; sonucu size e-postayla bildireceğiz.`,
      'O zamana kadar üyeliğiniz olduğu gibi devam eder.',
    ],
  }),
  REQUEST_REJECTED: ({ planName, note }, { club }) => ({
    subject: 'İptal talebiniz reddedildi',
    paragraphs: [
      `${club}, ${planName} için iptal talebinizi onaylamadı. Üyeliğinizde bir değişiklik olmadı.`,
      note && `Açıklama: ${note}`,
      'Dilerseniz üyeliğinizi iade almadan iptal edebilirsiniz.',
    ],
  }),
};
