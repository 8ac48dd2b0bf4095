import { useState } from 'react';
import type { Subscription } from '../../api/types.ts';
import { useClub } from '../../session/club.ts';
import { LinkButton } from '../../ui/button.tsx';
import { RadioField } from '../../ui/fields.tsx';
import { PlanCard, priceOf } from '../../ui/plan-card.tsx';
import { Empty } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { pathFor } from '../for-whom.ts';
import { type Cycle, cycleOf, type ListedPlan, plansFor, twinOf } from './cycles.ts';
import { NoCardsBanner, needsCard } from './no-cards.tsx';
import { choicesInAddress, orderPath } from './order-address.ts';
import { usePlansWording } from './wording.ts';

export interface Shop<Plan = ListedPlan> {
  plans: Plan[];
  held: Subscription | undefined;
  application?: Subscription | undefined;
  /** Someone else buys for the reader. */
  hasPayer?: boolean;
}

function Offer({ plan, shop: { plans, held, hasPayer } }: { plan: ListedPlan; shop: Shop }) {
  const t = usePlansWording();
  const { money, roughMoney } = useFormats();
  const club = useClub();
  const current = plan.id === held?.membershipPlanId;

  function difference() {
    const twin = twinOf(plan, plans);
    const isYearly = cycleOf(plan) === 'YEARLY';
    const saving = twin ? (isYearly ? 12 * priceOf(twin) - priceOf(plan) : 12 * priceOf(plan) - priceOf(twin)) : 0;
    if (saving >= 0.01) return (isYearly ? t.saves : t.yearlySaves)(money(saving, plan.currency));
    return isYearly && priceOf(plan) > 0 && t.aMonth(roughMoney(priceOf(plan) / 12, plan.currency));
  }

  function action(): [label: string, href: string] {
    const order = orderPath(club?.id ?? '', plan.id, choicesInAddress());
    if (plan.type !== 'SUBSCRIPTION') return [t.buy, order];
    if (!held) return [plan.requiresApproval ? t.apply : t.choose, order];
    return current
      ? [t.manage, pathFor('/membership/manage')]
      : [t.switchTo, pathFor(`/membership/manage?do=plan&plan=${plan.id}`)];
  }

  const [label, href] = action();
  const byStaff = held && !current && plan.requiresApproval;
  const atTheClub = !club?.takesCards && needsCard(plan) && !(held && plan.type === 'SUBSCRIPTION');
  return (
    <PlanCard plan={plan} current={current} note={difference()} heading="h3">
      {hasPayer && !current ? null : atTheClub || byStaff ? (
        <p className="muted">{byStaff ? t.askToSwitch : t.buyAtClub}</p>
      ) : (
        <LinkButton href={href} variant={current ? 'secondary' : 'primary'} aria-label={`${label}: ${plan.name}`}>
          {label}
        </LinkButton>
      )}
    </PlanCard>
  );
}

export function Offers({ shop }: { shop: Shop }) {
  const t = usePlansWording();
  const memberships = shop.plans.filter(({ type }) => type === 'SUBSCRIPTION');
  const extras = shop.plans.filter(({ type }) => type !== 'SUBSCRIPTION');
  const current = memberships.find(({ id }) => id === shop.held?.membershipPlanId);
  const [picked, setCycle] = useState<Cycle | null>(null);
  const cycle = picked ?? (current && cycleOf(current)) ?? 'MONTHLY';
  const cycles = new Set(memberships.map(cycleOf));
  const hasBoth = cycles.has('MONTHLY') && cycles.has('YEARLY');
  const grid = (plans: ListedPlan[]) => (
    <div className="grid">
      {plans.map((plan) => (
        <Offer key={plan.id} plan={plan} shop={shop} />
      ))}
    </div>
  );

  if (shop.plans.length === 0) return <Empty title={t.noPlans}>{t.noPlansAdvice}</Empty>;
  return (
    <>
      {shop.plans.some(needsCard) && <NoCardsBanner />}
      {memberships.length > 0 && (
        <section className="stack">
          <div className="heading">
            <h2>{t.memberships}</h2>
            {hasBoth && (
              <RadioField<Cycle>
                segmented
                name="cycle"
                label={t.billing}
                value={cycle}
                onChange={setCycle}
                options={[
                  { value: 'MONTHLY', label: t.monthly },
                  { value: 'YEARLY', label: t.yearly },
                ]}
              />
            )}
          </div>
          {grid(hasBoth ? plansFor(cycle, memberships) : memberships)}
        </section>
      )}
      {extras.length > 0 && (
        <section className="stack">
          <h2>{t.extras}</h2>
          {grid(extras)}
        </section>
      )}
    </>
  );
}
