import { type Account, apply, type Facts } from '../../model/account.ts';
import { isBilledByStripe, isFollowed, linkOf, withLink } from '../../model/stripe-link.ts';
import type { Reading } from '../../model/stripe-reading.ts';
import { isInGoodStanding, isUnpaid, nextPlanIn, unpaidIn } from '../../model/stripe-reading.ts';
import type { StripeLink } from '../../model/subscription.ts';
import { paidThrough, type Subscription } from '../../model/subscription.ts';
import { closeTasksAbout, openTask } from '../tasks/open-task.ts';
import { anchorDayOf } from './mirror-periods.ts';
import { wishesOf } from './wishes.ts';

const PAUSED =
  "Stripe's billing of this membership is paused, so access ends with the paid period and its grace. Resume or cancel it at Stripe.";

function unpaidNow(reading: Reading, link: StripeLink): StripeLink['unpaid'] {
  const [unpaid] = unpaidIn(reading, link);
  if (!unpaid) return null;
  // An attempt that is still on its way is counted only once it has failed, so that the member then hears of it.
  const heard = link.unpaid?.id === unpaid.id ? link.unpaid.failures : 0;
  return { id: unpaid.id, failures: isInGoodStanding(reading.seen) ? heard : unpaid.tries };
}

/** Keeps on the link what Stripe was seen to hold. */
export function noteReading(account: Account, subscription: Subscription, reading: Reading, facts: Facts): Account {
  const { seen, invoices, plans } = reading;
  const { periodEnd, amount, ends, paused } = seen;
  const link = linkOf(subscription);
  const oldestInPlay = invoices.find((invoice) => isUnpaid(invoice) || invoice.status === 'DRAFT') ?? invoices.at(-1);

  const asking = wishesOf(account.member, subscription, facts).ends;
  const noted = withLink(subscription, {
    plans,
    periodEnd,
    amount,
    nextPlanId: nextPlanIn(reading),
    ends,
    paused,
    readOnly: seen.readOnly,
    offerId: seen.offerId,
    unfinalized: invoices.some(({ unfinalized }) => unfinalized),
    ended: seen.status === 'ENDED',
    readOn: facts.today,
    endAsked: !subscription.cancelAtPeriodEnd && (asking || (ends && link.endAsked === true)),
    unpaid: unpaidNow(reading, link),
    invoicesFrom: oldestInPlay?.created ?? link.invoicesFrom,
    overran: link.overran || (!isBilledByStripe(subscription) && periodEnd !== link.periodEnd),
  });
  const end = isBilledByStripe(subscription) && paidThrough(subscription);
  const resumed = link.paused && !paused ? closeTasksAbout(account, 'RECONCILIATION', subscription.id, facts) : account;
  const next = apply(resumed, end ? { ...noted, anchorDay: anchorDayOf(seen, end) } : noted);
  return paused && !link.paused && isFollowed(subscription)
    ? openTask(next, { taskKind: 'RECONCILIATION', about: subscription.id, note: PAUSED }, facts)
    : next;
}
