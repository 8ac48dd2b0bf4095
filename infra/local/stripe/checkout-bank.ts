import { giveMandate, newBankAccount } from './banks.ts';
import { Books, type World } from './books.ts';
import { failIntent, pagesOf, startDebit } from './debits.ts';
import { badRequest } from './errors.ts';
import type { CheckoutSession, PaymentIntent, SetupIntent } from './objects.ts';

// A bank account on a Checkout page. The page is complete at once, and its payment is not.

const VERIFY_WITHIN = 10 * 86_400;

/** By the page's id: when its small deposits were sent. */
const unverified = ({ journal }: World) => journal.shelf<{ id: string; since: number }>('stripe-unverified');

export interface BankEntry {
  number: string;
  /** The account is verified by two small deposits, days later, instead of by signing in to the bank. */
  microdeposits: boolean;
}

type Intent = PaymentIntent | SetupIntent;

function go(books: Books, intent: Intent): void {
  const method = giveMandate(books, books.get('payment_method', intent.payment_method), String(intent.customer));
  if (intent.object === 'payment_intent') startDebit(books, intent, method.id);
  else books.save({ ...intent, status: 'succeeded', next_action: null }, 'setup_intent.succeeded');
}

/** `untried` is the page's intent, and `offered` the ways to pay that it shows. */
export function enterBank(
  books: Books,
  session: CheckoutSession,
  untried: Intent,
  entry: BankEntry,
  offered: string[],
): void {
  const method = newBankAccount(books, entry.number, offered);
  if (entry.microdeposits && method.type !== 'us_bank_account')
    throw badRequest('Only a US account is verified by microdeposits.', 'microdeposits');
  const intent = { ...untried, payment_method: method.id };
  pagesOf(books).set(intent.id, session.id);
  if (!entry.microdeposits) {
    go(books, intent);
    return;
  }
  const verify_with_microdeposits = {
    arrival_date: books.now + 86_400,
    hosted_verification_url: `${books.world.pagesUrl()}/_local/verify/${session.id}`,
    microdeposit_type: 'amounts' as const,
  };
  books.save({
    ...intent,
    status: 'requires_action',
    next_action: { type: 'verify_with_microdeposits', verify_with_microdeposits },
  });
  unverified(books.world).set(session.id, { id: session.id, since: books.now });
}

export const awaitsVerifying = (world: World, id: string): boolean => unverified(world).get(id) !== undefined;

function takeWaiting(world: World, id: string): [Books, Intent] {
  unverified(world).delete(id);
  const { books, object } = Books.holding(world, 'checkout.session', id);
  return [
    books,
    object.payment_intent
      ? books.get('payment_intent', object.payment_intent)
      : books.get('setup_intent', object.setup_intent),
  ];
}

export const verifyBank = (world: World, id: string): void => go(...takeWaiting(world, id));

export function expireVerifications(world: World): void {
  for (const { id, since } of unverified(world).values()) {
    if (world.now() / 1000 - since < VERIFY_WITHIN) continue;
    const [books, intent] = takeWaiting(world, id);
    const code = 'payment_method_microdeposit_verification_timeout';
    if (intent.object === 'payment_intent') failIntent(books, intent, code);
    else
      books.save(
        {
          ...intent,
          status: 'requires_payment_method',
          payment_method: null,
          next_action: null,
          last_setup_error: { type: 'invalid_request_error', code },
        },
        'setup_intent.setup_failed',
      );
  }
}
