import { recordOf } from '../accounts/account.ts';
import { paymentOf } from '../invoices/invoice.ts';
import { readIntent, settle } from '../payments/pursue.ts';
import { onAccount } from '../platform/stripe.ts';
import { syncReturns } from '../refunds/sync-returns.ts';
import { dueAtStripe, trySync } from '../stripe-billing/follow.ts';
import type { Context } from '../tenants/context.ts';
import { openStripeInvoice } from './billing-news.ts';
import { openAttempt } from './payment-news.ts';
import type { WebhookMessage } from './receive.ts';

async function openOwnInvoice(context: Context, attemptId: string, paymentIntentId: string) {
  const opened = await openAttempt(context, attemptId);
  if (!opened?.attempt.invoiceId) return null;
  const { open, attempt } = opened;
  // This can arrive before the news of the payment itself.
  if (attempt.state.status !== 'SUCCEEDED')
    await settle(open, attempt.id, await readIntent(context.services, attempt, paymentIntentId));
  return { open, invoice: recordOf(open.account, opened.attempt.invoiceId) };
}

/** A refund or dispute names only its payment, which leads to Dues's attempt or to Stripe's invoice, and so to the member. */
export async function hearOfReturn(
  context: Context,
  { type, account, paymentIntentId }: Pick<WebhookMessage, 'type' | 'account' | 'paymentIntentId'>,
): Promise<void> {
  if (!paymentIntentId) return;
  const { client } = await context.services.stripe();
  const { metadata } = await client.v1.paymentIntents.retrieve(paymentIntentId, {}, onAccount(account));
  const opened = metadata.duesAttemptId
    ? await openOwnInvoice(context, metadata.duesAttemptId, paymentIntentId)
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
  // A dispute turns automatic renewal off.
  for (const { id } of dueAtStripe(open)) await trySync(open, id);
}
