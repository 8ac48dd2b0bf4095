import { type Account, apply, type Facts, recordOf } from '../../model/account.ts';
import { type Attempt, cardUsedBy, type Outcome } from '../../model/attempt.ts';
import { SCHEMES, schemeOf } from '../../model/debit.ts';
import { event } from '../../model/event.ts';
import { type Invoice, isOpen, paymentOf, wasDebit } from '../../model/invoice.ts';
import type { Card } from '../../model/member.ts';
import type { SeenDispute } from '../../model/refund.ts';
import { addDays, dateAt, laterDate } from '../../platform/calendar.ts';
import { money } from '../../platform/money.ts';
import { invariant } from '../../platform/refusal.ts';
import { markPaid } from '../invoices/mark-paid.ts';
import { learnFromOutcome } from '../payments/cards.ts';
import { returnPayment } from '../refunds/start-refund.ts';
import { openTask } from '../tasks/open-task.ts';
import { adviceAfter, type Failure } from './advice.ts';
import { reverseDebit } from './reverse.ts';

// The life of a debit: accepted, then cleared or failed, and once cleared perhaps returned.

type Accepted = Extract<Outcome, { type: 'ACCEPTED' | 'PAID' }>;

/** Null when the payment was by card. */
export function mandateIn(attempt: Attempt, { savedCard }: Accepted): Card | null {
  const used = cardUsedBy(attempt) ?? savedCard;
  return schemeOf(used) ? used : null;
}

function invoiceOf(account: Account, { invoiceId }: Attempt): Invoice {
  invariant(invoiceId, 'a payment is for an invoice');
  return recordOf(account, invoiceId);
}

/** Null when something else pays the invoice, or it was withdrawn before the debit was accepted. */
function paymentBy(invoice: Invoice, { state }: Attempt) {
  const payment = paymentOf(invoice);
  const isOwn =
    payment?.method === 'CARD' && 'paymentIntentId' in state && payment.paymentIntentId === state.paymentIntentId;
  return isOwn && payment.debit ? { ...payment, debit: payment.debit } : null;
}

/** The member has what they bought from now on. */
export function acceptDebit(before: Account, attempt: Attempt, outcome: Accepted, facts: Facts): Account {
  const { paymentIntentId, at } = outcome;
  const invoice = invoiceOf(before, attempt);
  const mandate = mandateIn(attempt, outcome);
  const scheme = schemeOf(mandate);
  invariant(mandate && scheme, 'a debit has a mandate');
  const earlier = (invoice.reversals ?? []).filter(({ mandateId }) => mandateId === mandate.id);
  const soonest = addDays(dateAt(at, facts.tenant.timeZone), SCHEMES[scheme].soonestDays);
  const account = apply(before, {
    ...attempt,
    state: { status: 'CLEARING', paymentIntentId },
    debit: { mandate, tries: earlier.length + 1 },
    askOn: laterDate(soonest, facts.today),
  });
  // One that nothing is waiting for can be sent back only once it has cleared.
  if (!isOpen(invoice))
    return apply(account, event('PAYMENT_AWAITED', { attemptId: attempt.id, stripeId: paymentIntentId }));
  const isFirst = recordOf(account, invoice.subscriptionId).paidPeriodCount === 0;
  const { stripeAccount } = attempt;
  return markPaid(
    learnFromOutcome(account, attempt, outcome),
    isFirst ? { ...invoice, boughtFirst: true } : invoice,
    { method: 'CARD', at, amount: invoice.total, stripeAccount, paymentIntentId, debit: { scheme, clearedAt: null } },
    facts,
    attempt,
  );
}

function cleared(before: Account, attempt: Attempt, paymentIntentId: string, facts: Facts): Account {
  const invoice = invoiceOf(before, attempt);
  const payment = paymentBy(invoice, attempt);
  const account = apply(before, { ...attempt, state: { status: 'SUCCEEDED', paymentIntentId } });
  if (!payment)
    return returnPayment(account, attempt, invoice, { stripeAccount: attempt.stripeAccount, paymentIntentId }, facts);
  return apply(
    account,
    {
      ...invoice,
      state: { status: 'PAID', payment: { ...payment, debit: { ...payment.debit, clearedAt: facts.now } } },
    },
    event('DEBIT_CLEARED', {
      attemptId: attempt.id,
      invoiceId: invoice.id,
      amount: money(payment.amount, invoice.currency),
    }),
  );
}

function failed(before: Account, attempt: Attempt, failure: Failure, facts: Facts): Account {
  const { id: attemptId, invoiceId } = attempt;
  const { code } = failure;
  const invoice = invoiceOf(before, attempt);
  const noted = apply(
    learnFromOutcome(before, attempt, failure),
    { ...attempt, state: { status: 'DECLINED', code, advice: adviceAfter(attempt, failure) } },
    event('PAYMENT_DECLINED', { attemptId, invoiceId, code }),
  );
  return paymentBy(invoice, attempt) ? reverseDebit(noted, attempt, invoice, failure, facts) : noted;
}

/** Stripe can no longer be asked. Reversing a debit that has most likely cleared would collect it twice. */
function lostSightOf(before: Account, attempt: Attempt, paymentIntentId: string, facts: Facts): Account {
  const { total, currency } = invoiceOf(before, attempt);
  const note =
    'Dues can no longer see this debit at Stripe, as after a change of key or a disconnection, and counts it as paid. Check in Stripe that it cleared.';
  const task = { taskKind: 'RECONCILIATION', about: paymentIntentId, amount: money(total, currency), note } as const;
  return openTask(cleared(before, attempt, paymentIntentId, facts), task, facts);
}

/** For an attempt that is `CLEARING`. */
export function settleDebit(account: Account, attempt: Attempt, outcome: Outcome, facts: Facts): Account {
  const { state } = attempt;
  invariant(state.status === 'CLEARING', 'only a debit that is on its way is settled');
  if (outcome.type === 'PAID') return cleared(account, attempt, state.paymentIntentId, facts);
  if (outcome.type === 'DECLINED') return failed(account, attempt, outcome, facts);
  return outcome.type === 'NOT_PAID' ? lostSightOf(account, attempt, state.paymentIntentId, facts) : account;
}

/** Whether the bank's taking back all of this attempt's money would be news of a returned debit. */
export const mayBeReturned = (account: Account, attempt: Attempt): boolean =>
  attempt.state.status === 'SUCCEEDED' && paymentBy(invoiceOf(account, attempt), attempt) !== null;

/** A bank takes back all of a debit, and nobody can appeal. Anything else is a dispute like a card's. */
export function isReturnOf(invoice: Invoice, paymentIntentId: string, { status, amount }: SeenDispute): boolean {
  return wasDebit(invoice, paymentIntentId) && status === 'LOST' && amount.minor >= invoice.total;
}

export function debitReturned(account: Account, attempt: Attempt, failure: Failure, facts: Facts): Account {
  const { state } = attempt;
  if (state.status !== 'SUCCEEDED' || !mayBeReturned(account, attempt)) return account;
  const noted = apply(learnFromOutcome(account, attempt, failure), { ...attempt, state: { ...state, returned: true } });
  return reverseDebit(noted, attempt, invoiceOf(account, attempt), failure, facts);
}
