import { api } from '../../api/client.ts';
import { useIdempotent } from '../../api/paying.ts';
import type { Invoice, Subscription } from '../../api/types.ts';
import { amountOf, parseAmount } from '../../ui/amount.ts';
import { Banner } from '../../ui/banner.tsx';
import { AmountField, CheckField, TextField } from '../../ui/fields.tsx';
import { useInvoiceName } from '../../ui/invoice-name.tsx';
import { useDebitWording } from '../../wording/debits.ts';
import { useFormats } from '../../wording/formats.ts';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { amountAsText, byId, textOrNull } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useActionWording } from './action-wording.ts';
import { isLive } from './subscription-actions.tsx';

export function Refund({ invoice, subscription }: { invoice: Invoice; subscription: Subscription | undefined }) {
  const t = { ...useStaffWording(), ...useActionWording() };
  const invoiceName = useInvoiceName();
  const { date } = useFormats();
  const { refundAdvice } = useDebitWording();
  const once = useIdempotent();
  const refundable = Number((invoice.amountPaid - invoice.amountRefunded).toFixed(4));
  if (refundable <= 0 || invoice.debit === 'ON_ITS_WAY') return null;

  const held = subscription && isLive(subscription) ? subscription : null;
  /** Ending a membership from any invoice also ends the days that its other invoices paid for. */
  const paidThrough = held?.planType === 'SUBSCRIPTION' && held.currentPeriodEnd;
  const initial = { amount: amountAsText(refundable), reason: '', revoke: null as boolean | null };
  /** Until staff choose, a pack or course goes with its money when all of that goes back. */
  const revokes = ({ amount, revoke }: typeof initial) =>
    held !== null && (revoke ?? (held.planType !== 'SUBSCRIPTION' && parseAmount(amount) === refundable));

  function refund(values: typeof initial) {
    const { amount, reason } = values;
    const body = { amount: amountOf(amount, 'amount'), reason: textOrNull(reason), revoke: revokes(values) };
    return once((headers) => api.POST('/invoices/{id}/refund', { ...byId(invoice.id), body, headers }));
  }

  return (
    <ActionDialog
      variant="quiet"
      about={invoiceName(invoice)}
      label={t.refund}
      danger
      initial={initial}
      onSubmit={refund}
    >
      {({ field, values }) => (
        <>
          <p>{invoice.payment === 'OFFLINE' ? t.refundByHand : invoice.debit ? refundAdvice : t.refundToCard}</p>
          <AmountField {...field('amount')} label={t.amount} currency={invoice.currency} required />
          {held && (
            <CheckField
              {...field('revoke')}
              value={revokes(values)}
              label={t.revoke(held.planName)}
              hint={revokes(values) ? t.revokeOn : t.revokeOff}
            />
          )}
          {revokes(values) && paidThrough && <Banner tone="warning">{t.revokeForfeits(date(paidThrough))}</Banner>}
          <TextField {...field('reason')} label={t.optional(t.reason)} />
        </>
      )}
    </ActionDialog>
  );
}
