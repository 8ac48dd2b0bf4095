import type { Minor } from '../platform/money.ts';
import { conflict, invariant } from '../platform/refusal.ts';
import type { StripeLink, Subscription } from './subscription.ts';
import { hasStatus } from './subscription.ts';

export function newLink(account: string, id: string, plans: StripeLink['plans'], amount: Minor): StripeLink {
  return {
    account,
    id,
    plans,
    amount,
    periodEnd: null,
    ends: false,
    ended: false,
    nextPlanId: null,
    cardId: null,
    unpaid: null,
    invoicesFrom: 0,
    readOn: null,
    takeOver: false,
    overran: false,
  };
}

export function linkOf({ stripe }: Subscription): StripeLink {
  invariant(stripe, 'the subscription is linked to Stripe');
  return stripe;
}

export const withLink = (subscription: Subscription, changes: Partial<StripeLink>): Subscription => ({
  ...subscription,
  stripe: { ...linkOf(subscription), ...changes },
});

export const isArrears = ({ arrears = [] }: StripeLink, { id }: { id: string }): boolean => arrears.includes(id);

export const isBilledByStripe = ({ billedBy }: Subscription): boolean => billedBy === 'STRIPE';

/** Its renewal is unpaid, and is no longer Stripe's to collect. */
export const isLeftToDues = (subscription: Subscription): boolean =>
  hasStatus(subscription, 'DEBT') ||
  (hasStatus(subscription, 'PAST_DUE') && subscription.stripe?.retriesStopped === true);

/** Whether what happens at Stripe still decides the membership. */
export const isFollowed = (subscription: Subscription): boolean =>
  isBilledByStripe(subscription) && !hasStatus(subscription, 'CANCELLED') && !isLeftToDues(subscription);

/** Whether Stripe could still take money for it. */
export const isOpenAtStripe = ({ stripe }: Subscription): boolean =>
  stripe !== undefined && (!stripe.ended || stripe.unpaid !== null || stripe.readOn === null);

/** Until its Checkout page is paid there is nothing at Stripe, and the purchase is Dues's to see through. */
export const isRunByStripe = (subscription: Subscription): boolean =>
  isBilledByStripe(subscription) && subscription.stripe !== undefined;

export const alreadyLinked = () =>
  conflict('ALREADY_LINKED', 'This Stripe subscription is already linked to a member. Check its id.');
