import { useSession } from '../../session/session.ts';
import { Banner } from '../../ui/banner.tsx';
import type { PlanBody } from './draft.ts';
import { useWizardWording } from './wizard-wording.ts';

export function TrialWarning({ plan }: { plan: PlanBody }) {
  const { trialWarnings: t } = useWizardWording();
  const { stripeAccountId, features } = useSession().tenant;
  function reason() {
    if (plan.trialDays === 0 || plan.price === 0) return null;
    if (!stripeAccountId) return plan.trialRequiresCard ? t.cannotStart : t.noCards;
    if (plan.stripePriceId) return null;
    if (!features.includes('AUTOMATED_BILLING')) return t.billingOff;
    return plan.autoRenew ? null : t.byHand;
  }
  return (
    reason() && (
      <Banner tone="warning" title={t.title}>
        {reason()}
      </Banner>
    )
  );
}

export function BilledByStripe({ priceId }: { priceId: string | null }) {
  const t = useWizardWording();
  return priceId?.trim() && <Banner title={t.billedByStripe}>{t.stripeImpact}</Banner>;
}
