import type { Locale } from '../../model/tenant.ts';

const en = {
  discount: (percent: number) => `Discount (${percent}%)`,
  loyalty: (percent: number) => `Loyalty discount (${percent}%)`,
  family: (percent: number) => `Family discount (${percent}%)`,
  promo: (code: string) => `Promo code ${code}`,
  waived: 'Waived',
  joiningFee: 'Joining fee',
  exitFee: 'Fee for leaving early',
  asNoticed: 'Price held at the amount in your notice',
  tax: (percent: number) => `Tax (${percent}%)`,
  unusedDays: (plan: string, days: number) => `${plan}: ${days} unused ${days === 1 ? 'day' : 'days'}`,
  remainingDays: (plan: string, days: number) => `${plan}: ${days} remaining ${days === 1 ? 'day' : 'days'}`,
  fromBalance: 'Paid from balance',
  broughtForward: 'Brought forward',
  toBalance: 'Credited to balance',
  balancePaidOut: 'Balance paid out',
  carriedForward: 'Carried to the next invoice',
  discountAtStripe: 'Discount',
  taxAtStripe: 'Tax',
  balanceAtStripe: 'Balance at Stripe',
};

const trPercent = (percent: number) => `%${String(percent).replace('.', ',')}`;

const tr: typeof en = {
  discount: (percent) => `İndirim (${trPercent(percent)})`,
  loyalty: (percent) => `Sadakat indirimi (${trPercent(percent)})`,
  family: (percent) => `Aile indirimi (${trPercent(percent)})`,
  promo: (code) => `Promosyon kodu ${code}`,
  waived: 'Ücret alınmadı',
  joiningFee: 'Kayıt ücreti',
  exitFee: 'Erken ayrılma ücreti',
  asNoticed: 'Fiyat, bildirilen tutarda sabit tutuldu',
  tax: (percent) => `Vergi (${trPercent(percent)})`,
  unusedDays: (plan, days) => `${plan}: kullanılmayan ${days} gün`,
  remainingDays: (plan, days) => `${plan}: kalan ${days} gün`,
  fromBalance: 'Bakiyeden ödendi',
  broughtForward: 'Önceki faturadan devreden',
  toBalance: 'Bakiyeye eklendi',
  balancePaidOut: 'İade edilen bakiye',
  carriedForward: 'Sonraki faturaya devredildi',
  discountAtStripe: 'İndirim',
  taxAtStripe: 'Vergi',
  balanceAtStripe: 'Stripe bakiyesi',
};

/** An invoice keeps the wording that it was issued with. */
export const lineWording: Record<Locale, typeof en> = { en, tr };
