import { api } from '../../api/client.ts';
import { refresh } from '../../api/queries.ts';
import type { Subscription } from '../../api/types.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { type Option, RadioField, TextArea } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { useFormats } from '../../wording/formats.ts';
import { isOwing } from '../holdings.ts';
import { useDialogWording } from './dialog-wording.ts';

type Way = 'PERIOD_END' | 'REFUND' | 'AT_ONCE';

interface Props {
  subscription: Subscription;
  mayAskRefund: boolean;
  onClose(): void;
}

function leave(way: Way, id: string, reason: string) {
  if (way === 'REFUND')
    return api.POST('/cancellation-requests', { body: { subscriptionId: id, reason, refundRequested: true } });
  const action = way === 'AT_ONCE' ? 'cancel' : 'cancel-at-period-end';
  return api.POST(`/membership-subscriptions/{id}/${action}`, { params: { path: { id } }, body: { reason } });
}

export function CancelDialog({ subscription, mayAskRefund, onClose }: Props) {
  const t = useDialogWording();
  const { date } = useFormats();
  const { id, status, planType, currentPeriodEnd: end, cancelAtPeriodEnd } = subscription;
  const ways: Option<Way>[] = [];
  if (end && planType === 'SUBSCRIPTION' && !isOwing(subscription) && !cancelAtPeriodEnd)
    ways.push({ value: 'PERIOD_END', label: t.atPeriodEnd(date(end)), hint: t.atPeriodEndHint });
  if (mayAskRefund) ways.push({ value: 'REFUND', label: t.withRefund, hint: t.withRefundHint });
  const atOnceHint = status === 'DEBT' ? t.debtStays : status === 'PAST_DUE' ? t.invoiceDropped : t.atOnceHint;
  ways.push({ value: 'AT_ONCE', label: t.atOnce, hint: atOnceHint });
  const form = useForm({ way: isOwing(subscription) ? 'AT_ONCE' : (ways[0]?.value ?? 'AT_ONCE'), reason: '' });

  return (
    <Dialog title={t.cancel(subscription.planName)} onClose={onClose}>
      <Form
        form={form}
        variant={form.values.way === 'AT_ONCE' ? 'danger' : 'primary'}
        submitLabel={t.confirmLeaving[form.values.way]}
        actions={<Button onClick={onClose}>{t.goBack}</Button>}
        onSubmit={async ({ way, reason }) => {
          await leave(way, id, reason);
          onClose();
          await refresh();
        }}
      >
        <RadioField {...form.field('way')} label={t.when} options={ways} />
        <TextArea {...form.field('reason')} label={t.reason} />
      </Form>
    </Dialog>
  );
}
