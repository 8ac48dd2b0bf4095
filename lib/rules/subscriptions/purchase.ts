import { type Account, about, apply, type Facts, latestMembership, liveMembership } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { countUse, requireNotArchived } from '../../model/member.ts';
import type { Order, Payer } from '../../model/order.ts';
import { type Plan, requireOnSale, requireTypeAllowed } from '../../model/plan.ts';
import { hasStatus, type Subscription } from '../../model/subscription.ts';
import { addDuration, type CalendarDate, wholeYearsBetween } from '../../platform/calendar.ts';
import type { Minor } from '../../platform/money.ts';
import { conflict, invalidField } from '../../platform/refusal.ts';
import { baseOf, pricePeriod } from '../prices/period-price.ts';
import { settlementFor, taxOn, totalUp } from '../prices/total.ts';
import { abandonOffer } from './abandon-offer.ts';
import { unbrokenSince } from './grace.ts';
import { newSubscription } from './new-subscription.ts';
import { offersTrial, trialOrder } from './trial.ts';

export interface PurchaseChoices {
  autoRenew?: boolean | undefined;
  /** These two are for staff enrolments. */
  startDate?: CalendarDate | undefined;
  agreedPrice?: Minor | undefined;
}

/** A member holds one live membership. A new purchase replaces an unpaid one, and an unpaid renewal of a lapsed one. */
export function makeRoomForMembership(account: Account, facts: Facts): Account {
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
  requireTypeAllowed(tenant, plan.type);
  requireNotArchived(before.member);
  if (startDate && startDate !== today && !enrolment) {
    throw invalidField('startDate', 'startDate can be set only by staff, with payment OFFLINE or WAIVED');
  }

  const account = membership ? makeRoomForMembership(before, facts) : before;
  const start = startDate ?? today;
  const previous = latestMembership(account);
  const memberSince = previous ? unbrokenSince(previous, start, facts) : null;
  const autoRenew = membership && plan.duration !== null && (choices.autoRenew ?? plan.autoRenew);

  const years = membership && memberSince ? wholeYearsBetween(memberSince, start) : 0;
  const circumstances = {
    firstPeriod: true,
    autoRenew,
    years,
    promo,
    agreedPrice,
    waived: payment === 'WAIVED',
  };
  const { lines, terms } = pricePeriod(plan, baseOf(plan), circumstances, tenant);

  const subscription: Subscription = {
    ...newSubscription(account, plan, facts),
    priceAtPurchase: lines[0]?.amount ?? plan.price,
    startDate: enrolment ? start : null,
    memberSince: membership ? memberSince : null,
    autoRenew,
    promo,
  };
  const begun = apply(
    account,
    countUse(account.member, promo, 1),
    subscription,
    event('PURCHASE_BEGUN', about(subscription, facts)),
  );
  if (!enrolment && offersTrial(account, plan)) return trialOrder(begun, subscription, plan, payer, facts);

  const { currency } = plan;
  const settlement = settlementFor(account.member, currency, payment);
  return {
    account: begun,
    subscriptionId: subscription.id,
    collect: {
      type: 'BILL',
      bill: {
        ...totalUp(lines, [taxOn(terms.price, terms.tax)], settlement, tenant),
        subscriptionId: subscription.id,
        currency,
        periodStart: start,
        periodEnd: plan.duration && addDuration(start, plan.duration),
        grant: { type: 'FIRST_PERIOD', terms },
        promo: null,
      },
    },
  };
}
