import { useSession } from '../../session/session.ts';
import { Banner } from '../../ui/banner.tsx';
import { readDraft, renews } from './draft.ts';
import { PlanSummary } from './plan-summary.tsx';
import type { StepProps } from './steps.tsx';
import { TrialWarning } from './warnings.tsx';
import { useWizardWording } from './wizard-wording.ts';

export function ReviewStep({ form: { values }, plan }: StepProps) {
  const t = useWizardWording();
  const { stripeAccountId } = useSession().tenant;
  const { body } = readDraft(values);
  const members = plan?.activeMemberCount ?? 0;
  const repriced = body.price !== plan?.price || body.discountPrice !== plan.discountPrice;
  const whoPaysWhat = body.grandfatherPricing
    ? t.keepOldPrice(members)
    : plan?.stripePriceId
      ? t.stripeKeepsOldPrice
      : t.payNewPrice(members);
  return (
    <>
      {/* Fields that the editor does not hold are kept, so the card shows them too. */}
      <PlanSummary plan={{ ...plan, ...body }} />
      {members > 0 && repriced && renews(values) && <Banner tone="warning">{whoPaysWhat}</Banner>}
      <TrialWarning plan={body} />
      {!stripeAccountId && body.price > 0 && body.isPublic && <Banner tone="warning">{t.noCards}</Banner>}
    </>
  );
}
