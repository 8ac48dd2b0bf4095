import { type Account, apply, type Facts, nextId, recordOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { type Invoice, paymentOf } from '../../model/invoice.ts';
import type { Refund } from '../../model/refund.ts';
import { type Minor, money, negate, sum, toMajor } from '../../platform/money.ts';
import { conflict, invalidField } from '../../platform/refusal.ts';
import { inStripeSteps } from '../../platform/stripe-amounts.ts';
import { refundable, withdrawFunding } from '../subscriptions/funding.ts';
import { openTask } from '../tasks/open-task.ts';
import { startCardRefund } from './start-refund.ts';

/** Counts money as gone back against an invoice, or with a negative amount as not gone back after all. */
function countRefund(account: Account, invoice: Invoice, amount: Minor): Account {
  const subscription = recordOf(account, invoice.subscriptionId);
  return apply(
    account,
    { ...invoice, amountRefunded: sum(invoice.amountRefunded, amount) },
    withdrawFunding(subscription, invoice.id, amount),
  );
}

export function uncountRefund(account: Account, { invoiceId, amount }: Refund): Account {
  return invoiceId ? countRefund(account, recordOf(account, invoiceId), negate(amount)) : account;
}

/** Records a refund that has already been made, or that staff will make, outside Dues. */
export function recordRefund(
  account: Account,
  fields: Omit<Refund, 'kind' | 'version' | 'createdAt'>,
  { now }: Facts,
): Account {
  const { id: refundId, invoiceId, amount, currency, source } = fields;
  return apply(
    invoiceId ? countRefund(account, recordOf(account, invoiceId), amount) : account,
    { kind: 'refund', version: 0, ...fields, createdAt: now },
    event('REFUND_MADE', { refundId, invoiceId, amount: money(amount, currency), source }),
  );
}

/** The most that can be sent back now, given at most `wanted`. */
export function refundableOf(account: Account, invoice: Invoice, wanted?: Minor): Minor {
  const left = refundable(recordOf(account, invoice.subscriptionId), invoice);
  const amount = wanted !== undefined && wanted < left ? wanted : left;
  return paymentOf(invoice)?.method === 'CARD' ? inStripeSteps(amount, invoice.currency) : amount;
}

/** A card payment is refunded through Stripe. An offline one is recorded, and opens a task to hand the money back. */
export function refundInvoice(
  account: Account,
  invoice: Invoice,
  asked: Minor | undefined,
  reason: string | null,
  facts: Facts,
): Account {
  const { id: invoiceId, currency } = invoice;
  const payment = paymentOf(invoice);
  const left = refundableOf(account, invoice);
  const amount = asked ?? left;
  if (!payment) throw conflict('INVOICE_NOT_PAID', 'This invoice has not been paid, so there is nothing to refund.');
  if (left === 0) throw conflict('NOTHING_TO_REFUND', 'Nothing is left to refund on this invoice.');
  if (amount > left)
    throw conflict(
      'REFUND_TOO_LARGE',
      `At most ${toMajor(left, currency)} ${currency} is left to refund on this invoice. Ask for that or less.`,
    );
  if (amount === 0 || refundableOf(account, invoice, amount) !== amount) {
    throw invalidField('amount', `amount must be above 0, and an amount that Stripe can send in ${currency}`);
  }

  if (payment.method === 'CARD') {
    const charge = { stripeAccount: payment.stripeAccount, paymentIntentId: payment.paymentIntentId };
    return startCardRefund(
      countRefund(account, invoice, amount),
      { invoiceId, charge, amount, currency, reason },
      facts,
    );
  }
  const state = { status: 'MADE', stripeId: null } as const;
  const recorded = recordRefund(
    account,
    { id: nextId(account, 'ref'), invoiceId, source: 'OFFLINE', charge: null, amount, currency, reason, state },
    facts,
  );
  return openTask(
    recorded,
    { taskKind: 'MANUAL_REFUND', about: invoiceId, amount: money(amount, currency), note: reason },
    facts,
  );
}
