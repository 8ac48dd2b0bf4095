import { type Account, apply, type Facts } from '../../model/account.ts';
import { isBilledByStripe, isFollowed, linkOf, type StripeLink, wishesOf, withLink } from '../../model/stripe-link.ts';
import { paidThrough, type Subscription } from '../../model/subscription.ts';
import {
  amountOf,
  dayOf,
  endsWithPeriod,
  hasEnded,
  isInGoodStanding,
  isPaused,
  isUnpaid,
  itemOf,
  nextPlanIn,
  type Reading,
  unpaidIn,
} from '../../stripe/subscriptions.ts';
import { openTask } from '../tasks/open-task.ts';
import { anchorDayOf } from './mirror-periods.ts';

const PAUSED =
  "Stripe's billing of this membership is paused, so access ends with the paid period and its grace. Resume or cancel it at Stripe.";

function unpaidNow(reading: Reading, link: StripeLink): StripeLink['unpaid'] {
  const [unpaid] = unpaidIn(reading, link);
  if (!unpaid) return null;
  // An attempt that is still on its way is counted only once it has failed, so that the member then hears of it.
  const heard = link.unpaid?.id === unpaid.id ? link.unpaid.failures : 0;
  return { id: unpaid.id, failures: isInGoodStanding(reading.source) ? heard : unpaid.attempt_count };
}

/** Keeps on the link what Stripe was seen to hold. */
export function noteReading(account: Account, subscription: Subscription, reading: Reading, facts: Facts): Account {
  const { source, invoices, plans } = reading;
  const link = linkOf(subscription);
  const oldestInPlay = invoices.find((invoice) => isUnpaid(invoice) || invoice.status === 'draft') ?? invoices.at(-1);
  const periodEnd = dayOf(itemOf(source).current_period_end, facts);
  const [ends, paused] = [endsWithPeriod(source), isPaused(source)];
  const asking = wishesOf(account.member, subscription, facts).ends;
  const noted = withLink(subscription, {
    plans,
    periodEnd,
    amount: amountOf(source, subscription.currency),
    nextPlanId: nextPlanIn(reading),
    ends,
    paused,
    ended: hasEnded(source),
    readOn: facts.today,
    endAsked: !subscription.cancelAtPeriodEnd && (asking || (ends && link.endAsked === true)),
    unpaid: unpaidNow(reading, link),
    invoicesFrom: oldestInPlay?.created ?? link.invoicesFrom,
    overran: link.overran || (!isBilledByStripe(subscription) && periodEnd !== link.periodEnd),
  });
  const end = isBilledByStripe(subscription) && paidThrough(subscription);
  const next = apply(account, end ? { ...noted, anchorDay: anchorDayOf(source, end, facts) } : noted);
  return paused && !link.paused && isFollowed(subscription)
    ? openTask(next, { taskKind: 'RECONCILIATION', about: subscription.id, note: PAUSED }, facts)
    : next;
}
