import {
  type Account,
  apply,
  type Facts,
  recordOf,
  reversedInvoicesIn,
  reversedInvoicesOf,
} from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import type { Reversal } from '../../model/debit.ts';
import type { Invoice } from '../../model/invoice.ts';
import type { Plan } from '../../model/plan.ts';
import {
  hasStatus,
  isLive,
  isMembership,
  isOnlyTried,
  paidThrough,
  reversedIn,
  type Subscription,
} from '../../model/subscription.ts';
import { addDays, type CalendarDate, laterDate } from '../../platform/calendar.ts';
import { conflict } from '../../platform/refusal.ts';
import { graceDaysOf } from '../subscriptions/grace.ts';
import { setFreezeAside } from '../subscriptions/resume.ts';
import { afterAnyFreeze } from '../subscriptions/thaw.ts';
import { giveDaysBack } from './kept-out.ts';

// A live subscription is behind for as long as an invoice that it answers for is owed again. Its retries and its deadline
// are then those of any unpaid renewal.

function fallBehind(before: Account, held: Subscription, invoice: Invoice, reversal: Reversal, facts: Facts): Account {
  const account = setFreezeAside(before, held, facts);
  const subscription = recordOf(account, held.id);
  const { on, declinedCardId, mayResend, hasGrace } = reversal;
  const graceEndsOn = hasGrace && isMembership(held) ? addDays(on, graceDaysOf(held, facts)) : null;
  const keptOutFrom = laterDate(facts.today, graceEndsOn ? addDays(graceEndsOn, 1) : on);
  // Paying one invoice of several does not let in someone who is already out.
  const earlier = reversedIn(held);
  const reversed = earlier && earlier.keptOutFrom <= facts.today ? earlier : { graceEndsOn, keptOutFrom };
  const unpaid = { invoiceId: invoice.id, amountDue: invoice.total, declinedCardId, reversed };
  const retryOn = facts.tenant.retryDays.map((days) => addDays(on, days));
  return apply(account, {
    ...subscription,
    state: hasStatus(held, 'DEBT')
      ? { status: 'DEBT', ...unpaid }
      : { status: 'PAST_DUE', ...unpaid, retryOn, mayResend },
  });
}

/** Days beyond E on which the member was kept out are never billed, unless a contract holds them to those days. */
function catchUp(before: Account, held: Subscription, keptOutFrom: CalendarDate, facts: Facts): Account {
  const { now, today } = facts;
  const active: Subscription = { ...held, state: { status: isOnlyTried(held) ? 'TRIAL' : 'ACTIVE' }, renewedAt: now };
  const letIn = apply(before, active);
  // As with a card, paying while the retries still run keeps E.
  const account = hasStatus(held, 'DEBT') ? giveDaysBack(letIn, active, keptOutFrom, facts) : letIn;
  const subscription = recordOf(account, held.id);
  const isOver = today > (paidThrough(afterAnyFreeze(subscription)) ?? today);
  return isOver && keptOutFrom <= today ? apply(account, { ...subscription, restarts: true }) : account;
}

/** Brings a subscription's status in line, after an invoice that it answers for has been reversed, paid or voided. */
export function followReversals(account: Account, subscription: Subscription, facts: Facts): Account {
  const { state } = subscription;
  const owed = reversedInvoicesOf(account, subscription);
  // One that is behind already goes on with the invoice that it is behind with.
  const goesOn = 'invoiceId' in state && (!state.reversed || owed.some((one) => one.id === state.invoiceId));
  if (goesOn || !isLive(subscription) || state.status === 'PENDING') return account;
  const [oldest] = owed;
  const reversal = oldest?.reversals?.at(-1);
  if (oldest && reversal) return fallBehind(account, subscription, oldest, reversal, facts);
  const reversed = reversedIn(subscription);
  return reversed ? catchUp(account, subscription, reversed.keptOutFrom, facts) : account;
}

/** For a membership that has begun with no payment, or passed to Dues, since a former one's debit was reversed. */
export function fallBehindChore(account: Account, subscription: Subscription, facts: Facts): Chore | null {
  const run = (due: Account) => followReversals(due, subscription, facts);
  const isAhead = hasStatus(subscription, 'ACTIVE', 'TRIAL', 'PAUSED');
  return isAhead && reversedInvoicesOf(account, subscription).length > 0
    ? { on: facts.today, type: 'CALENDAR', run }
    : null;
}

/** Nothing more is had on credit while a reversed debit is owed. The desk may still sell a pack, which it does not hold up. */
export function requireNoReversal(account: Account, plan: Plan, paidAtDesk: boolean): void {
  const holdsItUp = ({ subscriptionId }: Invoice) =>
    plan.type === 'SUBSCRIPTION' && isMembership(recordOf(account, subscriptionId));
  if (reversedInvoicesIn(account).some((invoice) => !paidAtDesk || holdsItUp(invoice)))
    throw conflict(
      'UNPAID_INVOICE',
      'A direct debit failed or was returned, and its invoice is still owed. Pay that invoice first.',
    );
}
