import { recordOf } from '../../model/account.ts';
import { wasReturned } from '../../model/attempt.ts';
import { NO_FUNDS } from '../../model/debit.ts';
import { type Invoice, wasPaidBy } from '../../model/invoice.ts';
import type { Id } from '../../platform/ids.ts';
import { isId } from '../../platform/ids.ts';
import { isReturnOf, mayBeReturned } from '../../rules/debits/clearing.ts';
import type { Context } from '../../store/context.ts';
import { readIntent } from '../../stripe/ask-about-charge.ts';
import { hasMandateEnded } from '../../stripe/customers.ts';
import type { WebhookMessage } from '../../stripe/events.ts';
import { readPayment } from '../../stripe/listings.ts';
import { readDisputes } from '../../stripe/refunds.ts';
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

/** A debit's dispute is its return, and no refund. Answers whether that is what has happened, now or before. */
async function recordReturn(
  open: OpenAccount,
  attemptId: Id<'pay'>,
  invoice: Invoice,
  paymentIntentId: string,
): Promise<boolean> {
  const attempt = recordOf(open.account, attemptId);
  if (mayBeReturned(open.account, attempt)) {
    const disputes = await readDisputes(open.context.services, {
      stripeAccount: attempt.stripeAccount,
      paymentIntentId,
    });
    const lost = disputes.find((dispute) => isReturnOf(invoice, paymentIntentId, dispute));
    // After any other reason the mandate is not used again anyway.
    const mandateEnded =
      lost?.reason === NO_FUNDS &&
      (await hasMandateEnded(open.context.services, attempt.stripeAccount, paymentIntentId));
    if (lost) await recordOutcome(open, attemptId, { type: 'RETURNED', code: lost.reason, mandateEnded });
  }
  return wasReturned(recordOf(open.account, attemptId));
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
  const paid = {
    invoiceId: wasPaidBy(invoice, paymentIntentId) ? invoice.id : null,
    charge: { stripeAccount: account, paymentIntentId },
  };
  if (!type.startsWith('charge.dispute.')) await syncReturns(open, paid, 'refunds');
  else if (!attemptId || !isId('pay', attemptId) || !(await recordReturn(open, attemptId, invoice, paymentIntentId)))
    await syncReturns(open, paid, 'disputes');
  // A dispute turns automatic renewal off, and money that goes back can withdraw an offer or take credit from Stripe.
  await pursueAll(open);
}
