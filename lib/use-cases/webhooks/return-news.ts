import { recordOf } from '../../model/account.ts';
import { paymentOf } from '../../model/invoice.ts';
import type { Context } from '../../store/context.ts';
import { readIntent } from '../../stripe/ask-about-charge.ts';
import type { WebhookMessage } from '../../stripe/events.ts';
import { readPayment } from '../../stripe/listings.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { pursueAll } from '../payments/pursue.ts';
import { recordOutcome } from '../payments/record-outcome.ts';
import { syncReturns } from '../refunds/sync-returns.ts';
import { openStripeInvoice } from './billing-news.ts';
import { findAttempt } from './payment-news.ts';

async function openOwnInvoice(context: Context, attemptId: string, paymentIntentId: string) {
  const attempt = await findAttempt(context, attemptId);
  if (!attempt?.invoiceId) return null;
  const open = await OpenAccount.holding(context, attempt.id, 'pay', 'payment');
  // This can arrive before the news of the payment itself.
  if (attempt.state.status !== 'SUCCEEDED')
    await recordOutcome(open, attempt.id, await readIntent(context.services, attempt, paymentIntentId));
  return { open, invoice: recordOf(open.account, attempt.invoiceId) };
}

/** A refund or dispute names only its payment, which leads to Dues's attempt or to Stripe's invoice, and so to the member. */
export async function hearOfReturn(
  context: Context,
  { type, account, paymentIntentId }: Pick<WebhookMessage, 'type' | 'account' | 'paymentIntentId'>,
): Promise<void> {
  if (!paymentIntentId) return;
  const { attemptId } = await readPayment(context.services, account, paymentIntentId);
  const opened = attemptId
    ? await openOwnInvoice(context, attemptId, paymentIntentId)
    : await openStripeInvoice(context, account, paymentIntentId);
  if (!opened) return;
  const { open, invoice } = opened;
  const payment = paymentOf(invoice);
  const invoiceId = payment?.method === 'CARD' && payment.paymentIntentId === paymentIntentId ? invoice.id : null;
  await syncReturns(
    open,
    { invoiceId, charge: { stripeAccount: account, paymentIntentId } },
    type.startsWith('charge.dispute.') ? 'disputes' : 'refunds',
  );
  // A dispute turns automatic renewal off, and money that goes back can withdraw an offer or take credit from Stripe.
  await pursueAll(open);
}
