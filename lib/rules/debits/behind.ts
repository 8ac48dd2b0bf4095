import { type Account, apply, type Facts, recordOf, reversedInvoicesOf } from '../../model/account.ts';
import type { Reversal } from '../../model/debit.ts';
import type { Invoice } from '../../model/invoice.ts';
import {
  hasStatus,
  isLive,
  isMembership,
  isOnlyTried,
  paidThrough,
  reversedIn,
  type Subscription,
} from '../../model/subscription.ts';
import { addDays } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { graceDaysOf } from '../subscriptions/grace.ts';
import { setFreezeAside } from '../subscriptions/resume.ts';

// A live subscription is behind for as long as any of its invoices is owed again. Its retries and its deadline are then
// those of any unpaid renewal.

function fallBehind(before: Account, held: Subscription, invoice: Invoice, reversal: Reversal, facts: Facts): Account {
  const account = setFreezeAside(before, held, facts);
  const subscription = recordOf(account, held.id);
  const { on, declinedCardId, mayResend, hasGrace } = reversal;
  const graceEndsOn = hasGrace && isMembership(held) ? addDays(on, graceDaysOf(held, facts)) : null;
  const unpaid = { invoiceId: invoice.id, amountDue: invoice.total, declinedCardId, reversed: { graceEndsOn } };
  const retryOn = facts.tenant.retryDays.map((days) => addDays(on, days));
  return apply(account, {
    ...subscription,
    state: hasStatus(held, 'DEBT')
      ? { status: 'DEBT', ...unpaid }
      : { status: 'PAST_DUE', ...unpaid, retryOn, mayResend },
  });
}

/** Days on which a debtor was kept out are never billed, unless a contract holds them to those days. */
function catchUp(account: Account, subscription: Subscription, { now, today }: Facts): Account {
  const keptOut = hasStatus(subscription, 'DEBT') && today > (paidThrough(subscription) ?? today);
  return apply(account, {
    ...subscription,
    state: { status: isOnlyTried(subscription) ? 'TRIAL' : 'ACTIVE' },
    renewedAt: now,
    ...(keptOut && { restarts: true }),
  });
}

/** Brings a subscription's status in line, after one of its invoices has been reversed, paid or voided. */
export function followReversals(account: Account, id: Id<'sub'>, facts: Facts): Account {
  const subscription = recordOf(account, id);
  const { state } = subscription;
  const owed = reversedInvoicesOf(account, subscription);
  // One that is behind already goes on with the invoice that it is behind with.
  const goesOn = 'invoiceId' in state && (!state.reversed || owed.some((one) => one.id === state.invoiceId));
  if (goesOn || !isLive(subscription)) return account;
  const [oldest] = owed;
  const reversal = oldest?.reversals?.at(-1);
  if (oldest && reversal) return fallBehind(account, subscription, oldest, reversal, facts);
  return reversedIn(subscription) ? catchUp(account, subscription, facts) : account;
}
