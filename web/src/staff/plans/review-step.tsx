import { Banner } from '../../ui/banner.tsx';
import { PlanCard } from '../../ui/plan-card.tsx';
import { readDraft, renews } from './draft.ts';
import type { StepProps } from './steps.tsx';
import { useWizardWording } from './wizard-wording.ts';

export function ReviewStep({ form: { values }, plan }: StepProps) {
  const t = useWizardWording();
  const { body } = readDraft(values);
  const members = plan?.activeMemberCount ?? 0;
  const repriced = body.price !== plan?.price || body.discountPrice !== plan.discountPrice;
  return (
    <>
      <p className="muted">{t.memberView}</p>
      <div className="panel">
        <PlanCard plan={body} heading="h3" />
      </div>
      <ul className="ticks">
        <li>{body.status !== 'ACTIVE' ? t.offSale : body.isPublic ? t.soldOnline : t.soldByStaff}</li>
        {renews(values) && <li>{body.autoRenew ? t.autoRenew : t.renewedByHand}</li>}
      </ul>
      {members > 0 && repriced && renews(values) && (
        <Banner tone="warning">{(body.grandfatherPricing ? t.keepOldPrice : t.payNewPrice)(members)}</Banner>
      )}
    </>
  );
}
