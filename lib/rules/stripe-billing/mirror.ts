import {
  type Account,
  apply,
  type Facts,
  findRecord,
  openInvoiceOf,
  planOf,
  recordOf,
  recordsOf,
} from '../../model/account.ts';
import { customerOf } from '../../model/member.ts';
import { isArrears, isBilledByStripe, isFollowed, isLeftToDues, linkOf, withLink } from '../../model/stripe-link.ts';
import type { Reading, SeenInvoice } from '../../model/stripe-reading.ts';
import { invoiceIdFor, isSettled, nextPlanIn } from '../../model/stripe-reading.ts';
import type { Subscription } from '../../model/subscription.ts';
import { hasStatus, paidThrough } from '../../model/subscription.ts';
import type { Id } from '../../platform/ids.ts';
import { bringCreditHome, takeCreditAlong } from '../ledger/stripe-credit.ts';
import { saveCard } from '../payments/cards.ts';
import { scheduleChange } from '../plan-changes/scheduled-change.ts';
import { cancel } from '../subscriptions/leave.ts';
import { handOver } from './hand-over.ts';
import { mirrorEnded, mirrorEnds, mirrorTakeOver } from './mirror-ending.ts';
import { mirrorInvoice } from './mirror-invoices.ts';
import { mirrorSettled, mirrorTrialStart } from './mirror-periods.ts';
import { noteReading } from './note-reading.ts';
import { reachesPastEnd } from './stripe-invoice.ts';
import { wishesOf } from './wishes.ts';

// The mirror is a function of what Stripe holds now, never of an event, so events may come in any order and repeat.

type Step = (account: Account, subscription: Subscription, reading: Reading, facts: Facts) => Account;

/** Keeps one commit within a transaction's size after a long outage. */
const PAID_PER_COMMIT = 10;

const mirrorCard: Step = (account, subscription, { seen: { card, hasWayToPay } }, { tenant }) => {
  const held = customerOf(account.member, tenant)?.card?.id ?? null;

  const changedAtStripe = card && card.id !== linkOf(subscription).cardId;
  // A subscription that is paid by other means than a card is not moved to the member's card.
  const seen = apply(account, withLink(subscription, { cardId: card?.id ?? (hasWayToPay ? held : null) }));
  return changedAtStripe ? saveCard(seen, card, { savedAtCheckout: true }) : seen;
};

/** The member asked to leave in time, or may no longer be charged, and Stripe renewed before it could be told. */
const leaveIfRenewed: Step = (account, subscription, { invoices }, facts) => {
  const flag = subscription.cancelAtPeriodEnd ?? (account.member.status === 'ARCHIVED' ? { reason: null } : null);
  const renewed = invoices.some(
    (invoice) =>
      invoice.cause === 'RENEWAL' &&
      invoice.status !== 'VOID' &&
      reachesPastEnd(invoice, subscription) &&
      !findRecord(account, invoiceIdFor(subscription.memberId, invoice.id)),
  );
  if (!flag || linkOf(subscription).ends || !renewed) return account;
  return cancel(account, subscription, { cause: 'PERIOD_END', reason: flag.reason }, facts);
};

const mirrorNextPlan: Step = (account, subscription, reading, facts) => {
  const next = nextPlanIn(reading);
  const seen = linkOf(subscription).nextPlanId;
  const { ends, nextPlanId: wished } = wishesOf(account.member, subscription, facts);
  if (next === seen || wished !== seen || ends) return account;
  const end = paidThrough(subscription);
  if (next && end) return scheduleChange(account, subscription, planOf(facts, next), end, facts);
  return apply(account, { ...subscription, scheduledPlanId: null });
};

/** Dues takes on the billing only when this reading shows that Stripe can collect nothing more. */
function mayHandOver(account: Account, subscription: Subscription, reading: Reading): boolean {
  const { takeOver, ends, ended, unpaid, periodEnd } = linkOf(subscription);
  if (!isBilledByStripe(subscription) || unpaid) return false;
  // A debt is Dues's to collect, so that Stripe's invoices do not pile up on a member who has no access.
  if (!isFollowed(subscription)) return ended && openInvoiceOf(account, subscription) !== undefined;
  const paidUp = isSettled(reading, linkOf(subscription)) && paidThrough(subscription) === periodEnd;
  return takeOver && ends && paidUp && !reading.seen.nextPriceId;
}

function isNews(account: Account, subscription: Subscription, invoice: SeenInvoice): boolean {
  const link = linkOf(subscription);
  const paidBeforeLinking = invoice.status === 'PAID' && invoice.created < (link.linkedAt?.created ?? 0);
  if (paidBeforeLinking && !isArrears(link, invoice)) return false;
  return (
    !invoice.forTrial && findRecord(account, invoiceIdFor(subscription.memberId, invoice.id))?.state.status !== 'PAID'
  );
}

/** It always changes the account, so that its commit fails any rival that is still holding an older reading. */
export function mirror(before: Account, id: Id<'sub'>, reading: Reading, facts: Facts): Account {
  let account = before;
  const current = () => recordOf(account, id);
  const run = (step: Step) => {
    account = step(account, current(), reading, facts);
  };
  const follow = (...steps: Step[]) => {
    for (const step of steps) if (isFollowed(current())) run(step);
  };
  const wasInDebt = isBilledByStripe(current()) && isLeftToDues(current());

  follow(mirrorTakeOver, mirrorCard, mirrorTrialStart, leaveIfRenewed);
  let paid = 0;
  // Payments come first, because a later period that is paid makes an earlier failure harmless.
  const news = reading.invoices
    .filter((one) => isNews(before, current(), one))
    .toSorted((a, b) => Number(b.status === 'PAID') - Number(a.status === 'PAID'));
  for (const invoice of news) {
    if (invoice.status === 'PAID' && ++paid > PAID_PER_COMMIT)
      return apply(account, withLink(current(), { readOn: null }));
    account = mirrorInvoice(account, current(), invoice, reading, facts);
  }
  if (isSettled(reading, linkOf(current()))) follow(mirrorSettled);
  if (reading.seen.status !== 'ENDED') follow(mirrorEnds, mirrorNextPlan);
  // A debt that was paid just as Dues stopped the subscription still buys its period.
  else follow(wasInDebt ? (next, paidUp) => handOver(next, paidUp, facts) : mirrorEnded);
  run(noteReading);
  if (mayHandOver(account, current(), reading)) account = handOver(account, current(), facts);
  // The credit is the customer's, and a later subscription at Stripe would spend it.
  const spentThere = recordsOf(account, 'subscription').some(
    (one) => isBilledByStripe(one) && one.stripe?.ended === false,
  );
  if (!spentThere) return bringCreditHome(account, current().currency, facts);
  const begins = hasStatus(recordOf(before, id), 'PENDING') && hasStatus(current(), 'ACTIVE', 'TRIAL');
  return begins ? takeCreditAlong(account, current().currency, facts) : account;
}
