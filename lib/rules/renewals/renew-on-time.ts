import { type Account, about, apply, type Facts, openInvoiceOf, recordOf } from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import { event } from '../../model/event.ts';
import { type Invoice, isOwed } from '../../model/invoice.ts';
import { hasStatus, isAwaitingApproval, isRunning, paidThrough, type Subscription } from '../../model/subscription.ts';
import { addDays } from '../../platform/calendar.ts';
import { ZERO } from '../../platform/money.ts';
import { stripeCanCharge } from '../../platform/stripe-amounts.ts';
import { isBound, leavesOnE } from '../contracts/binding.ts';
import { committedBill, fallDue } from '../contracts/owed-periods.ts';
import { issueInvoice, nextInvoiceId } from '../invoices/issue.ts';
import { markPaid } from '../invoices/mark-paid.ts';
import { startCharge } from '../payments/start-attempt.ts';
import { abandonOffer, withdrawInvoice } from '../subscriptions/abandon-offer.ts';
import { endFreezes } from '../subscriptions/resume.ts';
import { automaticBill, cardFor } from './automatic.ts';
import { notBeforeNextTry } from './failed-payments.ts';

function collect(account: Account, invoice: Invoice, facts: Facts): Account {
  if (invoice.total === 0) return markPaid(account, invoice, { method: 'NONE', at: facts.now, amount: ZERO }, facts);
  const subscription = recordOf(account, invoice.subscriptionId);
  const card = isOwed(invoice) ? cardFor(invoice, account.member, subscription, facts) : null;
  if (card && stripeCanCharge(invoice.total, invoice.currency))
    return startCharge(account, invoice, card, { automatic: true }, facts);
  return isOwed(invoice) && isBound(subscription, facts)
    ? fallDue(account, invoice, facts)
    : withdrawInvoice(account, subscription, facts);
}

/** Bills the next period on E. A membership that Dues cannot renew by itself expires on the day after. */
export function periodEndChore(account: Account, subscription: Subscription, facts: Facts): Chore | null {
  const end = paidThrough(subscription);
  if (!end || !isRunning(subscription) || leavesOnE(subscription, facts)) return null;

  const automatic = automaticBill(account.member, subscription, facts);
  const bill = automatic ?? committedBill(account.member, subscription, facts);
  if (bill) {
    const run = (due: Account) => {
      const issued = issueInvoice(due, bill, facts);
      return collect(issued, recordOf(issued, nextInvoiceId(subscription)), facts);
    };
    // With no card to charge, a committed period that has begun is owed by the calendar alone.
    const isOwedAlready = !automatic && end < facts.today && !cardFor(bill, account.member, subscription, facts);
    return { on: end, type: isOwedAlready ? 'CALENDAR' : 'BILLING', run };
  }
  const expired = event('SUBSCRIPTION_EXPIRED', { ...about(subscription, facts), periodEnd: end });
  return {
    on: addDays(end, 1),
    type: 'CALENDAR',
    run(due) {
      const thawedOut = endFreezes(due, subscription, end, facts);
      return apply(thawedOut, { ...recordOf(thawedOut, subscription.id), state: { status: 'EXPIRED' } }, expired);
    },
  };
}

/** Picks up an invoice that no payment is under way for, as when a charge turned out never to have reached Stripe. */
export function strandedInvoiceChore(account: Account, subscription: Subscription, facts: Facts): Chore | null {
  if (hasStatus(subscription, 'PAST_DUE', 'DEBT', 'CANCELLED')) return null;
  const invoice = openInvoiceOf(account, subscription);
  if (invoice)
    return { on: notBeforeNextTry(invoice, facts.today), type: 'BILLING', run: (due) => collect(due, invoice, facts) };
  if (!hasStatus(subscription, 'PENDING') || isAwaitingApproval(subscription)) return null;
  return { on: facts.today, type: 'BILLING', run: (due) => abandonOffer(due, subscription, facts) };
}
