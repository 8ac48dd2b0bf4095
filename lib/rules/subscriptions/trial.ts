import { type Account, about, apply, type Facts, planOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { payingCard } from '../../model/kin.ts';
import { nothingToPay, type Order, type Payer } from '../../model/order.ts';
import type { Terms } from '../../model/period.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';
import { isAwaitingApproval } from '../../model/subscription.ts';
import { addDays, type CalendarDate, dayOfMonth, daysBetween } from '../../platform/calendar.ts';
import { ZERO } from '../../platform/money.ts';
import { invariant } from '../../platform/refusal.ts';
import { closeApplication } from '../contracts/close-application.ts';
import { withFeeWaived } from '../contracts/joining-fee.ts';
import { baseOf } from '../prices/period-price.ts';
import { comingCharge } from '../renewals/automatic.ts';
import { withPriceTold } from '../renewals/renewal-bill.ts';
import { beginMembership } from './begin-membership.ts';
import { newPeriod } from './new-period.ts';

/** A member gets one trial ever, across plans. */
export const offersTrial = ({ member }: Account, plan: Plan): boolean =>
  plan.type === 'SUBSCRIPTION' && plan.trialDays > 0 && plan.duration !== null && plan.price > 0 && !member.trialUsed;

/** A trial costs nothing, and carries the terms that it will convert on. */
export function trialTerms(plan: Plan): Terms {
  const { discountPrice: _discount, ...base } = baseOf(plan);
  const tax = { ratePercent: 0, included: plan.taxInclusion };
  return { ...base, planId: plan.id, price: ZERO, recurringPrice: plan.price, tax, credits: null };
}

/** Only now is the member's trial used up, so an abandoned Checkout does not cost it. */
export function startTrial(account: Account, pending: Subscription, start: CalendarDate, facts: Facts): Account {
  invariant(pending.trial, 'a trial was offered');
  const end = addDays(start, daysBetween(pending.trial.start, pending.trial.end));
  const offered = trialTerms(planOf(facts, pending.planId));
  const terms = { ...offered, contract: pending.application ? pending.application.terms.contract : offered.contract };
  const trying: Subscription = {
    ...pending,
    state: { status: 'TRIAL' },
    trial: { start, end },
    periods: [newPeriod(pending, { kind: 'TRIAL', terms, start, end, anchorDay: dayOfMonth(end) }, facts.now)],
    startDate: start,
    memberSince: pending.memberSince ?? start,
    anchorDay: dayOfMonth(end),
    noticedThrough: start,
    application: undefined,
  };
  const subscription = withPriceTold(trying, facts);
  const member = { ...account.member, trialUsed: true };
  const started = event('TRIAL_STARTED', {
    ...about(subscription, facts),
    trialEnd: end,
    charge: comingCharge(member, subscription, facts),
  });
  return apply(beginMembership(apply(closeApplication(account, pending, facts), member), subscription, facts), started);
}

export function trialOrder(account: Account, pending: Subscription, plan: Plan, payer: Payer, facts: Facts): Order {
  const trial = { start: facts.today, end: addDays(facts.today, plan.trialDays) };
  const subscription = { ...withFeeWaived(pending, plan, payer), trial };
  const quote = nothingToPay(plan.currency, trial.start, trial.end);
  // An applicant has been asked for their card already.
  const hasCard =
    isAwaitingApproval(pending) || (payer.payment === 'CARD' && payingCard(account.member, plan.currency, facts));
  return plan.trialRequiresCard && !hasCard
    ? { account: apply(account, subscription), subscriptionId: pending.id, collect: { type: 'CARD_FOR_TRIAL', quote } }
    : {
        account: startTrial(account, subscription, trial.start, facts),
        subscriptionId: pending.id,
        collect: { type: 'NOTHING', quote },
      };
}
