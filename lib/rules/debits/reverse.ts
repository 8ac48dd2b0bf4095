import { type Account, about, answeringFor, apply, type Facts, openInvoiceOf, recordOf } from '../../model/account.ts';
import type { Attempt } from '../../model/attempt.ts';
import type { Reversal } from '../../model/debit.ts';
import { event } from '../../model/event.ts';
import { debitIn, type Invoice, isOwed, keptOf, paymentOf } from '../../model/invoice.ts';
import { payingCard } from '../../model/kin.ts';
import { lotOf } from '../../model/lots.ts';
import { hasStatus, isLive, type Subscription } from '../../model/subscription.ts';
import { atLeastZero, money, subtract } from '../../platform/money.ts';
import { invariant } from '../../platform/refusal.ts';
import { noteCredited } from '../ledger/balance.ts';
import { putBack, takeBack } from '../ledger/money-back.ts';
import { cardOnFile } from '../renewals/automatic.ts';
import { abandonOffer } from '../subscriptions/abandon-offer.ts';
import { openTask } from '../tasks/open-task.ts';
import { adviceAfter, type Failure } from './advice.ts';
import { followReversals } from './behind.ts';

// A reversal takes a debit's money out of wherever it is, as a refund would, but leaves the member what it bought.
// Paying the invoice again puts the money back in the same places.

/** The member has had this money twice. */
export const warnOfRefundAndReturn = (account: Account, { id, amountRefunded, currency }: Invoice, facts: Facts) =>
  openTask(
    account,
    { taskKind: 'DISPUTE', about: id, amount: money(amountRefunded, currency), note: 'REFUNDED_TOO' },
    facts,
  );

/** A change or renewal that is on offer was priced for a member who is not behind. */
function withdrawOffer(account: Account, subscription: Subscription, facts: Facts): Account {
  const open = openInvoiceOf(account, subscription);
  return open && !isOwed(open) ? abandonOffer(account, subscription, facts) : account;
}

function whatComesNext({ member }: Account, subscription: Subscription, facts: Facts) {
  const { state } = subscription;
  if (state.status !== 'PAST_DUE') return { retryOn: null, payBy: null };
  const card = cardOnFile(member, subscription, facts);
  const again = state.mayResend ? (state.retryOn[0] ?? null) : null;
  const retryOn = card && (card.id === state.declinedCardId ? again : facts.today);
  return { retryOn, payBy: state.retryOn.at(-1) ?? null };
}

/** The account must have every subscription that the payment funds. */
export function reverseDebit(
  before: Account,
  attempt: Attempt,
  paid: Invoice,
  failure: Failure,
  facts: Facts,
): Account {
  const { id: invoiceId, subscriptionId, currency } = paid;
  const [payment, sent] = [paymentOf(paid), attempt.debit];
  const debit = debitIn(payment);
  invariant(payment?.method === 'CARD' && debit && sent, 'only a debit is reversed');
  const returned = failure.type === 'RETURNED';
  const advice = adviceAfter(attempt, failure);
  const wasRefunded = paid.amountRefunded > 0;

  const offerless = withdrawOffer(before, recordOf(before, subscriptionId), facts);
  const [emptied, fromCredit] = takeBack(
    offerless,
    { from: invoiceId, currency, keepsPeriods: true },
    keptOf(paid),
    facts,
  );
  // What a member has claimed back, or had refunded, is not taken from another card of theirs without their say.
  const needsWord = wasRefunded || (returned && advice === 'NEW_CARD');
  const present = needsWord ? payingCard(emptied.member, currency, facts) : null;
  const reversal: Reversal = {
    ...debit,
    paymentIntentId: payment.paymentIntentId,
    mandateId: sent.mandate.id,
    at: facts.now,
    on: facts.today,
    fromCredit,
    declinedCardId: (present ?? sent.mandate).id,
    mayResend: advice === 'TRY_LATER' && !wasRefunded && sent.tries <= facts.tenant.retryDays.length,
    hasGrace: returned || !paid.boughtFirst,
  };
  const reversals = [...(paid.reversals ?? []), reversal];
  const invoice: Invoice = { ...paid, state: { status: 'OPEN' }, arrears: true, reversals };
  const owing = withdrawOffer(apply(emptied, invoice), answeringFor(emptied, invoice), facts);
  const behind = followReversals({ ...owing, events: [] }, answeringFor(owing, invoice), facts);

  const subscription = answeringFor(behind, invoice);
  const amount = money(invoice.total, currency);
  const told = event('DEBIT_REVERSED', {
    ...about(recordOf(behind, subscriptionId), facts),
    attemptId: attempt.id,
    invoiceId,
    amount,
    last4: attempt.payerId === before.member.payerId ? sent.mandate.last4 : null,
    code: failure.code,
    returned,
    advice,
    ...whatComesNext(behind, subscription, facts),
    ...(subscription.id !== subscriptionId && { limitsPlanName: about(subscription, facts).planName }),
  });
  // It is known last, and told before what follows from it.
  const account = { ...behind, events: [...owing.events, told, ...behind.events] };
  if (wasRefunded) return warnOfRefundAndReturn(account, invoice, facts);
  // No deadline will bring it to staff.
  return isLive(subscription) && !hasStatus(subscription, 'PENDING')
    ? account
    : openTask(account, { taskKind: 'PAYMENT_FAILED', about: invoiceId, amount }, facts);
}

/** For an invoice that has just been paid again. Days that the member gave up in the meantime become credit. */
export function restoreFunds(before: Account, invoice: Invoice, { fromCredit }: Reversal, facts: Facts): Account {
  const { id: from, currency, total } = invoice;
  const amount = keptOf(invoice);
  if (amount === 0) return before;
  const [account, credit] = putBack(
    before,
    { from, currency },
    { amount, goneBefore: total, wasOwed: fromCredit },
    facts,
  );
  return noteCredited(account, currency, lotOf(from, atLeastZero(subtract(credit, fromCredit))));
}
