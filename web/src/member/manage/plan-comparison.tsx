import type { Plan } from '../../api/types.ts';
import { usePlanBenefits } from '../../ui/plan-benefits.ts';
import { priceOf, usePlanCycle } from '../../ui/plan-card.tsx';
import { useFormats } from '../../wording/formats.ts';
import { useComparisonWording } from './comparison-wording.ts';

/** Having one of these is no benefit, so they are compared by number. */
const LIMITS = [
  'classCredits',
  'maxBookingsPerDay',
  'maxBookingsPerWeek',
  'maxEventsPerMonth',
  'maxAttendeesPerEvent',
] as const;
const NO_LIMITS = Object.fromEntries(LIMITS.map((limit) => [limit, null]));

const yearlyPrice = (plan: Plan) =>
  plan.durationValue ? (priceOf(plan) * (plan.durationType === 'DAYS' ? 365 : 12)) / plan.durationValue : null;

/** Two plans side by side, at the prices that they are on sale for. The quote beneath has the member's own. */
export function PlanComparison({ held, other }: { held: Plan; other: Plan }) {
  const t = useComparisonWording();
  const { money, roughMoney } = useFormats();
  const cycleOf = usePlanCycle();
  const benefitsOf = usePlanBenefits();
  const both = [held, other].map((plan) => ({ plan, benefits: benefitsOf({ ...plan, ...NO_LIMITS }) }));

  function difference() {
    const [before, after] =
      cycleOf(held) === cycleOf(other) ? [priceOf(held), priceOf(other)] : [yearlyPrice(held), yearlyPrice(other)];
    if (before === null || after === null) return null;
    if (Math.abs(after - before) < 0.0005) return t.samePrice;
    const amount = roughMoney(Math.abs(after - before), held.currency);
    return (after > before ? t.more : t.less)(amount, cycleOf(held) === cycleOf(other) ? cycleOf(held) : t.overAYear);
  }

  return (
    <div className="stack">
      <table className="comparison" aria-label={t.comparison}>
        <thead>
          <tr>
            <td />
            {both.map(({ plan }) => (
              <th key={plan.id} scope="col">
                <small className="muted">{plan === held ? t.now : t.next}</small> {plan.name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          <tr>
            <th scope="row">{t.price}</th>
            {both.map(({ plan }) => (
              <td key={plan.id}>
                <strong>{money(priceOf(plan), plan.currency)}</strong> {cycleOf(plan)}
              </td>
            ))}
          </tr>
          {[...new Set(both.flatMap(({ benefits }) => benefits))].map((benefit) => (
            <tr key={benefit}>
              <th scope="row">{benefit}</th>
              {both.map(({ plan, benefits }) => (
                <td key={plan.id} className={benefits.includes(benefit) ? 'saving' : 'muted'}>
                  {benefits.includes(benefit) ? t.yes : t.no}
                </td>
              ))}
            </tr>
          ))}
          {LIMITS.filter((limit) => held[limit] !== null || other[limit] !== null).map((limit) => (
            <tr key={limit}>
              <th scope="row">{t.limits[limit]}</th>
              {both.map(({ plan }) => (
                <td key={plan.id}>{plan[limit] ?? t.noLimit}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <p>{difference()}</p>
    </div>
  );
}
