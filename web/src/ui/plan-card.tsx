import type { ReactNode } from 'react';
import type { Plan } from '../api/types.ts';
import { useSession } from '../session/session.ts';
import { useCommonWording } from '../wording/common.ts';
import { useFormats } from '../wording/formats.ts';
import { Badge } from './badge.tsx';
import { usePlanWording } from './plan-wording.ts';

/** A draft in a form fits too. */
export type PlanOffer = Pick<Plan, 'name' | 'type' | 'price' | 'currency'> & Partial<Plan>;

export const priceOf = ({ price, discountPrice }: PlanOffer) => Math.min(price, discountPrice ?? price);

/** "a month", "every 3 months", "paid once". */
export function usePlanCycle() {
  const t = usePlanWording();
  return ({ type, lifetime, durationType, durationValue }: PlanOffer): string => {
    if (lifetime) return t.lifetime;
    if (type !== 'SUBSCRIPTION' || !durationValue) return t.once;
    return durationType === 'DAYS' ? t.perDays(durationValue) : t.perMonths(durationValue);
  };
}

interface Props {
  plan: PlanOffer;
  current?: boolean;
  /** A line under the price. */
  note?: ReactNode;
  heading?: 'h2' | 'h3';
  /** What can be done with the plan. */
  children?: ReactNode;
}

export function PlanCard({ plan, current, note, heading: Heading = 'h2', children }: Props) {
  const t = usePlanWording();
  const { days, months } = useCommonWording();
  const { money, percent } = useFormats();
  const { taxRatePercent } = useSession().tenant;
  const cycleOf = usePlanCycle();
  const { classCredits, durationValue, automaticDiscountPercentage: discount } = plan;
  const price = priceOf(plan);
  const isMembership = plan.type === 'SUBSCRIPTION';
  const benefits = [
    classCredits && (isMembership ? t.classesEachPeriod : t.classes)(classCredits),
    ...(plan.benefits ?? []),
    !isMembership && durationValue && t.validFor((plan.durationType === 'DAYS' ? days : months)(durationValue)),
    plan.maxFreezeDays && t.freeze(plan.maxFreezeDays),
  ].filter(Boolean);
  return (
    <article className={current ? 'card plan current' : 'card plan'}>
      <div className="heading">
        <Heading>{plan.name}</Heading>
        {current && <Badge>{t.current}</Badge>}
      </div>
      <div>
        <p className="price">
          <strong>{price === 0 ? t.free : money(price, plan.currency)}</strong> {price > 0 && cycleOf(plan)}
        </p>
        {price < plan.price && (
          <p className="muted">
            {t.was} <s>{money(plan.price, plan.currency)}</s>
          </p>
        )}
        {price > 0 && taxRatePercent > 0 && !plan.taxInclusion && (
          <p className="muted">{t.plusTax(percent(taxRatePercent))}</p>
        )}
        {note && <p className="saving">{note}</p>}
        {discount ? (
          <p className="saving">{t.discount[plan.automaticDiscountWhen ?? 'ALWAYS'](percent(discount))}</p>
        ) : null}
        {plan.trialDays ? <p className="saving">{t.trial(plan.trialDays)}</p> : null}
      </div>
      {plan.description && <p className="muted">{plan.description}</p>}
      {benefits.length > 0 && (
        <ul className="ticks">
          {[...new Set(benefits)].map((benefit) => (
            <li key={String(benefit)}>{benefit}</li>
          ))}
        </ul>
      )}
      {children && <div className="actions">{children}</div>}
    </article>
  );
}
