import { api } from '../../api/client.ts';
import type { Plan } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { defineWording } from '../../wording/language.ts';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { byId } from '../parts/typed-values.ts';

const useWording = defineWording({
  en: {
    letStripeBill: 'Let Stripe bill',
    impact:
      "Stripe will bill this plan's new members at its list price. Discounts, tax, promo codes and freezing will not apply to them.",
  },
  tr: {
    letStripeBill: 'Stripe tahsil etsin',
    impact:
      'Bu planın yeni üyelerinden ödemeyi liste fiyatıyla Stripe alır. İndirim, vergi, promosyon kodu ve dondurma onlara uygulanmaz.',
  },
});

/** Shown only for a plan that Stripe could bill and does not yet. */
export function CreateStripePrice({ plan }: { plan: Plan }) {
  const t = useWording();
  const { stripeAccountId } = useSession().tenant;
  const renews = plan.type === 'SUBSCRIPTION' && !plan.lifetime && plan.price > 0 && plan.status !== 'ARCHIVED';
  if (!stripeAccountId || !renews || plan.stripePriceId) return null;
  const create = () => api.POST('/membership-plans/{id}/stripe-price', { ...byId(plan.id), body: {} });
  return (
    <ActionDialog variant="quiet" label={t.letStripeBill} about={plan.name} initial={{}} onSubmit={create}>
      {() => <p>{t.impact}</p>}
    </ActionDialog>
  );
}
