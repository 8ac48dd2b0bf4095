import type { Account, Facts } from '../../model/account.ts';
import { apply, nextId, recordOf } from '../../model/account.ts';
import { nameOfActor } from '../../model/actor.ts';
import { SCHEMES } from '../../model/debit.ts';
import { event } from '../../model/event.ts';
import { debitIn, type Invoice, isOnItsWay, keptOf, type Payment, paymentOf, sumOfLines } from '../../model/invoice.ts';
import type { Refund } from '../../model/refund.ts';
import { isLive } from '../../model/subscription.ts';
import { DAY, elapsed } from '../../platform/calendar.ts';
import type { Minor } from '../../platform/money.ts';
import { money, toMajor } from '../../platform/money.ts';
import { conflict, invalidField } from '../../platform/refusal.ts';
import { inStripeSteps } from '../../platform/stripe-amounts.ts';
import { cancel } from '../subscriptions/leave.ts';
import { openTask } from '../tasks/open-task.ts';
import { countRefund, toBank } from './count-refund.ts';
import { startCardRefund } from './start-refund.ts';

/** Records a refund that has already been made, or that staff will make, outside Dues. */
export function recordRefund(
  account: Account,
  fields: Omit<Refund, 'kind' | 'version' | 'createdAt'>,
  facts: Facts,
): Account {
  const { id: refundId, invoiceId, amount, currency, source } = fields;
  const [counted, fromCredit] = countRefund(account, fields, amount, facts);
  const madeBy = source === 'OFFLINE' ? nameOfActor(facts.actor) : null;
  return apply(
    counted,
    { kind: 'refund', version: 0, ...fields, fromCredit, madeBy, createdAt: facts.now },
    event('REFUND_MADE', { refundId, invoiceId, amount: money(amount, currency), source, ...toBank(account, fields) }),
  );
}

/** The most that can be sent back now, given at most `wanted`. */
export function refundableOf(invoice: Invoice, wanted?: Minor): Minor {
  const left = keptOf(invoice);
  const amount = wanted !== undefined && wanted < left ? wanted : left;
  return paymentOf(invoice)?.method === 'CARD' ? inStripeSteps(amount, invoice.currency) : amount;
}

function schemeAllows(payment: Payment, amount: Minor, { now }: Facts): boolean {
  const debit = debitIn(payment);
  if (!debit) return true;
  const { refundDays, refundsInPart } = SCHEMES[debit.scheme];
  return elapsed(payment.at, now) < refundDays * DAY && (refundsInPart || amount === payment.amount);
}

/**
 * A payment through Stripe is refunded there. An offline one, or what a debit's scheme does not allow, is recorded, and
 * opens a task to hand the money back.
 */
export function refundInvoice(
  account: Account,
  invoice: Invoice,
  asked: Minor | undefined,
  reason: string | null,
  facts: Facts,
): Account {
  const { id: invoiceId, currency } = invoice;
  const payment = paymentOf(invoice);
  const left = refundableOf(invoice);
  const amount = asked ?? left;
  if (!payment) throw conflict('INVOICE_NOT_PAID', 'This invoice has not been paid, so there is nothing to refund.');
  if (isOnItsWay(payment))
    throw conflict(
      'DEBIT_NOT_CLEARED',
      `The bank debit for invoice ${invoice.number} is still on its way, and may yet fail. Refund it once it has cleared.`,
    );
  if (payment.amount === 0 && sumOfLines(invoice.lines, 'BALANCE') < 0)
    throw conflict(
      'NOTHING_TO_REFUND',
      'This invoice was paid from the balance. Refund the payment that the balance came from, or approve a cancellation request.',
    );
  if (left === 0) throw conflict('NOTHING_TO_REFUND', 'Nothing is left to refund on this invoice.');
  if (amount > left)
    throw conflict(
      'REFUND_TOO_LARGE',
      `At most ${toMajor(left, currency)} ${currency} is left to refund on this invoice. Ask for that or less.`,
    );
  if (amount === 0 || refundableOf(invoice, amount) !== amount) {
    throw invalidField('amount', `amount must be above 0, and an amount that Stripe can send in ${currency}`);
  }

  if (payment.method === 'CARD' && schemeAllows(payment, amount, facts)) {
    const charge = { stripeAccount: payment.stripeAccount, paymentIntentId: payment.paymentIntentId };
    return startCardRefund(account, { invoiceId, charge, amount, currency, reason }, facts);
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

/** Also ends the pack or membership that the invoice was for, if it is still live. */
export function refundAndRevoke(
  account: Account,
  invoice: Invoice,
  asked: Minor | undefined,
  reason: string | null,
  facts: Facts,
): Account {
  const subscription = recordOf(account, invoice.subscriptionId);
  const ended = isLive(subscription) ? cancel(account, subscription, { cause: 'REFUNDED', reason }, facts) : account;
  return refundInvoice(ended, invoice, asked, reason, facts);
}
