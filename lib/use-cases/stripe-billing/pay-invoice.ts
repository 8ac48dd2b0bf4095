import { recordOf } from '../../model/account.ts';
import type { Invoice } from '../../model/invoice.ts';
import { paymentOf } from '../../model/invoice.ts';
import type { PaymentChoice } from '../../model/order.ts';
import type { Reading } from '../../model/stripe-reading.ts';
import { invoiceIdFor, isUnpaid } from '../../model/stripe-reading.ts';
import { paymentInProgress } from '../../rules/subscriptions/refusals.ts';
import { needsCardholder } from '../../stripe/failures.ts';
import { payStripeInvoice } from '../../stripe/invoices.ts';
import type { CommitOrder } from '../accounts/biller.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { collectAtStripe } from './collect.ts';

/** Pays Stripe's own invoice. Its hosted page stands in for Checkout. */
export function payAtStripe(
  open: OpenAccount,
  { id: invoiceId, memberId, subscriptionId }: Invoice,
  { seen, invoices }: Reading,
  payment: PaymentChoice,
): CommitOrder {
  const unpaid = invoices.filter(isUnpaid).find(({ id }) => invoiceIdFor(memberId, id) === invoiceId);
  if (!unpaid) throw paymentInProgress();
  if (payment === 'CHECKOUT' || (payment === 'CARD' && !seen.hasWayToPay)) {
    const receipt = { open, subscriptionId, invoiceId, checkoutUrl: unpaid.pageUrl };
    return async () => async () => receipt;
  }
  return collectAtStripe(open, subscriptionId, {
    async send(keyed, present) {
      try {
        await payStripeInvoice(
          open.context.services,
          unpaid.id,
          { offline: payment === 'OFFLINE', present },
          keyed('collect'),
        );
        return null;
      } catch (error) {
        if (!needsCardholder(error)) throw error;
        return unpaid.pageUrl;
      }
    },
    isDone: () => paymentOf(recordOf(open.account, invoiceId)) !== null,
    invoiceId: () => invoiceId,
  });
}
