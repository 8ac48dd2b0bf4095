import type { Locale } from '../../../model/tenant.ts';

type Rate = number | null;

const enRate = (rate: Rate) => (rate === null ? '' : ` ${rate}%`);

const en = {
  titles: { INVOICE: 'Invoice', CREDIT_NOTE: 'Credit note', REVERSAL: 'Reversal' },
  proForma: 'Pro forma invoice',
  number: 'Number',
  forInvoice: 'For invoice',
  reverses: 'Reverses',
  taxId: 'Tax ID',
  billedTo: 'Billed to',
  issued: 'Issued',
  paidOn: 'Paid on',
  paymentReference: 'Payment reference',
  voidedOn: 'Voided on',
  periodStart: 'Period start',
  periodEnd: 'Period end',
  noEnd: 'No end date',
  supplied: 'Date of supply',
  description: 'Description',
  amount: 'Amount',
  subtotal: 'Subtotal',
  total: 'Total',
  taxOn: (rate: Rate, net: string) => `Tax${enRate(rate)} on ${net}`,
  taxWithin: (rate: Rate, net: string) => `Includes tax${enRate(rate)} on ${net}`,
  taxInAll: (rate: Rate, net: string) => `In all, tax${enRate(rate)} on ${net}`,
  due: 'Amount due',
  reference: 'Reference',
  status: { OPEN: 'Open', PAID: 'Paid', VOID: 'Void', WAIVED: 'Waived' },
  causes: {
    REFUND: 'Refund',
    DISPUTE: 'Payment disputed',
    VOID: 'Invoice voided',
    WAIVER: 'Invoice waived',
    CREDIT: 'Credited to balance',
  },
  undone: 'The credit note no longer holds',
  paidBy: {
    CARD: 'Paid by card',
    CASH: 'Paid in cash',
    TERMINAL: 'Paid by card terminal',
    TRANSFER: 'Paid by bank transfer',
    OTHER: 'Paid offline',
    WAIVED: 'Paid (waived)',
    NONE: 'Paid',
  },
};

const trRate = (rate: Rate) => (rate === null ? '' : ` %${String(rate).replace('.', ',')}`);

const tr: typeof en = {
  titles: { INVOICE: 'Fatura', CREDIT_NOTE: 'Alacak dekontu', REVERSAL: 'Ters kayıt' },
  proForma: 'Proforma fatura',
  number: 'Belge no',
  forInvoice: 'İlgili fatura',
  reverses: 'İptal edilen belge',
  taxId: 'Vergi no',
  billedTo: 'Sayın',
  issued: 'Düzenleme tarihi',
  paidOn: 'Ödeme tarihi',
  paymentReference: 'Ödeme referansı',
  voidedOn: 'İptal tarihi',
  periodStart: 'Dönem başlangıcı',
  periodEnd: 'Dönem sonu',
  noEnd: 'Süresiz',
  supplied: 'Hizmet tarihi',
  description: 'Açıklama',
  amount: 'Tutar',
  subtotal: 'Ara toplam',
  total: 'Toplam',
  taxOn: (rate, net) => `Vergi${trRate(rate)}, matrah ${net}`,
  taxWithin: (rate, net) => `Dahil vergi${trRate(rate)}, matrah ${net}`,
  taxInAll: (rate, net) => `Toplam vergi${trRate(rate)}, matrah ${net}`,
  due: 'Ödenecek tutar',
  reference: 'Referans',
  status: { OPEN: 'Ödeme bekliyor', PAID: 'Ödendi', VOID: 'İptal edildi', WAIVED: 'Ücret alınmadı' },
  causes: {
    REFUND: 'İade',
    DISPUTE: 'Ödemeye itiraz edildi',
    VOID: 'Fatura iptal edildi',
    WAIVER: 'Ücret alınmadı',
    CREDIT: 'Bakiyeye eklendi',
  },
  undone: 'Alacak dekontu geçersizdir',
  paidBy: {
    CARD: 'Kartla ödenen',
    CASH: 'Nakit ödenen',
    TERMINAL: 'POS cihazıyla ödenen',
    TRANSFER: 'Havale ile ödenen',
    OTHER: 'Doğrudan ödenen',
    WAIVED: 'Ödenen (ücret alınmadı)',
    NONE: 'Ödenen',
  },
};

export const pdfWording: Record<Locale, typeof en> = { en, tr };
