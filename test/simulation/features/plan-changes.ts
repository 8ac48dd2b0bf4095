import { costOf, feeOf, ROUNDING } from '../model/money.ts';
import { periodsIn } from '../model/periods.ts';
import { pricesOf } from '../model/prices.ts';
import { Purse, together } from '../model/purse.ts';
import { isStripes, total } from '../model/sums.ts';

const ROUTES = ['change-plan', 'change-plan', 'change-plan', 'schedule-downgrade', 'change-billing-period'];

export const memberActions = ({ dice, member, own, paying, anyPlan }) => [
  [18, () => paying(`/members/{id}/membership/${dice.pick(ROUTES)}`, member.id, anyPlan())],
  [1, () => own('DELETE', '/members/{id}/membership/scheduled-change', member.id)],
];

/** The new plan's price for the days left, or for its first period, less the unused value. A waiver drops what is due. */
function checkCost({ issued, plan, oldPlan, runs, rests, unused, waived, subscriptionId }, tools) {
  const { member, family, report, count } = tools;
  const { invoiceId } = issued.data;
  const periods = runs ? periodsIn(runs) : 1;
  const listed = plan.price * 100 * periods;
  const prices = isStripes(invoiceId)
    ? [{ first: listed, later: listed }]
    : pricesOf(plan, issued, member, periods, family.percentsFor(issued, plan, subscriptionId));
  // A code that applies once covers one period. An import's days may be several.
  const isFirst = ({ period }, n) => n === 0 || (period === rests[0].period && !period.imported);
  const dueAt = ({ first, later }) => {
    const charge = runs ? first : total(rests.map((rest, n) => (isFirst(rest, n) ? first : later) * periodsIn([rest])));
    return waived ? Math.min(0, charge - unused) : charge - unused;
  };
  // Stripe prorates by the second, which can differ from whole days by a day's worth of the difference.
  const slack = ROUNDING + (isStripes(invoiceId) ? (100 * Math.abs(plan.price - oldPlan.price)) / 28 : 0);
  const cost = costOf(issued.data) - feeOf(issued, plan);
  const [price] = prices.toSorted((a, b) => Math.abs(dueAt(a) - cost) - Math.abs(dueAt(b) - cost));
  if (Math.abs(dueAt(price) - cost) > slack)
    report(`a change of plan costs the difference: ${invoiceId} came to ${cost}, not ${Math.round(dueAt(price))}`);
  count('changes of plan', invoiceId);
  if (Boolean(plan.billingDay) !== Boolean(oldPlan.billingDay)) count('changes between fixed and rolling', invoiceId);
  return price;
}

/** Each period keeps what it needs of its own money, and only then takes other money. What nobody takes is left over. */
function fundAgain(rests, weights, funds, leftOver) {
  if (rests.length === 0) return;
  const each = funds.sum / total(weights);
  const weightOf = (rest) => weights[rests.indexOf(rest)];
  const pool = together([funds.takeShare(1), leftOver.takeShare(1)]);
  const periods = [...Map.groupBy(rests, ({ period }) => period).values()].map((own) => {
    const [weight, taken] = [total(own, weightOf), new Purse()];
    for (const [source, amount] of together(own.map(({ had }) => had)))
      taken.add(pool.take(Math.min(amount, each * weight - taken.sum), [source]));
    return { own, weight, taken };
  });
  for (const { own, weight, taken } of periods) {
    taken.add(pool.take(each * weight - taken.sum));
    for (const rest of own) rest.funds = taken.share(weightOf(rest) / (weight || 1));
  }
  leftOver.add(pool);
}

export const moneyEvents = {
  PLAN_CHANGED(money, { data, today, bought }, tools) {
    const { subscriptionId, fromPlanId, effectiveDate, periodEnd, proration } = data;
    const days = money.daysOf(subscriptionId);
    // A period that was paid ahead on another plan has begun, and an edit no longer reaches the one before it.
    if (!proration && !data.withRenewal && days.periodOn(effectiveDate) === days.periods.at(-1) && !days.stoppedOn)
      days.periods = days.periods.slice(-1);
    if (!proration || !money.arriving) return;
    days.redate(periodEnd);
    const { invoiceId, method } = money.arriving;
    const issued = money.invoices.get(invoiceId);
    const { plan, runs } = bought;

    const { unused, rests } = days.takeUnused(isStripes(invoiceId) ? effectiveDate : issued.today);
    money.goneFromBalance.add(...rests.map(({ forgone }) => forgone));
    const waived = method === 'WAIVED' && costOf(issued.data) === 0;
    const oldPlan = issued.club.plans[fromPlanId];
    const change = { issued, plan, oldPlan, runs, rests, unused: unused.sum, waived, subscriptionId };
    const { first, later } = checkCost(change, tools);

    const { funds, leftOver } = money.takeArrival(unused);
    money.earnFee(funds, issued, plan);
    if (runs) {
      days.periods = [];
      days.addRuns(days.addPeriod(effectiveDate, periodEnd, today), runs, funds.takeShare(1));
    } else {
      const priced = rests.map((rest) => (rest.period === rests[0].period ? first : later) * periodsIn([rest]));
      const weights = total(priced) > 0 ? priced : rests.map((rest) => periodsIn([rest]));
      fundAgain(rests, weights, funds, leftOver);
    }
    money.spent += funds.sum;
    money.credit(leftOver);
  },
};
