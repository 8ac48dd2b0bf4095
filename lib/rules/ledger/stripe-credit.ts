import type { Account, Facts } from '../../model/account.ts';
import { apply, liveMembership, nextKeyedId } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import type { Lot } from '../../model/lots.ts';
import { firstOf, joinLots, lessLots, lotOf, worth } from '../../model/lots.ts';
import { balanceIn, ledgerIn } from '../../model/member.ts';
import { isFollowed } from '../../model/stripe-link.ts';
import type { Currency } from '../../platform/currencies.ts';
import type { Id } from '../../platform/ids.ts';
import type { Minor, Money } from '../../platform/money.ts';
import { atLeastZero, money, negate, subtract } from '../../platform/money.ts';
import { openTask } from '../tasks/open-task.ts';
import { addOpening, addToBalance, changeLedger, drawOnBalance } from './balance.ts';

// Where Stripe bills, a member's credit is kept on Stripe's customer. The ledger follows what Stripe's invoices do with
// it, and tells Stripe of any other change.

/** Stored like a charge, and sent until Stripe confirms it. */
function tellStripeOf(account: Account, amount: Money, { now }: Facts): Account {
  const { member } = account;
  const { stripeCustomer: customer, creditMoves } = member;
  if (!customer || amount.minor === 0) return account;
  const id: Id<'move'> = `${nextKeyedId(account, 'move', now)}-${creditMoves.length}`;
  const move = { id, stripeAccount: customer.account, customerId: customer.id, amount, since: now };
  return apply(account, { ...member, creditMoves: [...creditMoves, move] });
}

export function takeFromStripe(account: Account, currency: Currency, lots: Lot[], facts: Facts): Account {
  if (lots.length === 0) return account;
  const taken = changeLedger(account, currency, ({ atStripe }) => ({ atStripe: lessLots(atStripe, lots) }));
  return tellStripeOf(taken, money(negate(worth(lots)), currency), facts);
}

/** Adds credit where the member's next invoice will draw on it. */
export function addCredit(account: Account, currency: Currency, lots: Lot[], facts: Facts): Account {
  const membership = liveMembership(account);
  const billedByStripe =
    membership?.currency === currency && membership.stripe?.ended === false && isFollowed(membership);
  if (!billedByStripe || balanceIn(account.member, currency) < 0) return addToBalance(account, currency, lots);
  const added = changeLedger(account, currency, ({ atStripe }) => ({ atStripe: joinLots(atStripe, lots) }));
  return tellStripeOf(added, money(worth(lots), currency), facts);
}

/** Once Stripe will bill no more, credit there could never be spent, so it moves to the balance in Dues. */
export function bringCreditHome(account: Account, currency: Currency, facts: Facts): Account {
  const { atStripe } = ledgerIn(account.member, currency);
  return addToBalance(takeFromStripe(account, currency, atStripe, facts), currency, atStripe);
}

/** A member who comes to be billed by Stripe takes their balance along, or no renewal would ever draw on it. */
export function takeCreditAlong(before: Account, currency: Currency, facts: Facts): Account {
  const [account, credit] = drawOnBalance(before, currency, atLeastZero(balanceIn(before.member, currency)));
  return credit.length === 0 ? before : addCredit(account, currency, credit, facts);
}

const UNEXPLAINED =
  "Stripe credited this member with this much more than the club still has of their payments, as when a refunded period is changed in Stripe's dashboard. Their next invoices will spend it.";

/**
 * Follows what one of Stripe's invoices did to the credit, given the money in hand, and answers with what is then in
 * hand. Credit that staff granted at Stripe is no money of the member's, and counts as a discount.
 */
export function followStripeCredit(
  before: Account,
  currency: Currency,
  gained: Minor,
  inHand: Lot[],
  facts: Facts,
): [Account, Lot[]] {
  const { atStripe } = ledgerIn(before.member, currency);
  const drawn = firstOf(atStripe, negate(gained));
  const credited = firstOf(inHand.toReversed(), gained);
  const unexplained = atLeastZero(subtract(gained, worth(credited)));
  const account = changeLedger(addOpening(before, currency, unexplained), currency, () => ({
    atStripe: joinLots(lessLots(atStripe, drawn), credited, lotOf('OPENING', unexplained)),
  }));
  const task = {
    taskKind: 'RECONCILIATION',
    about: before.member.id,
    amount: money(unexplained, currency),
    note: UNEXPLAINED,
  } as const;
  return [unexplained > 0 ? openTask(account, task, facts) : account, joinLots(drawn, lessLots(inHand, credited))];
}

/** Stripe has made the move, or with a `refusal` never will, and staff must. */
export function settleCreditMove(account: Account, id: Id<'move'>, refusal: string | null, facts: Facts): Account {
  const { member } = account;
  const move = member.creditMoves.find((one) => one.id === id);
  if (!move) return account;
  const settled = apply(account, { ...member, creditMoves: member.creditMoves.filter((one) => one !== move) });
  if (!refusal) return apply(settled, event('STRIPE_CREDIT_MOVED', { amount: move.amount }));
  const note = `Stripe refused to change this customer's credit by this amount (${refusal}). Adjust their balance in Stripe's dashboard.`;
  return openTask(settled, { taskKind: 'RECONCILIATION', about: move.customerId, amount: move.amount, note }, facts);
}
