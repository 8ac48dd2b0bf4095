import type { Books } from './books.ts';
import { badRequest } from './errors.ts';
import type { Mandate, PaymentMethod, Scheme } from './objects.ts';

/** Amounts are in Stripe's units. */
export const schemes = {
  sepa_debit: { currency: 'eur', limit: 1_000_000, refundDays: 180, wholeRefunds: false },
  us_bank_account: { currency: 'usd', limit: Infinity, refundDays: 180, wholeRefunds: true },
  bacs_debit: { currency: 'gbp', limit: 1_000_000, refundDays: 180, wholeRefunds: false },
  au_becs_debit: { currency: 'aud', limit: 1_000_000, refundDays: 90, wholeRefunds: false },
};
export const SCHEMES = Object.keys(schemes) as [Scheme, ...Scheme[]];

export const schemeOf = ({ type }: PaymentMethod): Scheme | undefined => SCHEMES.find((name) => name === type);

export interface TestBank {
  scheme: Scheme;
  label: string;
  /** How a debit fails, days after it was accepted. */
  fails?:
    | 'insufficient_funds'
    | 'refer_to_customer'
    | 'account_closed'
    | 'debit_not_authorized'
    | 'payment_intent_payment_attempt_failed';
  disputed?: true;
}

const succeeds = (scheme: Scheme): TestBank => ({ scheme, label: 'Succeeds' });
const noFunds = (scheme: Scheme): TestBank => ({ scheme, label: 'Insufficient funds', fails: 'insufficient_funds' });
const closed = (scheme: Scheme): TestBank => ({ scheme, label: 'Account closed', fails: 'account_closed' });
const disputed = (scheme: Scheme): TestBank => ({ scheme, label: 'Succeeds, then is returned', disputed: true });

/** Stripe's published test IBANs and account numbers. */
export const testBanks = new Map<string, TestBank>([
  ['DE89370400440532013000', succeeds('sepa_debit')],
  ['DE62370400440532013001', { scheme: 'sepa_debit', label: 'Fails', fails: 'payment_intent_payment_attempt_failed' }],
  ['DE65370400440002222227', noFunds('sepa_debit')],
  ['DE35370400440532013002', disputed('sepa_debit')],
  ['000123456789', succeeds('us_bank_account')],
  ['000222222227', noFunds('us_bank_account')],
  ['000111111113', closed('us_bank_account')],
  ['000555555559', disputed('us_bank_account')],
  ['00012345', succeeds('bacs_debit')],
  ['22222227', noFunds('bacs_debit')],
  ['33333335', { scheme: 'bacs_debit', label: 'Not authorised', fails: 'debit_not_authorized' }],
  ['55555559', disputed('bacs_debit')],
  ['000123456', succeeds('au_becs_debit')],
  ['222222227', { scheme: 'au_becs_debit', label: 'Insufficient funds', fails: 'refer_to_customer' }],
  ['111111113', closed('au_becs_debit')],
  ['666666660', disputed('au_becs_debit')],
]);

/** Stripe's names for test accounts, which a server may use with no page. */
export const bankTokens: Record<string, string> = {
  pm_sepaDebit_success_de: 'DE89370400440532013000',
  pm_sepaDebit_failed_de: 'DE62370400440532013001',
  pm_sepaDebit_disputed_de: 'DE35370400440532013002',
};

const numbers = (books: Books) => books.hidden<string>('banks');
const mandates = (books: Books) => books.hidden<string>('mandates');

export const bankOf = (books: Books, paymentMethodId: unknown): TestBank | undefined =>
  testBanks.get(numbers(books).get(String(paymentMethodId)) ?? '');

export const bankBehavesAs = (books: Books, paymentMethodId: string, number: string): void =>
  void numbers(books).set(paymentMethodId, number);

/** A bank account that is attached to nobody yet. Its scheme must be among those `offered`. */
export function newBankAccount(books: Books, number: string, offered: readonly string[]): PaymentMethod {
  const scheme = testBanks.get(number)?.scheme;
  if (!scheme || !offered.includes(scheme)) {
    const usable = [...testBanks].flatMap(([one, bank]) => (offered.includes(bank.scheme) ? [one] : []));
    const problem =
      usable.length > 0
        ? `This is not a test account for this page. Use one of ${usable.join(', ')}.`
        : 'This page takes no bank account.';
    throw badRequest(problem, 'bank');
  }
  const stamp = books.stamp('pm');
  bankBehavesAs(books, stamp.id, number);
  return books.save({
    ...stamp,
    object: 'payment_method',
    type: scheme,
    customer: null,
    [scheme]: { last4: number.slice(-4) },
  });
}

/** Attaches a bank account with a mandate. Bacs has yet to confirm a new one, and takes debits meanwhile. */
export function giveMandate(books: Books, method: PaymentMethod, customer: string): PaymentMethod {
  const status = method.type === 'bacs_debit' ? 'pending' : 'active';
  const { id } = books.save({ ...books.stamp('mandate'), object: 'mandate', payment_method: method.id, status });
  mandates(books).set(method.id, id);
  return books.save({ ...method, customer }, 'payment_method.attached');
}

export function mandateOf(books: Books, paymentMethodId: unknown): Mandate | undefined {
  const id = mandates(books).get(String(paymentMethodId));
  return id ? books.get('mandate', id) : undefined;
}

export function setMandateStatus(books: Books, paymentMethodId: unknown, status: Mandate['status']): void {
  const mandate = mandateOf(books, paymentMethodId);
  if (mandate && mandate.status !== status && mandate.status !== 'inactive')
    books.save({ ...mandate, status }, 'mandate.updated');
}
