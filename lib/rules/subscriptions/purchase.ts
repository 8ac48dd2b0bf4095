import { type Account, about, apply, type Facts, latestMembership, liveMembership } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { countUse, requireNotArchived } from '../../model/member.ts';
import type { Order, Payer } from '../../model/order.ts';
import { type Plan, requireOnSale, requireTypeAllowed } from '../../model/plan.ts';
import { hasStatus, isOnlyTried, type Subscription } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import type { Minor } from '../../platform/money.ts';
import { smallest } from '../../platform/money.ts';
import { conflict, invalidField } from '../../platform/refusal.ts';
import { applicationOrder } from '../contracts/applications.ts';
import { requireNoReversal } from '../debits/behind.ts';
import { requireNoSeat } from '../families/refusals.ts';
import { baseOf } from '../prices/period-price.ts';
import { abandonOffer } from './abandon-offer.ts';
import { firstBill } from './first-bill.ts';
import { unbrokenSince } from './grace.ts';
import { newSubscription } from './new-subscription.ts';
import { requireMaySell } from './refusals.ts';
import { offersTrial, trialOrder } from './trial.ts';

export interface PurchaseChoices {
  autoRenew?: boolean | undefined;
  /** These two are for staff enrolments. */
  startDate?: CalendarDate | undefined;
  agreedPrice?: Minor | undefined;
}

/** A member holds one live membership. A new purchase replaces an unpaid one, and an unpaid renewal of a lapsed one. */
export function makeRoomForMembership(account: Account, facts: Facts): Account {
  requireNoSeat(account.member, facts);
  const live = liveMembership(account);
  if (live && !hasStatus(live, 'PENDING')) {
    throw conflict(
      'ALREADY_SUBSCRIBED',
      'You already have an active subscription. Please manage your existing subscription.',
    );
  }
  const latest = latestMembership(account);
  const replaced = live ?? (latest && hasStatus(latest, 'EXPIRED') ? latest : undefined);
  return replaced ? abandonOffer(account, replaced, facts) : account;
}

export function purchase(before: Account, plan: Plan, choices: PurchaseChoices, payer: Payer, facts: Facts): Order {
  const { tenant, today } = facts;
  const { agreedPrice, startDate } = choices;
  const { payment, promo } = payer;
  const enrolment = payment === 'OFFLINE' || payment === 'WAIVED';
  const membership = plan.type === 'SUBSCRIPTION';

  requireOnSale(plan, payer);
  requireMaySell(plan, payer);
  requireTypeAllowed(tenant, plan.type);
  requireNotArchived(before.member);
  if (startDate && startDate !== today && !enrolment) {
    throw invalidField('startDate', 'startDate can be set only by staff, with payment OFFLINE or WAIVED');
  }

  const account = membership ? makeRoomForMembership(before, facts) : before;
  requireNoReversal(account, plan, enrolment);
  const start = startDate ?? today;
  const previous = latestMembership(account);
  const memberSince = previous ? unbrokenSince(previous, start, facts) : null;
  const autoRenew = membership && plan.duration !== null && (choices.autoRenew ?? plan.autoRenew);

  const standing = membership && memberSince ? previous : undefined;
  const samePlan = standing?.periods.at(-1)?.planId === plan.id && !isOnlyTried(standing);
  const pending: Subscription = {
    ...newSubscription(account, plan, facts),
    priceAtPurchase: agreedPrice ?? smallest(plan.price, plan.discountPrice ?? plan.price),
    startDate: enrolment ? start : null,
    memberSince: membership ? memberSince : null,
    // Within grace a member has not left, and does not join again.
    feeSettled: (samePlan && plan.joiningFee) || standing?.feeSettled,
    autoRenew,
    promo,
  };
  const begun = apply(
    account,
    countUse(account.member, promo, 1),
    pending,
    event('PURCHASE_BEGUN', about(pending, facts)),
  );
  if (plan.requiresApproval && !payer.asStaff) return applicationOrder(begun, pending, plan, payer, facts);
  if (!enrolment && offersTrial(account, plan)) return trialOrder(begun, pending, plan, payer, facts);

  const { bill } = firstBill(account.member, pending, { plan, base: baseOf(plan), start, agreedPrice }, payer, facts);
  return { account: begun, subscriptionId: pending.id, collect: { type: 'BILL', bill } };
}
