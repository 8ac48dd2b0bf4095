import { api } from '../../api/client.ts';
import type { Plan } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { byId } from '../parts/typed-values.ts';
import { renews } from './draft.ts';
import { useWizardWording } from './wizard-wording.ts';

/** Shown only for a plan that Stripe could bill and does not yet. */
export function CreateStripePrice({ plan }: { plan: Plan }) {
  const t = useWizardWording();
  const { stripeAccountId } = useSession().tenant;
  const billable = renews(plan) && plan.price > 0 && plan.status !== 'ARCHIVED';
  if (!stripeAccountId || !billable || plan.stripePriceId) return null;
  const create = () => api.POST('/membership-plans/{id}/stripe-price', { ...byId(plan.id), body: {} });
  return (
    <ActionDialog label={t.moveToStripe} about={plan.name} initial={{}} onSubmit={create}>
      {() => (
        <>
          <strong>{t.stripeNotNeeded}</strong>
          <p>{t.stripeImpact}</p>
        </>
      )}
    </ActionDialog>
  );
}
