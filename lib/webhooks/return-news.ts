import { recordOf } from '../accounts/account.ts';
import { paymentOf } from '../invoices/invoice.ts';
import { readIntent, settle } from '../payments/pursue.ts';
import { onAccount } from '../platform/stripe.ts';
import { syncReturns } from '../refunds/sync-returns.ts';
import type { Context } from '../tenants/context.ts';
import { openAttempt } from './payment-news.ts';
import type { WebhookMessage } from './receive.ts';

/** A refund or dispute names only its payment, whose metadata leads to the attempt and so to the member. */
export async function hearOfReturn(
  context: Context,
  { type, account, paymentIntentId }: Pick<WebhookMessage, 'type' | 'account' | 'paymentIntentId'>,
): Promise<void> {
  if (!paymentIntentId) return;
  const { client } = await context.services.stripe();
  const { metadata } = await client.v1.paymentIntents.retrieve(paymentIntentId, {}, onAccount(account));
  const opened = await openAttempt(context, metadata.duesAttemptId);
  if (!opened?.attempt.invoiceId) return;
  const { open, attempt } = opened;

  // This can arrive before the news of the payment itself.
  if (attempt.state.status !== 'SUCCEEDED')
    await settle(open, attempt.id, await readIntent(context.services, attempt, paymentIntentId));
  const invoice = recordOf(open.account, opened.attempt.invoiceId);
  const payment = paymentOf(invoice);
  const invoiceId = payment?.method === 'CARD' && payment.paymentIntentId === paymentIntentId ? invoice.id : null;
  await syncReturns(
    open,
    { invoiceId, charge: { stripeAccount: account, paymentIntentId } },
    type.startsWith('charge.dispute.') ? 'disputes' : 'refunds',
  );
}
