import { type Account, apply, type Facts, findRecord, liveMembership, openInvoiceOf } from '../../model/account.ts';
import type { Attempt, LostPayment } from '../../model/attempt.ts';
import { schemeOf } from '../../model/debit.ts';
import { type Bill, isOpen, isOwed } from '../../model/invoice.ts';
import { hasStatus, paidThrough } from '../../model/subscription.ts';
import { dateAt } from '../../platform/calendar.ts';
import { isId } from '../../platform/ids.ts';
import { type Money, negate, sum } from '../../platform/money.ts';
import { catchUpWithCalendar } from '../accounts/agenda.ts';
import { issueInvoice, nextInvoiceId } from '../invoices/issue.ts';
import { settleAttempt } from '../payments/settle.ts';
import { renewalBill, renewalPlan } from '../renewals/renewal-bill.ts';
import { abandonOffer } from '../subscriptions/abandon-offer.ts';

/** The period is known to be paid even if its price, or a promo code, was lost with the table. */
function atAmountPaid(bill: Bill, { minor }: Money): Bill {
  const amount = sum(minor, negate(bill.total));
  if (amount === 0) return bill;
  const line = { kind: amount > 0 ? 'PLAN' : 'DISCOUNT', description: 'Adjusted to the amount paid', amount } as const;
  return { ...bill, lines: [...bill.lines, line], total: minor };
}

/** Issues the lost invoice again under its own id, if it was for the membership's very next period. */
function reissue(before: Account, { invoiceId, amount, purpose }: LostPayment, facts: Facts): Account | null {
  const { membershipId } = before.member;
  const held = membershipId && findRecord(before, membershipId);
  if (!held || !hasStatus(held, 'ACTIVE', 'TRIAL', 'EXPIRED') || !paidThrough(held)) return null;
  const subscription = { ...held, invoicesSinceLastPeriod: Number(invoiceId.split('-').at(-1)) };
  const waiting = openInvoiceOf(before, held);
  if (nextInvoiceId(subscription) !== invoiceId || (waiting && isOwed(waiting))) return null;
  if ((liveMembership(before) ?? held).id !== held.id) return null;

  const account = apply(abandonOffer(before, held, facts), subscription);
  const plan = renewalPlan(subscription, facts);
  const due = purpose.duesFor === 'DUE_RENEWAL';
  const renewal = { plan, paidOn: facts.today, due, payment: 'CARD', promo: null } as const;
  const bill = renewalBill(account.member, subscription, renewal, facts);
  const fits =
    (due || purpose.duesFor === 'RENEWAL') &&
    purpose.duesPlanId === plan.id &&
    purpose.duesPeriodStart === bill.periodStart &&
    amount.currency === bill.currency;
  return fits ? issueInvoice(account, atAmountPaid(bill, amount), facts) : null;
}

/** Records a payment as of the day on which it was made. Null when what it paid for cannot be told from the account. */
export function placePayment(stored: Account, payment: LostPayment, present: Facts): Account | null {
  const { attemptId, invoiceId, outcome, stripeAccount, request, purpose } = payment;
  const facts = { ...present, now: outcome.at, today: dateAt(outcome.at, present.tenant.timeZone) };
  // Stripe does not say when a debit cleared, so that is the day on which Dues hears of it, as always.
  const then = schemeOf(outcome.savedCard) ? ({ ...outcome, type: 'ACCEPTED' } as const) : outcome;
  const settle = (before: Account) =>
    settleAttempt(settleAttempt(before, attemptId, then, facts), attemptId, outcome, present);
  if (findRecord(stored, attemptId)) return settle(stored);

  const account = findRecord(stored, invoiceId) ? stored : reissue(catchUpWithCalendar(stored, facts), payment, facts);
  const invoice = account && findRecord(account, invoiceId);
  if (!invoice || !isOpen(invoice) || invoice.total !== payment.amount.minor) return null;
  const attempt: Attempt = {
    kind: 'attempt',
    version: 0,
    id: attemptId,
    subscriptionId: invoice.subscriptionId,
    invoiceId,
    stripeAccount,
    payerId: purpose.duesPayerId && isId('mem', purpose.duesPayerId) ? purpose.duesPayerId : undefined,
    request,
    automatic: purpose.duesFor === 'DUE_RENEWAL',
    state: { status: 'UNKNOWN' },
    startedAt: outcome.at,
  };
  return settle(apply(account, attempt));
}
