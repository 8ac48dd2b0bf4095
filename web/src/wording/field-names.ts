import type { Language } from './language.ts';

/** The API's names for fields, as people know them. */
const names: Record<string, [en: string, tr: string]> = {
  firstName: ['first name', 'ad'],
  lastName: ['last name', 'soyad'],
  name: ['name', 'ad'],
  email: ['email', 'e-posta'],
  phone: ['phone', 'telefon'],
  address: ['address', 'adres'],
  dateOfBirth: ['date of birth', 'doğum tarihi'],
  emergencyContact: ['emergency contact', 'acil durum kişisi'],
  externalId: ['member number', 'üye numarası'],
  reason: ['reason', 'neden'],
  amount: ['amount', 'tutar'],
  price: ['price', 'fiyat'],
  currency: ['currency', 'para birimi'],
  promoCode: ['promo code', 'promosyon kodu'],
  membershipPlanId: ['plan', 'plan'],
  membershipStartDate: ['start date', 'başlangıç tarihi'],
  membershipEndDate: ['end date', 'bitiş tarihi'],
  membershipPriceAtPurchase: ['price', 'fiyat'],
  startDate: ['start date', 'başlangıç tarihi'],
  resumeOn: ['resume date', 'yeniden başlama tarihi'],
  startsOn: ['first frozen day', 'dondurmanın ilk günü'],
  maxFreezeDays: ['freeze days', 'dondurma günü'],
  seats: ['seats', 'yer sayısı'],
  payerId: ['payer', 'ödeyen kişi'],
  familyDiscounts: ['family discounts', 'aile indirimleri'],
  joiningFee: ['joining fee', 'kayıt ücreti'],
  commitmentPeriods: ['minimum term', 'taahhüt'],
  noticeDays: ['notice', 'ihbar süresi'],
  earlyExitFee: ['fee for leaving early', 'erken ayrılma ücreti'],
  billingDay: ['billing day', 'ödeme günü'],
  billingMonth: ['billing month', 'ödeme ayı'],
  durationValue: ['length', 'süre'],
  durationType: ['period', 'süre birimi'],
  discountPrice: ['sale price', 'indirimli fiyat'],
  stripePriceId: ['Stripe price', 'Stripe fiyatı'],
};

const spelledOut = (field: string) => field.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

/** In lower case. A field that has no Turkish name has none in Turkish. */
export function fieldName(field: string, language: Language): string | undefined {
  const [top = ''] = field.split('.');
  const known = Object.hasOwn(names, top) ? names[top] : undefined;
  return language === 'tr' ? known?.[1] : (known?.[0] ?? spelledOut(top));
}

/** Only the API's own names are put into words, since a message may also quote what someone typed. */
export const withFieldsInWords = (message: string): string =>
  message.replace(/\b[a-z]+(?:[A-Z][a-z]+)+\b/g, (word) => (Object.hasOwn(names, word) && names[word]?.[0]) || word);
