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
import { addDuration, laterDate, sameDuration, wholeYearsBetween } from '../../platform/calendar.ts';
import type { Minor } from '../../platform/money.ts';
import { atLeastZero, money, negate, share, subtract, sum, ZERO } from '../../platform/money.ts';
import type { Unused } from '../ledger/spans.ts';
import { lotsOf, unusedValue } from '../ledger/spans.ts';
import { lineWording } from '../prices/line-wording.ts';
import { baseOf, pricePeriod } from '../prices/period-price.ts';
import { settlementFor, taxOn, taxWithin, totalUp } from '../prices/total.ts';

/** The unused value, and the new plan's price for the same days or for a whole period, each with its tax. */
function bothSides(unused: Unused[], terms: Terms, newCycle: boolean) {
  const byTax = Map.groupBy(unused, ({ period: { tax } }) => `${tax.ratePercent} ${tax.included}`);
  const credits = [...byTax.values()].flatMap((parts) =>
    parts[0] ? [taxWithin(negate(worth(lotsOf(parts))), parts[0].period.tax)] : [],
  );
  // Shared out with its tax, as the credit is, so that a move between equal prices comes to nothing.
  const forDaysLeft = unused.map(({ span, daysLeft }) =>
    share(withTax(terms.price, terms.tax), daysLeft, span.wholeDays),
  );
  return { credits, charge: newCycle ? taxOn(terms.price, terms.tax) : taxWithin(sum(...forDaysLeft), terms.tax) };
}

/** Prices a change that applies at once. On another duration it is a change of cycle, and buys a whole period from today. */
export function changeBill(member: Member, subscription: Subscription, target: Plan, payer: Payer, facts: Facts): Bill {
  const { tenant, today } = facts;
  const { currency, autoRenew, memberSince, startDate } = subscription;
  const wording = lineWording[tenant.locale];
  const start = laterDate(today, startDate ?? today);
  const newCycle = subscription.periods.some(
    ({ duration, end }) => end && end > today && !sameDuration(duration, target.duration),
  );
  const years = wholeYearsBetween(memberSince ?? start, start);
  const circumstances = { firstPeriod: false, autoRenew, years, promo: payer.promo, heldPromo: subscription.promo };
  const { terms } = pricePeriod(target, baseOf(target), circumstances, tenant);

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
  const cost = sum(charge.amount, terms.tax.included ? ZERO : charge.taxAmount);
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
    ...totalUp(lines, waived ? [] : [...credits, charge], settlement, tenant),
    subscriptionId: subscription.id,
    currency,
    periodStart: start,
    periodEnd: newCycle ? target.duration && addDuration(start, target.duration) : paidThrough(subscription),
    grant: { type: 'PLAN_CHANGE', terms, newCycle, surplus, figures },
    promo: payer.promo,
  };
}
