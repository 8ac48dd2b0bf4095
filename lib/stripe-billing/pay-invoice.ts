import { recordOf } from '../accounts/account.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { type Invoice, paymentOf } from '../invoices/invoice.ts';
import type { PaymentChoice } from '../payments/order.ts';
import type { Receipt } from '../payments/paying-call.ts';
import { paymentInProgress } from '../payments/place-order.ts';
import { collectAtStripe } from './collect.ts';
import { isUnpaid, paymentMethodOf, type Reading } from './reading.ts';
import { invoiceIdFor } from './stripe-invoice.ts';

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
