import type { Books } from './books.ts';
import { badRequest } from './errors.ts';
import type { PaymentMethod } from './objects.ts';

interface Decline {
  code: 'card_declined' | 'expired_card' | 'authentication_required';
  decline_code: string;
  message: string;
}

export interface TestCard {
  label: string;
  /** How a charge fails. */
  decline?: Decline;
  /** It can be saved although charges fail. */
  saves?: true;
  /** It works while the cardholder is present to authenticate. */
  needsCardholder?: true;
  disputed?: true;
  refundsFail?: true;
}

const declined = (decline_code: string, message = 'Your card was declined.'): Decline => ({
  code: 'card_declined',
  decline_code,
  message,
});

/** Stripe's published test numbers. */
export const testCards: Record<string, TestCard> = {
  '4242424242424242': { label: 'Succeeds' },
  '5555555555554444': { label: 'Succeeds (Mastercard)' },
  '4000000000000341': {
    label: 'Saves, then every charge is declined',
    decline: declined('generic_decline'),
    saves: true,
  },
  '4000000000000002': { label: 'Declined', decline: declined('generic_decline') },
  '4000000000009995': {
    label: 'Insufficient funds',
    decline: declined('insufficient_funds', 'Your card has insufficient funds.'),
  },
  '4000000000009987': { label: 'Lost', decline: declined('lost_card') },
  '4000000000009979': { label: 'Stolen', decline: declined('stolen_card') },
  '4000000000000069': {
    label: 'Expired',
    decline: { code: 'expired_card', decline_code: 'expired_card', message: 'Your card has expired.' },
  },
  '4000002760003184': {
    label: 'Always needs authentication',
    decline: {
      code: 'authentication_required',
      decline_code: 'authentication_required',
      message: 'This payment requires authentication.',
    },
    needsCardholder: true,
    saves: true,
  },
  '4000000000000259': { label: 'Succeeds, then is disputed', disputed: true },
  '4000000000005126': { label: 'Its refunds succeed, then fail', refundsFail: true },
};

function testCard(number: string): TestCard {
  const card = Object.hasOwn(testCards, number) ? testCards[number] : undefined;
  if (!card) throw badRequest(`This is not a test card. Use one of ${Object.keys(testCards).join(', ')}.`, 'card');
  return card;
}

export function behaveAs(books: Books, paymentMethodId: string, number: string): void {
  testCard(number);
  books.hidden<string>('cards').set(paymentMethodId, number);
}

export const behaviourOf = (books: Books, paymentMethodId: unknown): TestCard =>
  testCard(books.hidden<string>('cards').get(String(paymentMethodId)) ?? '');

const faceOf = (number: string) => ({
  brand: number.startsWith('5') ? 'mastercard' : 'visa',
  last4: number.slice(-4),
  exp_month: 12,
  exp_year: 2099,
});

export function newPaymentMethod(books: Books, number: string, prefix = 'pm'): PaymentMethod {
  const stamp = books.stamp(prefix);
  behaveAs(books, stamp.id, number);
  return books.save({ ...stamp, object: 'payment_method', type: 'card', customer: null, card: faceOf(number) });
}

/** The bank replaces a card. It keeps its id, even when its brand changes. */
export function reissue(books: Books, method: PaymentMethod, number: string): void {
  behaveAs(books, method.id, number);
  books.save({ ...method, card: faceOf(number) }, 'payment_method.automatically_updated');
}

/** Stripe's names for test cards, which a server may use with no page. */
export const testTokens: Record<string, string> = {
  tok_visa: '4242424242424242',
  pm_card_visa: '4242424242424242',
  pm_card_chargeCustomerFail: '4000000000000341',
  pm_card_authenticationRequired: '4000002760003184',
  pm_card_createDispute: '4000000000000259',
};

/** Attaches a card without charging it, unless the bank refuses. */
export function attachCard(books: Books, customer: string, number: string): PaymentMethod {
  const { decline, saves } = testCard(number);
  if (decline && !saves) throw badRequest(decline.message, 'card', decline.code);
  return books.save({ ...newPaymentMethod(books, number), customer }, 'payment_method.attached');
}
