import { recordOf } from '../../model/account.ts';
import { type Invoice, paymentOf } from '../../model/invoice.ts';
import type { PaymentChoice } from '../../model/order.ts';
import { paymentInProgress } from '../../rules/payments/place-order.ts';
import { invoiceIdFor } from '../../rules/stripe-billing/stripe-invoice.ts';
import { isUnpaid, paymentMethodOf, type Reading } from '../../stripe/subscriptions.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import type { Receipt } from '../payments/paying-call.ts';
import { collectAtStripe } from './collect.ts';

/** Pays Stripe's own invoice, which also ends Stripe's retries. Its hosted page stands in for Checkout. */
export async function payAtStripe(
  open: OpenAccount,
  { id: invoiceId, memberId, subscriptionId }: Invoice,
  { source, invoices }: Reading,
  payment: PaymentChoice,
): Promise<Receipt> {
  const unpaid = invoices.filter(isUnpaid).find(({ id }) => invoiceIdFor(memberId, id) === invoiceId);
  if (!unpaid) throw paymentInProgress();
  const receipt = { open, subscriptionId, invoiceId, checkoutUrl: null };
  if (payment === 'CHECKOUT' || (payment === 'CARD' && !paymentMethodOf(source)))
    return { ...receipt, checkoutUrl: unpaid.hosted_invoice_url ?? null };

  await collectAtStripe(open, subscriptionId, {
    send: (v1, options) => v1.invoices.pay(unpaid.id, payment === 'OFFLINE' ? { paid_out_of_band: true } : {}, options),
    isDone: () => paymentOf(recordOf(open.account, invoiceId)) !== null,
  });
  return receipt;
}
