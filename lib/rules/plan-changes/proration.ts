import type { Facts } from '../../model/account.ts';
import { planOf } from '../../model/account.ts';
import type { Bill, Line } from '../../model/invoice.ts';
import { sumOfLines } from '../../model/invoice.ts';
import { worth } from '../../model/lots.ts';
import type { Member } from '../../model/member.ts';
import type { Payer } from '../../model/order.ts';
import type { Terms } from '../../model/period.ts';
import { withTax } from '../../model/period.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';
import { paidThrough } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { laterDate, sameDuration, wholeYearsBetween } from '../../platform/calendar.ts';
import type { Minor } from '../../platform/money.ts';
import { atLeastZero, money, negate, share, subtract, sum, ZERO } from '../../platform/money.ts';
import { joiningFee } from '../contracts/joining-fee.ts';
import { billingDayBy, layOut } from '../contracts/period-layout.ts';
import type { Unused } from '../ledger/spans.ts';
import { lotsOf, unusedValue } from '../ledger/spans.ts';
import { familyPercent } from '../prices/family-discount.ts';
import { lineWording } from '../prices/line-wording.ts';
import type { Base } from '../prices/period-price.ts';
import { baseOf, pricePeriod } from '../prices/period-price.ts';
import { settlementFor, taxOn, taxWithin, totalUp } from '../prices/total.ts';

/** The unused value, and the new plan's price for the same days or for a whole period, each with its tax. */
function bothSides(unused: Unused[], terms: Terms, newCycle: boolean) {
  const byTax = Map.groupBy(unused, ({ period: { tax } }) => `${tax.ratePercent} ${tax.included}`);
  const credits = [...byTax.values()].flatMap((parts) =>
    parts[0] ? [taxWithin(negate(worth(lotsOf(parts))), parts[0].period.tax)] : [],
  );
  // Shared out with its tax, as the credit is, so that a move between equal prices comes to nothing.
  const forDaysLeft = unused.map(({ period, span, daysLeft }, n) => {
    // What applies once is for the first of the periods.
    const isFirst = n === 0 || (period === unused[0]?.period && period.kind !== 'IMPORTED');
    return share(withTax(isFirst ? terms.price : terms.recurringPrice, terms.tax), daysLeft, span.wholeDays);
  });
  return { credits, charge: newCycle ? taxOn(terms.price, terms.tax) : taxWithin(sum(...forDaysLeft), terms.tax) };
}

/** Another duration does, and so do fixed dates that E is not one of. */
function startsNewCycle({ periods }: Subscription, { duration, fixedDates }: Base, today: CalendarDate): boolean {
  const end = periods.at(-1)?.end;
  if (end && fixedDates && billingDayBy(end, fixedDates) !== end) return true;
  return periods.some((period) => period.end && period.end > today && !sameDuration(period.duration, duration));
}

/** Prices a change that applies at once. A change of cycle buys the new plan's first period from today. */
export function changeBill(member: Member, subscription: Subscription, target: Plan, payer: Payer, facts: Facts): Bill {
  const { tenant, today } = facts;
  const { currency, autoRenew, memberSince, startDate } = subscription;
  const wording = lineWording[tenant.locale];
  const start = laterDate(today, startDate ?? today);
  const base = baseOf(target);
  const newCycle = startsNewCycle(subscription, base, today);
  const layout = layOut(base, start);
  const years = wholeYearsBetween(memberSince ?? start, start);
  const circumstances = {
    firstPeriod: false,
    autoRenew,
    years,
    familyPercent: familyPercent(subscription, base, facts),
    promo: payer.promo,
    heldPromo: subscription.promo,
    ...(newCycle && { layout }),
  };
  const { terms } = pricePeriod(target, base, circumstances, tenant);

  const unused = unusedValue(subscription, start);
  const days = unused.reduce((total, { daysLeft }) => total + daysLeft, 0);
  const { credits, charge } = bothSides(unused, terms, newCycle);
  const credit = sum(...credits.map(({ amount }) => amount));
  const lines: Line[] = [
    {
      kind: 'PRORATION_CREDIT',
      description: wording.unusedDays(planOf(facts, subscription.planId).name, days),
      amount: credit,
    },
    {
      kind: 'PRORATION_CHARGE',
      description: newCycle ? target.name : wording.remainingDays(target.name, days),
      amount: charge.amount,
    },
  ];
  const joining = joiningFee(terms, subscription.feeSettled ?? ZERO, payer, tenant);
  lines.push(...joining.lines);
  const cost = sum(charge.amount, terms.tax.included ? ZERO : charge.taxAmount, joining.fee?.amount ?? ZERO);
  const surplus = atLeastZero(subtract(worth(lotsOf(unused)), cost));
  const waived = payer.payment === 'WAIVED' && surplus === 0;
  if (waived) lines.push({ kind: 'DISCOUNT', description: wording.waived, amount: negate(sumOfLines(lines)) });
  const settlement = settlementFor(member, currency, payer.payment);

  const inCurrency = (amount: Minor) => money(amount, currency);
  const periods = unused.map(({ period, span, daysLeft }) => ({
    daysLeft,
    paidDays: span.wholeDays,
    oldPrice: inCurrency(share(taxWithin(worth(span.funds), period.tax).amount, span.wholeDays, span.days)),
    newPrice: newCycle ? null : inCurrency(terms.price),
  }));
  const figures = { periods, credit: inCurrency(negate(credit)), charge: inCurrency(charge.amount) };
  return {
    ...totalUp(lines, waived ? [] : [...credits, charge, ...joining.taxed], settlement, tenant),
    subscriptionId: subscription.id,
    currency,
    periodStart: start,
    periodEnd: newCycle ? layout.end : paidThrough(subscription),
    grant: { type: 'PLAN_CHANGE', terms, newCycle, surplus, figures },
    fee: joining.fee,
    promo: payer.promo,
  };
}
