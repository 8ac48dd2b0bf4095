import { addPeriods } from '../model/days.ts';
import { costOf, ROUNDING } from '../model/money.ts';
import { pricesOf } from '../model/prices.ts';
import { isStripes, total } from '../model/sums.ts';

const ROUTES = ['change-plan', 'change-plan', 'change-plan', 'schedule-downgrade', 'change-billing-period'];

export const memberActions = ({ dice, member, own, paying, anyPlan }) => [
  [18, () => paying(`/members/{id}/membership/${dice.pick(ROUTES)}`, member.id, anyPlan())],
  [1, () => own('DELETE', '/members/{id}/membership/scheduled-change', member.id)],
];

/** The new plan's price for the days left, or for a whole period, less the unused value. A waiver drops what is due. */
function checkCost({ issued, plan, oldPlan, periods, unused, waived }, { member, report, count }) {
  const { invoiceId } = issued.data;
  const prices = isStripes(invoiceId) ? [plan.price * 100] : pricesOf(plan, issued, member);
  const right = prices.map((price) => price * periods - unused).map((due) => (waived ? Math.min(0, due) : due));
  // Stripe prorates by the second, which can differ from whole days by a day's worth of the difference.
  const slack = ROUNDING + (isStripes(invoiceId) ? (100 * Math.abs(plan.price - oldPlan.price)) / 28 : 0);
  const cost = costOf(issued.data);
  if (right.every((due) => Math.abs(due - cost) > slack))
    report(`a change of plan costs the difference: ${invoiceId} came to ${cost}, not ${Math.round(right[0])}`);
  count('changes of plan', invoiceId);
}

export const moneyEvents = {
  PLAN_CHANGED(money, { data, today }, tools) {
    const { subscriptionId, planId, fromPlanId, effectiveDate, periodEnd, proration } = data;
    const days = money.daysOf(subscriptionId);
    if (!proration || !money.arriving) return;
    days.redate(periodEnd);
    const { invoiceId, method } = money.arriving;
    const issued = money.invoices.get(invoiceId);
    const [plan, oldPlan] = [planId, fromPlanId].map((id) => issued.club.plans[id]);
    const newCycle = periodEnd !== days.end || addPeriods(periodEnd, plan, 1) !== addPeriods(periodEnd, oldPlan, 1);

    const { unused, rests } = days.takeUnused(isStripes(invoiceId) ? effectiveDate : issued.today);
    money.goneFromBalance.add(...rests.map(({ forgone }) => forgone));
    const periods = newCycle ? 1 : total(rests, (rest) => rest.days / rest.of);
    const waived = method === 'WAIVED' && costOf(issued.data) === 0;
    checkCost({ issued, plan, oldPlan, periods, unused: unused.sum, waived }, tools);

    const { funds, leftOver } = money.takeArrival(unused);
    const each = funds.sum / periods;
    if (newCycle) {
      days.periods = [];
      days.addStretch(days.addPeriod(effectiveDate, periodEnd, today), effectiveDate, periodEnd, funds.takeShare(1));
    } else for (const rest of rests) rest.funds = funds.take((each * rest.days) / rest.of);
    money.spent += funds.sum;
    money.credit(leftOver);
  },
};
