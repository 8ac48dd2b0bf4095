import { api } from '../../api/client.ts';
import type { Member, Subscription } from '../../api/types.ts';
import { TextField } from '../../ui/fields.tsx';
import { defineWording } from '../../wording/language.ts';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { byId } from '../parts/typed-values.ts';

const useWording = defineWording({
  en: {
    takeOver: 'Take over billing',
    takeOverImpact: "Stripe's subscription ends with its period, and Dues bills the saved card from that day.",
    link: 'Link a Stripe subscription',
    id: "The subscription's id at Stripe",
    idHint: 'It starts with sub_, and its price must belong to one of your plans.',
  },
  tr: {
    takeOver: 'Tahsilatı devral',
    takeOverImpact: 'Stripe aboneliği dönem sonunda biter; o günden sonra ödemeyi kayıtlı karttan Dues alır.',
    link: 'Stripe aboneliği bağla',
    id: 'Aboneliğin Stripe kimliği',
    idHint: 'sub_ ile başlar ve fiyatı planlarınızdan birine ait olmalıdır.',
  },
});

export function TakeOver({ subscription: { id } }: { subscription: Subscription }) {
  const t = useWording();
  const takeOver = () => api.POST('/membership-subscriptions/{id}/take-over', { ...byId(id), body: {} });
  return (
    <ActionDialog label={t.takeOver} initial={{}} onSubmit={takeOver}>
      {() => <p>{t.takeOverImpact}</p>}
    </ActionDialog>
  );
}

export function LinkStripeSubscription({ member: { id } }: { member: Member }) {
  const t = useWording();
  const link = ({ stripeSubscriptionId: typed }: { stripeSubscriptionId: string }) =>
    api.POST('/members/{id}/stripe-subscription', { ...byId(id), body: { stripeSubscriptionId: typed.trim() } });
  return (
    <ActionDialog variant="quiet" label={t.link} initial={{ stripeSubscriptionId: '' }} onSubmit={link}>
      {({ field }) => <TextField {...field('stripeSubscriptionId')} label={t.id} hint={t.idHint} required />}
    </ActionDialog>
  );
}
