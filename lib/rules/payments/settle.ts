import { type Account, answeringFor, apply, type Facts, recordOf, recordsOf } from '../../model/account.ts';
import { type Attempt, isClearing, isUnresolved, isVerifying, type Outcome, TOO_SMALL } from '../../model/attempt.ts';
import { event } from '../../model/event.ts';
import { isOpen, isOwed } from '../../model/invoice.ts';
import { hasStatus } from '../../model/subscription.ts';
import { addDays, dateAt } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { money, ZERO } from '../../platform/money.ts';
import { invariant } from '../../platform/refusal.ts';
import { submitApplication } from '../contracts/applications.ts';
import { adviceAfter } from '../debits/advice.ts';
import { acceptDebit, debitReturned, mandateIn, settleDebit } from '../debits/clearing.ts';
import { markPaid } from '../invoices/mark-paid.ts';
import { noteDifference } from '../reconciliation/differences.ts';
import { returnPayment } from '../refunds/start-refund.ts';
import { renewalDeclined, renewalRefused } from '../renewals/failed-payments.ts';
import { abandonOffer, withdrawInvoice } from '../subscriptions/abandon-offer.ts';
import { startTrial } from '../subscriptions/trial.ts';
import { closeTasksAbout } from '../tasks/open-task.ts';
import { learnFromOutcome } from './cards.ts';
import { subscribed } from './subscribed.ts';

type OutcomeOf<Type extends Outcome['type']> = Extract<Outcome, { type: Type }>;

/** Whether what the attempt was started for is still waiting on it. */
export function isWanted(account: Account, attempt: Attempt): boolean {
  if (!isUnresolved(attempt)) return false;
  return attempt.invoiceId
    ? isOpen(recordOf(account, attempt.invoiceId))
    : hasStatus(recordOf(account, attempt.subscriptionId), 'PENDING');
}

/** Whether the attempt is on the card of whoever pays for the member now. */
export const isPayersOwn = ({ member }: Account, { payerId }: Attempt): boolean => payerId === member.payerId;

function paid(account: Account, attempt: Attempt, outcome: OutcomeOf<'PAID'>, facts: Facts): Account {
  const { paymentIntentId, at } = outcome;
  invariant(attempt.invoiceId, 'a payment is for an invoice');
  const invoice = recordOf(account, attempt.invoiceId);
  const charge = { stripeAccount: attempt.stripeAccount, paymentIntentId };
  const settled = apply(account, { ...attempt, state: { status: 'SUCCEEDED', paymentIntentId } });
  // If the invoice is still open, this pays it even when Dues had given the attempt up.
  if (!isOpen(invoice)) return returnPayment(settled, attempt, invoice, charge, facts);
  const withCard = learnFromOutcome(settled, attempt, outcome);
  return markPaid(withCard, invoice, { method: 'CARD', at, amount: invoice.total, ...charge }, facts, attempt);
}

function arrived(before: Account, attempt: Attempt, outcome: OutcomeOf<'PAID' | 'ACCEPTED'>, facts: Facts): Account {
  const { status } = attempt.state;
  // A debit is accepted before it fails, so that reading is the older one.
  if (status === 'SUCCEEDED' || (status === 'DECLINED' && outcome.type === 'ACCEPTED')) return before;
  const account = closeTasksAbout(before, 'RECONCILIATION', attempt.id, facts);
  if (outcome.type === 'PAID' && !mandateIn(attempt, outcome)) return paid(account, attempt, outcome, facts);
  // It may have cleared before Dues first heard of it.
  return settleAttempt(acceptDebit(account, attempt, outcome, facts), attempt.id, outcome, facts);
}

function waiting(account: Account, attempt: Attempt, { state }: OutcomeOf<'WAITING'>, { today }: Facts): Account {
  const next = { ...attempt, state };
  const startsVerifying = isVerifying(next) && !isVerifying(attempt);
  if (attempt.state.status === 'PROCESSING' || (state.status === attempt.state.status && !startsVerifying))
    return account;
  const stripeId = state.status === 'PAGE_OPEN' ? state.sessionId : state.paymentIntentId;
  return apply(
    account,
    startsVerifying ? { ...next, askOn: addDays(today, 1) } : next,
    event('PAYMENT_AWAITED', { attemptId: attempt.id, stripeId }),
  );
}

/** An offer is withdrawn when its payment fails. An invoice that is owed stays open. */
function withdrawOffer(account: Account, attempt: Attempt, facts: Facts): Account {
  const owed = attempt.invoiceId && isOwed(recordOf(account, attempt.invoiceId));
  return owed ? account : withdrawInvoice(account, recordOf(account, attempt.subscriptionId), facts);
}

function declined(account: Account, attempt: Attempt, outcome: OutcomeOf<'DECLINED'>, facts: Facts): Account {
  const { code } = outcome;
  const advice = adviceAfter(attempt, outcome);
  const { id: attemptId, invoiceId, request } = attempt;
  const noted = apply(
    account,
    { ...attempt, state: { status: 'DECLINED', code, advice } },
    event('PAYMENT_DECLINED', { attemptId, invoiceId, code }),
  );
  const next = learnFromOutcome(noted, attempt, outcome);
  if (!isWanted(account, attempt)) return next;
  // The decline of a card that no longer pays for the member is not held against them.
  if (!attempt.automatic || !invoiceId || request.method !== 'CARD' || !isPayersOwn(account, attempt))
    return withdrawOffer(next, attempt, facts);
  const triedOn = dateAt(attempt.startedAt, facts.tenant.timeZone);
  return renewalDeclined(next, recordOf(next, invoiceId), { card: request.card, advice, triedOn }, facts);
}

function notPaid(
  account: Account,
  attempt: Attempt,
  { superseded, refusal }: OutcomeOf<'NOT_PAID'>,
  facts: Facts,
): Account {
  const abandoned = event('PAYMENT_ABANDONED', { attemptId: attempt.id, invoiceId: attempt.invoiceId });
  const next = apply(account, { ...attempt, state: { status: 'ABANDONED', ...(refusal && { refusal }) } }, abandoned);
  const subscription = recordOf(account, attempt.subscriptionId);
  if (
    refusal === TOO_SMALL &&
    attempt.invoiceId &&
    isWanted(account, attempt) &&
    !hasStatus(answeringFor(account, recordOf(account, attempt.invoiceId)), 'PAST_DUE', 'DEBT')
  ) {
    // Billed afresh, it is carried to the next invoice like any amount that is known to be too small.
    const { total, currency } = recordOf(account, attempt.invoiceId);
    return abandonOffer(apply(next, { ...next.member, tooSmall: money(total, currency) }), subscription, facts);
  }
  if (refusal && attempt.automatic && attempt.invoiceId && isWanted(account, attempt)) {
    return renewalRefused(next, recordOf(next, attempt.invoiceId), refusal, facts);
  }
  return isWanted(account, attempt) && !superseded ? withdrawOffer(next, attempt, facts) : next;
}

/** The reply, the webhook and the sweep all end here. Hearing the same outcome twice changes nothing. */
export function settleAttempt(account: Account, attemptId: Id<'pay'>, outcome: Outcome, facts: Facts): Account {
  const attempt = recordOf(account, attemptId);
  if (isClearing(attempt)) return settleDebit(account, attempt, outcome, facts);
  if (outcome.type === 'RETURNED') return debitReturned(account, attempt, outcome, facts);
  // Money that arrives is accounted for, whatever Dues believed before.
  if (outcome.type === 'PAID' || outcome.type === 'ACCEPTED') return arrived(account, attempt, outcome, facts);
  if (!isUnresolved(attempt)) return account;

  switch (outcome.type) {
    case 'UNKNOWN':
      return account;
    case 'WAITING':
      return waiting(account, attempt, outcome, facts);
    case 'CARD_SAVED': {
      const settled = apply(account, { ...attempt, state: { status: 'SUCCEEDED', paymentIntentId: null } });
      if (!isWanted(account, attempt))
        return apply(settled, event('PAYMENT_ABANDONED', { attemptId, invoiceId: null }));
      const withCard = learnFromOutcome(settled, attempt, outcome);
      const nothing = { method: 'NONE', at: outcome.at, amount: ZERO } as const;
      if (attempt.invoiceId) return markPaid(withCard, recordOf(account, attempt.invoiceId), nothing, facts);
      const pending = recordOf(withCard, attempt.subscriptionId);
      if (pending.application) return submitApplication(withCard, pending, facts);
      return startTrial(
        withCard,
        recordOf(account, attempt.subscriptionId),
        dateAt(outcome.at, facts.tenant.timeZone),
        facts,
      );
    }
    case 'SUBSCRIBED':
      return subscribed(account, attempt, outcome.stripeSubscriptionId, facts);
    case 'DECLINED':
      return declined(account, attempt, outcome, facts);
    case 'NOT_PAID':
      return notPaid(account, attempt, outcome, facts);
  }
}

/**
 * For a payment that could not be entered in the ledger. Its attempt stays unresolved, so that nothing else is charged
 * and every sweep tries again, and staff are told. The account must have been loaded with `taskIdFor`.
 */
export function keepUnentered(account: Account, attemptId: Id<'pay'>, paymentIntentId: string, facts: Facts): Account {
  const attempt = recordOf(account, attemptId);
  if (attempt.state.status === 'SUCCEEDED' || !attempt.invoiceId) return account;
  const { total, currency } = recordOf(account, attempt.invoiceId);
  const noted = noteDifference(
    account,
    { type: 'NOT_ENTERED', about: attemptId, amount: money(total, currency) },
    facts,
  );
  const rival = recordsOf(account, 'attempt').some(
    (other) => other !== attempt && other.invoiceId === attempt.invoiceId && isUnresolved(other),
  );
  if (rival || attempt.state.status === 'PROCESSING' || isClearing(attempt)) return noted;
  return apply(noted, { ...attempt, state: { status: 'PROCESSING', paymentIntentId } });
}
