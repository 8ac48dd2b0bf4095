import { planOf } from '../../model/account.ts';
import { isBilledByStripe, isLeftToDues, linkOf } from '../../model/stripe-link.ts';
import { unpaidIn } from '../../model/stripe-reading.ts';
import type { Subscription } from '../../model/subscription.ts';
import { unixSeconds } from '../../platform/calendar.ts';
import { onAccount } from '../../platform/stripe.ts';
import { offerIsStale, wishesOf } from '../../rules/stripe-billing/wishes.ts';
import type { Keyed, SubscriptionUpdate } from '../../stripe/subscription-changes.ts';
import { stopSubscription, updateSubscription, withdrawOffer } from '../../stripe/subscription-changes.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import type { FreshReading } from './read-stripe.ts';

/** The key changes with every reading, so a request is sent afresh only after Stripe was seen not to have acted on it. */
export function keyedFor({ facts }: OpenAccount, subscription: Subscription): Keyed {
  const key = `${subscription.id}-${subscription.version}-${unixSeconds(facts.now)}`;
  return (step) => onAccount(linkOf(subscription).account, `${key}-${step}`);
}

/** Sends what the mirror wishes and the reading lacks. */
export function tellStripe(open: OpenAccount, subscription: Subscription, reading: FreshReading): Promise<void> {
  const { services } = open.context;
  const link = linkOf(subscription);
  const { stop, ends, nextPlanId, cardId } = wishesOf(open.account.member, subscription, open.facts);
  const keyed = keyedFor(open, subscription);
  if (link.offerId && offerIsStale(open.account.member, subscription, open.facts))
    return withdrawOffer(services, link.offerId, keyed);
  const newCard = cardId !== null && cardId !== link.cardId;
  if (stop) {
    // A payment that is under way may clear a debt, but must not hold up any other ending.
    const voidFirst = isBilledByStripe(subscription) && isLeftToDues(subscription);
    return stopSubscription(services, reading.seen, { unpaid: unpaidIn(reading, link), voidFirst }, keyed);
  }
  const update: SubscriptionUpdate = {
    ...(ends !== link.ends && { ends, ...(link.takeOver && { takenOverAs: subscription.id }) }),
    // A waiting change names the card too.
    ...((nextPlanId !== link.nextPlanId || (nextPlanId && newCard)) && {
      nextPlan: nextPlanId && planOf(open.facts, nextPlanId),
    }),
    ...(newCard && { cardId, retryInvoiceId: link.unpaid?.id }),
  };
  return updateSubscription(services, reading.seen, update, keyed);
}
