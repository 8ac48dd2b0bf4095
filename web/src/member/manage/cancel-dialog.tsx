import { api } from '../../api/client.ts';
import { refresh } from '../../api/queries.ts';
import type { Receipt, Subscription } from '../../api/types.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { type Option, RadioField, TextArea } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { useFormats } from '../../wording/formats.ts';
import { isBound, isOwing } from '../holdings.ts';
import { PayForm } from '../pay-form.tsx';
import { usePerson } from '../person.tsx';
import { useContractWording } from './contract-wording.ts';
import { useDialogWording } from './dialog-wording.ts';
import { SeatsFollow } from './membership-card.tsx';

type Way = 'PERIOD_END' | 'REFUND' | 'AT_ONCE' | 'FOR_A_FEE';

interface Props {
  subscription: Subscription;
  mayAskRefund: boolean;
  /** Invoices of earlier periods that are still unpaid. */
  arrears: number;
  onPaid(receipt: Receipt): unknown;
  onClose(): void;
}

function leave(way: Way, subscription: Subscription, reason: string) {
  const { id } = subscription;
  if (way === 'REFUND')
    return api.POST('/cancellation-requests', { body: { subscriptionId: id, reason, refundRequested: true } });
  const atOnce = isBound(subscription) && !isOwing(subscription) ? 'leave-early' : 'cancel';
  const action = way === 'AT_ONCE' ? atOnce : 'cancel-at-period-end';
  return api.POST(`/membership-subscriptions/{id}/${action}`, { params: { path: { id } }, body: { reason } });
}

function useWays({ subscription, mayAskRefund, arrears }: Props): Option<Way>[] {
  const t = { ...useDialogWording(), ...useContractWording() };
  const { date, money } = useFormats();
  const { status, wayOut, cancelAtPeriodEnd, currency } = subscription;
  const [bound, owing] = [isBound(subscription), isOwing(subscription)];
  const { mayPay } = usePerson();
  const ways: Option<Way>[] = [];
  if (wayOut && (bound || !owing) && !cancelAtPeriodEnd) {
    const toPay = wayOut.stillToPay > 0 ? t.willPay(money(wayOut.stillToPay + arrears, currency)) : '';
    const hint = `${toPay} ${owing ? '' : t.atPeriodEndHint}`.trim();
    ways.push({ value: 'PERIOD_END', label: t.atPeriodEnd(date(wayOut.lastDay)), hint });
  }
  if (mayAskRefund)
    ways.push({ value: 'REFUND', label: bound ? t.ask : t.withRefund, hint: bound ? t.askHint : t.withRefundHint });
  const atOnceHint =
    status === 'DEBT' || subscription.debitReversed
      ? t.debtStays
      : status === 'PAST_DUE'
        ? t.invoiceDropped
        : t.atOnceHint;
  if (!bound || (mayPay && !owing && wayOut?.exitFee === 0))
    ways.push({ value: 'AT_ONCE', label: t.atOnce, hint: atOnceHint });
  else if (mayPay && !owing && wayOut?.exitFee) ways.push({ value: 'FOR_A_FEE', label: t.early, hint: t.earlyHint });
  return ways;
}

export function CancelDialog(props: Props) {
  const { subscription, onPaid, onClose } = props;
  const t = useDialogWording();
  const contract = useContractWording();
  const { date } = useFormats();
  const { id, wayOut } = subscription;
  const ways = useWays(props);
  const owing = isOwing(subscription);
  const form = useForm({
    way: owing && !isBound(subscription) ? 'AT_ONCE' : (ways[0]?.value ?? 'AT_ONCE'),
    reason: '',
  });
  const { way, reason } = form.values;

  return (
    <Dialog title={t.cancel(subscription.planName)} onClose={onClose}>
      {wayOut && wayOut.stillToPay > 0 && (
        <p>
          {contract.held(date(wayOut.lastDay))}{' '}
          {wayOut.exitFee === null ? contract.askTheClub : owing && contract.payFirst}
        </p>
      )}
      {ways.length > 0 && (
        <>
          <RadioField {...form.field('way')} label={t.when} options={ways} />
          <SeatsFollow subscription={subscription} />
          <TextArea {...form.field('reason')} label={t.reason} maxLength={1000} />
          {way === 'FOR_A_FEE' ? (
            <PayForm
              send={(options, headers) =>
                api.POST('/membership-subscriptions/{id}/leave-early', {
                  params: { path: { id } },
                  body: { reason, ...options },
                  headers,
                })
              }
              explain={() => contract.earlyMeans}
              onPaid={onPaid}
              onCancel={onClose}
            />
          ) : (
            <Form
              form={form}
              variant={way === 'AT_ONCE' ? 'danger' : 'primary'}
              submitLabel={t.confirmLeaving[way]}
              actions={<Button onClick={onClose}>{t.goBack}</Button>}
              onSubmit={async () => {
                await leave(way, subscription, reason);
                onClose();
                await refresh();
              }}
            />
          )}
        </>
      )}
    </Dialog>
  );
}
