import type { ReactNode } from 'react';
import { useClub } from '../session/club.ts';
import { useFormats } from '../wording/formats.ts';
import { Badge } from './badge.tsx';
import { usePlanBenefits } from './plan-benefits.ts';
import { isBilledByStripe, type PlanOffer } from './plan-offer.ts';
import { usePlanTerms } from './plan-terms.ts';
import { usePlanWording } from './plan-wording.ts';

export const priceOf = (plan: PlanOffer) =>
  isBilledByStripe(plan) ? plan.price : Math.min(plan.price, plan.discountPrice ?? plan.price);

/** "a month", "every 3 months", "paid once". */
export function usePlanCycle() {
  const t = usePlanWording();
  return ({ type, lifetime, durationType, durationValue }: PlanOffer): string => {
    if (lifetime) return t.lifetime;
    if (type !== 'SUBSCRIPTION' || !durationValue) return t.once;
    return durationType === 'DAYS' ? t.perDays(durationValue) : t.perMonths(durationValue);
  };
}

/** "every month", "every 14 days". Null for a plan that never renews. */
export function usePlanInterval() {
  const t = usePlanWording();
  return ({ type, durationType, durationValue }: PlanOffer): string | null =>
    type === 'SUBSCRIPTION' && durationValue
      ? (durationType === 'DAYS' ? t.everyDays : t.everyMonths)(durationValue)
      : null;
}

export function Benefits({ plan }: { plan: PlanOffer }) {
  const benefits = usePlanBenefits()(plan);
  return (
    benefits.length > 0 && (
      <ul className="ticks">
        {benefits.map((benefit) => (
          <li key={benefit}>{benefit}</li>
        ))}
      </ul>
    )
  );
}

export function Terms({ lines }: { lines: string[] }) {
  return (
    lines.length > 0 && (
      <ul className="terms">
        {lines.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    )
  );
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
  const { money, percent } = useFormats();
  const byStripe = isBilledByStripe(plan);
  const clubTax = useClub()?.taxRatePercent ?? 0;
  const taxRatePercent = byStripe ? 0 : clubTax;
  const cycleOf = usePlanCycle();
  const termsOf = usePlanTerms();
  const discount = byStripe ? null : plan.automaticDiscountPercentage;
  const price = priceOf(plan);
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
      <Benefits plan={plan} />
      <Terms lines={termsOf(plan)} />
      {children && <div className="actions">{children}</div>}
    </article>
  );
}
