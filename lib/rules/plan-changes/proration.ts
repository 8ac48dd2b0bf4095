import { type Facts, planOf } from '../../model/account.ts';
import { type Bill, type Line, sumOfLines } from '../../model/invoice.ts';
import { balanceIn, type Member } from '../../model/member.ts';
import type { Payer } from '../../model/order.ts';
import type { Plan } from '../../model/plan.ts';
import { type Period, paidThrough, type Subscription } from '../../model/subscription.ts';
import {
  addDuration,
  type CalendarDate,
  daysBetween,
  laterDate,
  sameDuration,
  wholeYearsBetween,
} from '../../platform/calendar.ts';
import { atLeastZero, type Minor, minor, money, negate, share, subtract, sum } from '../../platform/money.ts';
import { lineWording } from '../prices/line-wording.ts';
import { baseOf, pricePeriod } from '../prices/period-price.ts';
import { addedTax, byTax, type Taxed, totalUp } from '../prices/total.ts';
import { fundingOn } from '../subscriptions/funding.ts';

/** Whole days: those left over those paid for, with frozen days left out. A period paid ahead counts in full. */
function unusedDays(periods: Period[], today: CalendarDate) {
  return periods.flatMap((period) => {
    if (!period.end || period.end <= today) return [];
    const paidDays = Math.max(1, daysBetween(period.start, period.end) - period.frozenDays);
    return [
      { period, paidDays, daysLeft: Math.min(paidDays, daysBetween(laterDate(today, period.start), period.end)) },
    ];
  });
}

/** What has been refunded cannot be credited as well, so a credit, with its tax, stays within what still funds the periods. */
function withinFunding(credits: Taxed[], funding: Subscription['funding']): Taxed[] {
  let left = sum(...funding.map(({ amount }) => amount));
  const gross = (credit: Taxed) => sum(credit.amount, addedTax(credit));
  return byTax(credits).map((credit) => {
    let { amount } = credit;
    if (gross(credit) > left) amount = share(amount, left, gross(credit));
    while (gross({ ...credit, amount }) > left) amount = minor(amount - 1);
    left = subtract(left, gross({ ...credit, amount }));
    return { ...credit, amount };
  });
}

/** Prices a change that applies at once. On another duration it is a change of cycle, and buys a whole period from today. */
export function changeBill(member: Member, subscription: Subscription, target: Plan, payer: Payer, facts: Facts): Bill {
  const { tenant, today } = facts;
  const { currency, autoRenew, memberSince, startDate } = subscription;
  const wording = lineWording[tenant.locale];
  const start = laterDate(today, startDate ?? today);
  const newCycle = subscription.periods.some(
    ({ duration, end }) => end && end >= today && !sameDuration(duration, target.duration),
  );
  const circumstances = {
    firstPeriod: false,
    autoRenew,
    years: wholeYearsBetween(memberSince ?? start, start),
    promo: payer.promo ?? subscription.promo,
  };
  const { terms } = pricePeriod(target, baseOf(target), circumstances, tenant);

  const unused = unusedDays(subscription.periods, today);
  const days = unused.reduce((total, { daysLeft }) => total + daysLeft, 0);
  const credits = withinFunding(
    unused.map(({ period, daysLeft, paidDays }) => ({
      amount: share(period.price, daysLeft, paidDays),
      tax: period.tax,
    })),
    fundingOn(subscription, today),
  );
  const credit = sum(...credits.map(({ amount }) => amount));
  // Days of a trial stay free on any plan.
  const charged = unused.filter(({ period }) => period.start !== subscription.trial?.start);
  const charge = newCycle
    ? terms.price
    : sum(...charged.map(({ daysLeft, paidDays }) => share(terms.price, daysLeft, paidDays)));

  const lines: Line[] = [
    {
      kind: 'PRORATION_CREDIT',
      description: wording.unusedDays(planOf(facts, subscription.planId).name, days),
      amount: negate(credit),
    },
    {
      kind: 'PRORATION_CHARGE',
      description: newCycle ? target.name : wording.remainingDays(target.name, days),
      amount: charge,
    },
  ];
  const taxed = [
    ...credits.map(({ amount, tax }) => ({ amount: negate(amount), tax })),
    { amount: charge, tax: terms.tax },
  ];
  const waived = payer.payment === 'WAIVED' && sumOfLines(lines) >= 0;
  if (waived) lines.push({ kind: 'DISCOUNT', description: wording.waived, amount: negate(sumOfLines(lines)) });
  const totals = totalUp(
    lines,
    waived ? [] : taxed,
    { currency, balance: balanceIn(member, currency), payment: payer.payment },
    tenant,
  );

  const inCurrency = (amount: Minor) => money(amount, currency);
  const periods = unused.map(({ period, daysLeft, paidDays }) => ({
    daysLeft,
    paidDays,
    oldPrice: inCurrency(period.price),
    newPrice: newCycle ? null : inCurrency(terms.price),
  }));
  const surplus = atLeastZero(subtract(sumOfLines(totals.lines, 'BALANCE'), totals.total));
  return {
    ...totals,
    subscriptionId: subscription.id,
    currency,
    periodStart: start,
    periodEnd: newCycle ? target.duration && addDuration(start, target.duration) : paidThrough(subscription),
    grant: {
      type: 'PLAN_CHANGE',
      terms,
      newCycle,
      surplus,
      figures: { periods, credit: inCurrency(credit), charge: inCurrency(charge) },
    },
    promo: payer.promo,
  };
}
