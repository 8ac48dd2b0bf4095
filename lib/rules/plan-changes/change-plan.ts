import { type Account, apply, type Facts, openInvoiceOf, planOf, recordOf } from '../../model/account.ts';
import { isOwed } from '../../model/invoice.ts';
import { requireNotArchived } from '../../model/member.ts';
import { nothingToPay, type Order, type Payer } from '../../model/order.ts';
import type { Plan } from '../../model/plan.ts';
import { bindingOf, hasStatus, lastPeriod, periodOn, type Subscription } from '../../model/subscription.ts';
import { sameDuration } from '../../platform/calendar.ts';
import { conflict } from '../../platform/refusal.ts';
import { withFeeWaived } from '../contracts/joining-fee.ts';
import { requireNoWayOut } from '../contracts/way-out.ts';
import { requireSeatsFor } from '../families/refusals.ts';
import { renewalBill, withPriceTold } from '../renewals/renewal-bill.ts';
import { abandonOffer } from '../subscriptions/abandon-offer.ts';
import {
  neverRenews,
  renewalIsDue,
  requireMembership,
  requireOtherPlan,
  requireStatus,
} from '../subscriptions/refusals.ts';
import { trialTerms } from '../subscriptions/trial.ts';
import { planChanged } from './plan-changed.ts';
import { changeBill } from './proration.ts';
import { changeDay, scheduleChange } from './scheduled-change.ts';
import { type ChangeKind, isDowngrade, timingOf } from './timing.ts';

/** In a trial the plan changes at once, for nothing, and the trial's end stays. */
function changeInTrial(account: Account, subscription: Subscription, target: Plan, facts: Facts): Account {
  if (!target.duration)
    throw conflict('LIFETIME_IN_TRIAL', 'A trial cannot move to a lifetime plan. Renew onto that plan instead.');
  const periods = [{ ...lastPeriod(subscription), ...trialTerms(target) }];
  const changed = withPriceTold(
    {
      ...subscription,
      planId: target.id,
      priceAtPurchase: target.price,
      periods,
      scheduledPlanId: null,
      toldPlanEnds: false,
    },
    facts,
  );
  return apply(account, changed, planChanged(subscription, changed, facts.today, facts));
}

export function changePlan(before: Account, target: Plan, kind: ChangeKind, payer: Payer, facts: Facts): Order {
  const { today } = facts;
  const subscription = requireMembership(before);
  requireNotArchived(before.member);
  requireStatus(subscription, 'ACTIVE', 'TRIAL');
  const last = lastPeriod(subscription);
  const period = periodOn(subscription, today) ?? last;
  if (!last.end) throw neverRenews();
  const open = openInvoiceOf(before, subscription);
  if (today > last.end || (open && isOwed(open))) throw renewalIsDue();
  if (target.id === last.planId)
    throw conflict(
      'SAME_PLAN',
      'The membership is already on this plan. Pick another, or withdraw the scheduled change.',
    );
  requireOtherPlan(subscription, target, payer);
  requireSeatsFor(subscription, target, facts);
  if (kind === 'BILLING_PERIOD' && sameDuration(target.duration, last.duration)) {
    throw conflict('SAME_BILLING_PERIOD', 'This plan has the same billing period. Use change-plan instead.');
  }

  const account = abandonOffer(before, subscription, facts);
  const subscriptionId = subscription.id;
  if (hasStatus(subscription, 'TRIAL')) {
    const quote = nothingToPay(subscription.currency, today, last.end);
    return {
      account: changeInTrial(account, withFeeWaived(subscription, target, payer), target, facts),
      subscriptionId,
      collect: { type: 'NOTHING', quote },
    };
  }
  const hasDaysLeft = today < last.end;
  const held = planOf(facts, period.planId);
  const heldBack =
    (bindingOf(subscription)?.commitmentEnd ?? today) > today &&
    held.status !== 'ARCHIVED' &&
    isDowngrade(held, period, target);
  if (hasDaysLeft && !heldBack && timingOf(held, period, target, kind, facts.tenant) === 'IMMEDIATE') {
    requireNoWayOut(subscription, target, facts);
    return {
      account,
      subscriptionId,
      collect: {
        type: 'BILL',
        bill: changeBill(account.member, recordOf(account, subscriptionId), target, payer, facts),
      },
    };
  }
  const scheduled = scheduleChange(account, recordOf(account, subscriptionId), target, last.end, facts);
  const stored = recordOf(scheduled, subscriptionId);
  const waiting = withFeeWaived(stored, target, payer);
  const on = changeDay(waiting, last.end, facts);
  const renewal = { plan: target, paidOn: on, due: true, payment: 'CARD', promo: null } as const;
  const { periodEnd, total } = renewalBill(
    account.member,
    { ...waiting, periods: [{ ...last, end: on }] },
    renewal,
    facts,
  );
  const quote = { ...nothingToPay(subscription.currency, on, periodEnd), dueAtRenewal: total };
  return {
    account: waiting === stored ? scheduled : apply(scheduled, waiting),
    subscriptionId,
    collect: { type: 'NOTHING', quote },
  };
}
