import type { Member } from '../api/types.ts';
import { defineWording } from '../wording/language.ts';

export const cardName = ({ brand, last4 }: NonNullable<Member['paymentMethod']>) =>
  `${brand.charAt(0).toUpperCase()}${brand.slice(1)} •••• ${last4}`;

export const usePayingWording = defineWording({
  en: {
    dueToday: 'Due today',
    payWith: 'Pay with',
    anotherCard: 'Another card',
    onStripe: 'On Stripe’s payment page',
    pay: (amount: string) => `Pay ${amount}`,
    toCheckout: 'Continue to payment',
    confirm: 'Confirm',
    covers: (start: string, end: string) => `Covers ${start} to ${end}.`,
  },
  tr: {
    dueToday: 'Bugün ödenecek',
    payWith: 'Ödeme yöntemi',
    anotherCard: 'Başka bir kart',
    onStripe: 'Stripe’ın ödeme sayfasında',
    pay: (amount) => `${amount} öde`,
    toCheckout: 'Ödemeye geç',
    confirm: 'Onayla',
    covers: (start, end) => `${start} – ${end} dönemini kapsar.`,
  },
});
