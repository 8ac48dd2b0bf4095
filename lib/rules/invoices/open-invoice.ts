import { type Account, answeringFor, type Facts, recordOf, unresolvedAttemptOf } from '../../model/account.ts';
import { type Invoice, isOnItsWay, isOpen, isOwed, paymentOf } from '../../model/invoice.ts';
import type { Order } from '../../model/order.ts';
import { hasStatus, isLive } from '../../model/subscription.ts';
import { addDuration, DAY, elapsed } from '../../platform/calendar.ts';
import { conflict } from '../../platform/refusal.ts';
import { followReversals } from '../debits/behind.ts';
import { isFundedBy } from '../ledger/money-back.ts';
import { restartsWhenPaid } from '../renewals/renewal-start.ts';
import { abandonOffer } from '../subscriptions/abandon-offer.ts';
import { cancel } from '../subscriptions/leave.ts';
import { voidInvoice } from './issue.ts';

function requireOpen(invoice: Invoice): void {
  if (isOpen(invoice)) return;
  if (isOnItsWay(paymentOf(invoice)))
    throw conflict(
      'DEBIT_ON_ITS_WAY',
      'A bank debit for this invoice is on its way. If it fails, the invoice is owed again.',
    );
  throw invoice.state.status === 'PAID'
    ? conflict('INVOICE_PAID', 'This invoice is already paid. To give the money back, refund it.')
    : conflict('INVOICE_VOID', 'This invoice is void, and nothing is owed on it.');
}

export function payOpenInvoice(account: Account, invoice: Invoice, facts: Facts): Order {
  const { today, now } = facts;
  requireOpen(invoice);
  // An offer was priced for its day. Reopening its page daily would keep, say, a proration credit for days since used.
  if (!isOwed(invoice) && elapsed(invoice.issuedAt, now) > DAY) {
    throw conflict(
      'OFFER_EXPIRED',
      'The price on this invoice is over a day old. Make the purchase, renewal or change again.',
    );
  }
  const { duration } = invoice.grant.terms;
  const subscription = recordOf(account, invoice.subscriptionId);
  const restarts = hasStatus(subscription, 'PENDING')
    ? !invoice.grant.terms.fixedDates
    : restartsWhenPaid(subscription, invoice, facts);
  const quote = restarts
    ? { ...invoice, periodStart: today, periodEnd: duration && addDuration(today, duration) }
    : invoice;
  return { account, subscriptionId: invoice.subscriptionId, collect: { type: 'OPEN_INVOICE', invoice, quote } };
}

/** An admin writes an invoice off. A membership that was waiting on it ends, since its period will never be paid. */
export function writeOff(account: Account, invoice: Invoice, reason: string | null, facts: Facts): Account {
  requireOpen(invoice);
  const subscription = recordOf(account, invoice.subscriptionId);
  if (unresolvedAttemptOf(account, subscription)?.request.method === 'CARD') {
    throw conflict(
      'PAYMENT_IN_PROGRESS',
      'A charge for this invoice is under way. Wait for its outcome, then look again.',
    );
  }
  const voided = voidInvoice(account, invoice, reason ?? 'Voided by staff', facts);
  const holdsItsDays =
    invoice.reversals &&
    invoice.grant.type !== 'PLAN_CHANGE' &&
    isLive(subscription) &&
    isFundedBy(subscription, invoice.id);
  if (holdsItsDays) return cancel(voided, subscription, { cause: 'INVOICE_VOIDED', reason }, facts);
  if (invoice.arrears) return followReversals(voided, answeringFor(voided, invoice), facts);
  const unpaid = hasStatus(subscription, 'PAST_DUE', 'DEBT');
  return unpaid
    ? cancel(voided, subscription, { cause: 'INVOICE_VOIDED', reason }, facts)
    : abandonOffer(voided, subscription, facts);
}
