import { type Account, latestMembership } from '../../model/account.ts';
import type { Payer } from '../../model/order.ts';
import { type Plan, requireOnSale } from '../../model/plan.ts';
import { hasStatus, type Subscription, type SubscriptionStatus, statusOf } from '../../model/subscription.ts';
import { conflict, forbidden } from '../../platform/refusal.ts';

// Why something cannot be done to a membership, each with the next step.

const obstacles: Record<SubscriptionStatus, string> = {
  PENDING: 'The membership is waiting for its first payment. Finish Checkout, or buy another plan instead.',
  TRIAL: 'The membership is still in its trial. Wait until it has converted.',
  ACTIVE: 'The membership is active, so there is nothing to do.',
  PAST_DUE: 'The membership has an unpaid invoice. Pay it first.',
  DEBT: 'The membership has an unpaid invoice. Pay it first.',
  PAUSED: 'The membership is frozen. Ask the club to resume it first.',
  EXPIRED: 'The membership has expired. Renew it first, onto any plan.',
  CANCELLED: 'The membership is cancelled. Buy a plan to start again.',
};

export function requireStatus(subscription: Subscription, ...allowed: SubscriptionStatus[]): void {
  const status = statusOf(subscription);
  if (!hasStatus(subscription, ...allowed)) throw conflict(`SUBSCRIPTION_${status}`, obstacles[status]);
}

export function requireMembership(account: Account): Subscription {
  const membership = latestMembership(account);
  if (!membership) throw conflict('NO_MEMBERSHIP', 'This member has no membership yet. Buy a plan first.');
  return membership;
}

export const neverRenews = () =>
  conflict('NOTHING_TO_RENEW', 'This subscription never renews, so it has nothing to renew, freeze or prorate.');
export const setToCancel = () =>
  conflict('SET_TO_CANCEL', 'The membership is set to cancel at the end of its period. Reactivate it first.');
export const renewalIsDue = () =>
  conflict('RENEWAL_DUE', 'The membership is due for renewal, which is about to be charged. Try again after that.');

type Buyer = Pick<Payer, 'asStaff' | 'asDesk'>;

/** Selling a plan that needs approval is approving, which the desk may not do. */
export function requireMaySell(plan: Plan, { asDesk }: Buyer): void {
  if (plan.requiresApproval && asDesk) throw forbidden("This plan needs an admin's approval. Ask an admin to sell it.");
}

/** After a lapse beyond grace a member joins again, and an approval that they once had does not count. */
export function requireMayRejoin(plan: Plan, buyer: Buyer): void {
  requireMaySell(plan, buyer);
  if (plan.requiresApproval && !buyer.asStaff)
    throw conflict(
      'APPROVAL_REQUIRED',
      "The membership has lapsed, and its plan needs the club's approval. Apply for it again.",
    );
}

export function requireOtherPlan(subscription: Subscription, plan: Plan, buyer: Buyer): void {
  requireOnSale(plan, buyer);
  requireMaySell(plan, buyer);
  if (plan.requiresApproval && !buyer.asStaff)
    throw conflict('APPROVAL_REQUIRED', "This plan needs the club's approval. Ask its staff to move you to it.");
  if (plan.type !== 'SUBSCRIPTION')
    throw conflict('NOT_A_MEMBERSHIP', 'This plan is not a membership. Buy it alongside the membership instead.');
  if (plan.currency !== subscription.currency) {
    throw conflict(
      'OTHER_CURRENCY',
      `This plan is in another currency than the membership's ${subscription.currency}. Let the membership end, then buy the plan.`,
    );
  }
}

export const onlyDuesCan = (what: string) =>
  conflict(
    'BILLED_BY_STRIPE',
    `Stripe bills this membership, and only Dues can ${what}. An admin can move its billing to Dues with a take-over.`,
  );

export function requireDuesBilling({ billedBy }: Subscription, what: string): void {
  if (billedBy === 'STRIPE') throw onlyDuesCan(what);
}

export const paymentInProgress = () =>
  conflict(
    'PAYMENT_IN_PROGRESS',
    'Another payment is under way for this membership. Wait for its outcome, then look again.',
  );

export const orderChanged = () =>
  conflict(
    'ORDER_CHANGED',
    'What is to be paid, or who pays it, has just changed. Nothing was charged. Look at it again.',
  );
