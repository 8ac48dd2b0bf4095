import type { Account, Facts } from '../../model/account.ts';
import { apply, recordOf, recordsOf } from '../../model/account.ts';
import type { ByBank } from '../../model/account-events.ts';
import { keptOf, refundedOf, wasDebit } from '../../model/invoice.ts';
import type { Source, StraySource } from '../../model/lots.ts';
import { ledgerIn } from '../../model/member.ts';
import type { Refund } from '../../model/refund.ts';
import type { Minor } from '../../platform/money.ts';
import { atLeastZero, negate, smallest, subtract, sum, ZERO } from '../../platform/money.ts';
import { invariant } from '../../platform/refusal.ts';
import { changeLedger } from '../ledger/balance.ts';
import { putBack, takeBack } from '../ledger/money-back.ts';
import { completeTask } from '../tasks/open-task.ts';

type Counted = Pick<Refund, 'invoiceId' | 'charge' | 'currency' | 'fromCredit' | 'freed'>;

export const straySource = ({ paymentIntentId }: NonNullable<Refund['charge']>): StraySource =>
  `stray:${paymentIntentId}`;

export function sourceOf({ invoiceId, charge }: Pick<Refund, 'invoiceId' | 'charge'>): Source {
  if (invoiceId) return invoiceId;
  invariant(charge, 'a refund returns a payment');
  return straySource(charge);
}

/** For the refund's mail. */
export function toBank(account: Account, { invoiceId, charge, currency }: Counted): ByBank {
  if (!charge) return {};
  const stray = ledgerIn(account.member, currency).strays.find(({ from }) => from === straySource(charge));
  const byDebit = invoiceId ? wasDebit(recordOf(account, invoiceId), charge.paymentIntentId) : stray?.byDebit;
  return byDebit ? { bank: true } : {};
}

/** Adds to what a payment counts as refunded. Answers with what had gone back of it, before and after. */
function addRefunded(account: Account, counted: Counted, amount: Minor): [Account, Minor, Minor] {
  if (counted.invoiceId) {
    const before = recordOf(account, counted.invoiceId);
    const after = { ...before, amountRefunded: sum(before.amountRefunded, amount) };
    return [apply(account, after), refundedOf(before), refundedOf(after)];
  }
  const { strays } = ledgerIn(account.member, counted.currency);
  const stray = strays.find(({ from }) => from === sourceOf(counted));
  // Stripe can report a return of a payment that Dues never entered.
  if (!stray) return [account, ZERO, ZERO];
  const refunded = sum(stray.refunded, amount);
  const next = changeLedger(account, counted.currency, () => ({
    strays: strays.map((one) => (one === stray ? { ...one, refunded } : one)),
  }));
  return [next, smallest(stray.refunded, stray.amount), smallest(refunded, stray.amount)];
}

/** A refund that failed is made good by one of as much, or once nothing is left of its payment. */
function closeFailures(account: Account, { invoiceId }: Counted, amount: Minor, facts: Facts): Account {
  if (!invoiceId) return account;
  const failures = recordsOf(account, 'task').filter(
    (task) => task.taskKind === 'REFUND_FAILED' && task.about === invoiceId && !task.completedAt,
  );
  const madeGood =
    keptOf(recordOf(account, invoiceId)) === 0
      ? failures
      : failures.filter((task) => amount >= (task.amount?.minor ?? 0)).slice(0, 1);
  return madeGood.reduce((next, task) => completeTask(next, task, facts), account);
}

/**
 * Counts money as gone back, or with a negative amount as not gone back after all. No more than was paid can go.
 * Answers with how far that moved the member's credit.
 */
export function countRefund(before: Account, counted: Counted, amount: Minor, facts: Facts): [Account, Minor] {
  const [account, was, is] = addRefunded(before, counted, amount);
  const payback = { from: sourceOf(counted), currency: counted.currency };
  if (is > was) return takeBack(closeFailures(account, counted, amount, facts), payback, subtract(is, was), facts);
  // Where another refund or a dispute took the same money meanwhile, that part stays gone, and is credit first.
  const staysGone = subtract(is, was, amount);
  const undone = {
    amount: subtract(was, is),
    goneBefore: was,
    wasOwed: atLeastZero(subtract(sum(counted.fromCredit ?? ZERO, counted.freed ?? ZERO), staysGone)),
  };
  return is < was ? putBack(account, payback, undone, facts) : [account, ZERO];
}

export function failRefund(
  before: Account,
  refund: Refund,
  stripeId: string | null,
  code: string,
  facts: Facts,
): Account {
  const [account, toCredit] = countRefund(before, refund, negate(refund.amount), facts);
  return apply(account, { ...refund, state: { status: 'FAILED', stripeId, code, at: facts.now, toCredit } });
}
