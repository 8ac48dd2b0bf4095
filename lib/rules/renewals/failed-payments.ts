import { type Account, about, answeringFor, apply, arrearsOf, type Facts, recordOf } from '../../model/account.ts';
import type { DeclineAdvice } from '../../model/account-events.ts';
import type { Chore } from '../../model/chore.ts';
import { byBank, MOST_RETRIES, schemeOf } from '../../model/debit.ts';
import { event } from '../../model/event.ts';
import type { Invoice } from '../../model/invoice.ts';
import type { Card } from '../../model/member.ts';
import { isMembership, paidThrough, type Subscription } from '../../model/subscription.ts';
import { addDays, type CalendarDate, laterDate } from '../../platform/calendar.ts';
import { money } from '../../platform/money.ts';
import { isBound, leavesOnE } from '../contracts/binding.ts';
import { shutOut } from '../debits/kept-out.ts';
import { startCharge } from '../payments/start-attempt.ts';
import { abandonOffer } from '../subscriptions/abandon-offer.ts';
import { cancel } from '../subscriptions/leave.ts';
import { interruptFreeze } from '../subscriptions/resume.ts';
import { openTask } from '../tasks/open-task.ts';
import { cardFor, cardOnFile } from './automatic.ts';

/** Retries count from E. If an outage made the first try later than all of them, they count from that try. */
export function retrySchedule(end: CalendarDate, triedOn: CalendarDate, { tenant }: Facts): CalendarDate[] {
  const from = (day: CalendarDate) =>
    tenant.retryDays.map((days) => addDays(day, days)).filter((date) => date > triedOn);
  return from(end).length > 0 ? from(end) : from(triedOn);
}

/** The last failure, after which the tenant's `afterFinalFailure` applies. */
export function giveUp(
  account: Account,
  subscription: Subscription,
  invoice: Invoice,
  declinedCardId: string,
  facts: Facts,
): Account {
  const amount = money(invoice.total, invoice.currency);
  const committed = isBound(subscription, facts) && { committed: true as const };
  // What is not sold by the day is owed in full, so paying must still bring it.
  const mayEnd = !committed && isMembership(subscription) && paidThrough(subscription) !== null;
  const outcome = facts.tenant.afterFinalFailure === 'CANCEL' && mayEnd ? 'CANCELLED' : 'DEBT';
  const reversed = shutOut(subscription, facts);
  const told = apply(
    account,
    event('RENEWAL_FAILED', {
      ...about(subscription, facts),
      invoiceId: invoice.id,
      amount,
      outcome,
      ...committed,
      ...(reversed && { reversed: true }),
    }),
  );
  const ended =
    outcome === 'CANCELLED'
      ? cancel(told, subscription, { cause: 'PAYMENT_FAILED', reason: null }, facts)
      : apply(told, {
          ...subscription,
          state: {
            status: 'DEBT',
            invoiceId: invoice.id,
            amountDue: invoice.total,
            declinedCardId,
            ...(reversed && { reversed }),
          },
        });
  return openTask(ended, { taskKind: 'PAYMENT_FAILED', about: invoice.id, amount }, facts);
}

/**
 * Stripe would not take the charge, as when the club's account is restricted. That is not the member's doing, so it is
 * no decline: staff are told, and it is tried again each day.
 */
export function renewalRefused(account: Account, invoice: Invoice, refusal: string, facts: Facts): Account {
  const noted = apply(account, { ...invoice, refusedOn: facts.today });
  const task = {
    taskKind: 'PAYMENT_FAILED',
    about: invoice.id,
    amount: money(invoice.total, invoice.currency),
    note: `Stripe refused the charge: ${refusal}`,
  } as const;
  return invoice.refusedOn ? noted : openTask(noted, task, facts);
}

export const notBeforeNextTry = ({ refusedOn }: Invoice, day: CalendarDate): CalendarDate =>
  refusedOn ? laterDate(day, addDays(refusedOn, 1)) : day;

export interface Decline {
  card: Card;
  advice: DeclineAdvice;
  triedOn: CalendarDate;
}

/** What follows when a charge that Dues made by itself is declined. */
export function renewalDeclined(
  before: Account,
  invoice: Invoice,
  { card, advice, triedOn }: Decline,
  facts: Facts,
): Account {
  const account = interruptFreeze(before, answeringFor(before, invoice), facts);
  const subscription = answeringFor(account, invoice);
  const { state } = subscription;
  if (state.status === 'CANCELLED') return account;
  // It is behind with another invoice where a debit was reversed, and goes on with that one.
  const behind = state.status === 'PAST_DUE' ? recordOf(account, state.invoiceId) : invoice;
  // The member asked to leave while the charge was under way, so nothing is owed.
  if (leavesOnE(subscription, facts) && !invoice.arrears) return abandonOffer(account, subscription, facts);

  const declined = {
    ...about(subscription, facts),
    invoiceId: invoice.id,
    amount: money(invoice.total, invoice.currency),
    last4: card.last4,
    ...byBank(card),
    advice,
  };
  if (state.status === 'DEBT') {
    const told = event('RENEWAL_DECLINED', { ...declined, retryOn: null, payBy: null });
    return apply(account, { ...subscription, state: { ...state, declinedCardId: card.id } }, told);
  }

  const retryOn =
    state.status === 'PAST_DUE'
      ? state.retryOn.filter((day) => day > triedOn)
      : retrySchedule(invoice.periodStart, triedOn, facts).slice(0, schemeOf(card) ? MOST_RETRIES : undefined);
  const [next] = retryOn;
  if (!next) return giveUp(account, subscription, behind, card.id, facts);
  const mayResend = advice === 'TRY_LATER';
  return apply(
    account,
    {
      ...subscription,
      state: {
        ...(state.status === 'PAST_DUE' && state),
        status: 'PAST_DUE',
        invoiceId: behind.id,
        amountDue: behind.total,
        declinedCardId: card.id,
        retryOn,
        mayResend,
      },
    },
    event('RENEWAL_DECLINED', { ...declined, retryOn: mayResend ? next : null, payBy: retryOn.at(-1) ?? next }),
  );
}

/** Retries that are meant for another invoice do not take what a reversed debit's own would not. */
function mayBeTaken({ reversals }: Invoice, card: Card | null): boolean {
  const reversal = reversals?.at(-1);
  return !reversal || reversal.mayResend || reversal.declinedCardId !== card?.id;
}

/** A new card is tried at once. The declined one is tried on schedule if it may be; if not, the same deadline runs. */
export function retryChore(account: Account, subscription: Subscription, facts: Facts): Chore | null {
  const { state } = subscription;
  if (state.status !== 'PAST_DUE' && state.status !== 'DEBT') return null;
  const saved = cardOnFile(account.member, subscription, facts);
  const invoice =
    arrearsOf(account, subscription).find((one) => mayBeTaken(one, saved)) ?? recordOf(account, state.invoiceId);
  const card = cardFor(invoice, account.member, subscription, facts);
  const charge = (on: CalendarDate, using: Card): Chore => ({
    on: notBeforeNextTry(invoice, on),
    type: 'BILLING',
    run: (due) => startCharge(due, invoice, using, { automatic: true }, facts),
  });

  if (card && card.id !== state.declinedCardId) return charge(facts.today, card);
  if (state.status === 'DEBT') return null;
  if (card && state.mayResend) return charge(state.retryOn[0] ?? facts.today, card);
  const deadline = state.retryOn.at(-1) ?? facts.today;
  return {
    on: deadline,
    type: 'BILLING',
    run: (due) => giveUp(due, subscription, recordOf(due, state.invoiceId), state.declinedCardId, facts),
  };
}
