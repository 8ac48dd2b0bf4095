import type { Facts } from '../../model/account.ts';
import type { ComingCharge } from '../../model/account-events.ts';
import { byBank, canPay } from '../../model/debit.ts';
import type { Bill } from '../../model/invoice.ts';
import { payingCard } from '../../model/kin.ts';
import type { Card, Member } from '../../model/member.ts';
import type { Plan } from '../../model/plan.ts';
import { isCutOff } from '../../model/stripe-setup.ts';
import type { Subscription } from '../../model/subscription.ts';
import { isMembership, isRunning, paidThrough } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { dateAt } from '../../platform/calendar.ts';
import { money } from '../../platform/money.ts';
import { stripeCanCharge } from '../../platform/stripe-amounts.ts';
import { isBound } from '../contracts/binding.ts';
import { mayRenewByItself } from '../payments/may-charge.ts';
import { expectedRenewal } from '../stripe-billing/expected-renewal.ts';
import { renewalBill, renewalPlan } from './renewal-bill.ts';
import { awaitsPrice } from './unpriced.ts';

/** Whether the next period is to be paid without asking: by automatic renewal, or while notice is served. */
function goesOn(subscription: Subscription, facts: Facts): boolean {
  if (isBound(subscription, facts)) return subscription.autoRenew || Boolean(subscription.noticeGiven?.keepsPaying);
  return subscription.autoRenew && !subscription.cancelAtPeriodEnd;
}

/** The card that Dues may charge with nobody present. */
export function cardOnFile(member: Member, subscription: Subscription, facts: Facts): Card | null {
  const allowed = goesOn(subscription, facts) && mayRenewByItself(member, facts.tenant);
  return allowed && !isCutOff(facts.tenant, facts.now) ? payingCard(member, subscription.currency, facts) : null;
}

/** The same, if it can be charged this bill. */
export function cardFor(
  { total, currency }: Bill,
  member: Member,
  subscription: Subscription,
  facts: Facts,
): Card | null {
  const card = cardOnFile(member, subscription, facts);
  return card && canPay(card, money(total, currency)) ? card : null;
}

/** What ran out while the club or the plan could not renew it has lapsed, whether or not a sweep has written that down. */
const lapsedBefore = (end: CalendarDate, plan: Plan, { tenant }: Facts): boolean =>
  [tenant.renewableSince, plan.renewableSince].some((since) => since && end < dateAt(since, tenant.timeZone));

/** What will be billed on E with nobody asking. Null when the membership renews by hand, or not at all. */
export function automaticBill(member: Member, subscription: Subscription, facts: Facts): Bill | null {
  const end = paidThrough(subscription);
  if (!end || !isMembership(subscription) || !isRunning(subscription)) return null;
  if (!goesOn(subscription, facts)) return null;
  if (!mayRenewByItself(member, facts.tenant)) return null;
  if (subscription.billedBy === 'STRIPE') return expectedRenewal(subscription, end, facts);
  const plan = renewalPlan(subscription, facts);
  if (plan.status === 'ARCHIVED' || awaitsPrice(subscription, plan) || lapsedBefore(end, plan, facts)) return null;

  const bill = renewalBill(member, subscription, { plan, paidOn: end, due: true, payment: 'CARD', promo: null }, facts);
  const collectable = cardFor(bill, member, subscription, facts) && stripeCanCharge(bill.total, bill.currency);
  return bill.total === 0 || collectable ? bill : null;
}

export const renewsAutomatically = (member: Member, subscription: Subscription, facts: Facts): boolean =>
  automaticBill(member, subscription, facts) !== null;

export function comingCharge(member: Member, subscription: Subscription, facts: Facts): ComingCharge | null {
  const bill = automaticBill(member, subscription, facts);
  const card = cardOnFile(member, subscription, facts);
  return (
    bill && {
      on: bill.periodStart,
      amount: money(bill.total, bill.currency),
      last4: card?.last4 ?? null,
      ...byBank(card),
    }
  );
}
