import { useClub } from '../../session/club.ts';
import { Banner } from '../../ui/banner.tsx';
import { priceOf } from '../../ui/plan-card.tsx';
import type { PlanOffer } from '../../ui/plan-offer.ts';
import { usePlansWording } from './wording.ts';

/** An application is taken without one, and can be paid for at the desk. */
export const needsCard = (plan: PlanOffer) =>
  (priceOf(plan) > 0 || Boolean(plan.joiningFee)) &&
  !plan.requiresApproval &&
  !(plan.trialDays && !plan.trialRequiresCard);

/** Nothing, in a club that takes cards. */
export function NoCardsBanner() {
  const t = usePlansWording();
  return (
    useClub()?.takesCards === false && (
      <Banner tone="warning" title={t.noCards}>
        {t.noCardsAdvice}
      </Banner>
    )
  );
}
