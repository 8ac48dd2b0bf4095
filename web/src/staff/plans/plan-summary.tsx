import type { ReactNode } from 'react';
import { Facts } from '../../ui/page.tsx';
import { PlanCard } from '../../ui/plan-card.tsx';
import { useCommonWording } from '../../wording/common.ts';
import { useFormats } from '../../wording/formats.ts';
import { useStaffWording } from '../wording.ts';
import { useContractWording } from './contract-wording.ts';
import { type PlanBody, renews } from './draft.ts';
import { BilledByStripe } from './warnings.tsx';
import { useWizardWording } from './wizard-wording.ts';

type Fact = [label: string, value: ReactNode];

/** The whole of a plan: the card that members see, and then all that the card does not say. */
export function PlanSummary({ plan }: { plan: PlanBody }) {
  const t = { ...useStaffWording(), ...useWizardWording() };
  const contract = useContractWording();
  const { days } = useCommonWording();
  const { money, percent } = useFormats();
  const yesOrNo = (holds: boolean) => (holds ? t.yes : t.no);
  const { discountPrice, automaticDiscountPercentage: discount, gracePeriodDays } = plan;
  const renewal: Fact[] = [
    [t.autoRenew, yesOrNo(plan.autoRenew || Boolean(plan.stripePriceId))],
    [t.grandfather, yesOrNo(plan.grandfatherPricing)],
    [t.proration, yesOrNo(plan.prorationEnabled)],
    [t.trialRequiresCard, plan.trialDays > 0 && yesOrNo(plan.trialRequiresCard)],
    [t.freezeDays, plan.maxFreezeDays || t.none],
    [contract.memberFreeze, plan.maxFreezeDays ? contract.freezers[plan.memberFreeze] : null],
    [
      contract.leavingEarly,
      (plan.commitmentPeriods || plan.noticeDays) && plan.earlyExitFee === null ? contract.onlyByStaff : null,
    ],
    [t.grace, gracePeriodDays === null ? t.asTheClub : days(gracePeriodDays)],
    [t.stripePriceId, plan.stripePriceId],
  ];
  return (
    <>
      <p className="muted">{t.memberView}</p>
      <div className="panel">
        <PlanCard plan={plan} heading="h3" />
      </div>
      <BilledByStripe priceId={plan.stripePriceId} />
      <Facts
        items={[
          [t.status, plan.status !== 'ACTIVE' ? t.offSale : plan.isPublic ? t.soldOnline : t.soldByStaff],
          [t.type, t.types[plan.type]],
          [t.programId, plan.programId],
          [t.family, plan.family],
          [t.code, plan.code],
          [t.sortOrder, plan.sortOrder],
          [t.taxInclusion, yesOrNo(plan.taxInclusion)],
          [t.discountPrice, discountPrice !== null && money(discountPrice, plan.currency)],
          [t.discountWhen, discount ? `${t.discountWhens[plan.automaticDiscountWhen]} (${percent(discount)})` : null],
          [t.seats, plan.seats || null],
          [t.creditsEachPeriod, plan.type === 'SUBSCRIPTION' && (plan.classCredits ?? t.unlimited)],
          [t.overlapping, yesOrNo(plan.allowOverlappingBookings)],
          ...(renews(plan) ? renewal : []),
        ]}
      />
    </>
  );
}
