import type { Account, Facts } from '../../model/account.ts';
import { about, apply, nextId, planOf, recordOf, unresolvedAttemptOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { payingCard } from '../../model/kin.ts';
import type { Member } from '../../model/member.ts';
import { requireNotArchived } from '../../model/member.ts';
import type { Order, Payer } from '../../model/order.ts';
import { isByCard, nothingToPay } from '../../model/order.ts';
import type { Plan } from '../../model/plan.ts';
import { requireOnSale } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';
import { isAwaitingApproval } from '../../model/subscription.ts';
import { sameDuration } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import type { Minor } from '../../platform/money.ts';
import { atLeastZero, minor, money, smallest, subtract, sum, ZERO } from '../../platform/money.ts';
import { conflict, invariant } from '../../platform/refusal.ts';
import { stripeCanCharge } from '../../platform/stripe-amounts.ts';
import type { Base } from '../prices/period-price.ts';
import { baseOf } from '../prices/period-price.ts';
import { abandonOffer, withdrawInvoice } from '../subscriptions/abandon-offer.ts';
import { firstBill } from '../subscriptions/first-bill.ts';
import { paymentInProgress } from '../subscriptions/refusals.ts';
import { offersTrial, trialOrder } from '../subscriptions/trial.ts';
import { openTask } from '../tasks/open-task.ts';

// On a plan that needs approval, a member's purchase saves their card and waits. Approval starts it on that day.

/** The applicant is told the most that approval can cost: today's first period, or a whole one if that is more. */
function mostToPay(member: Member, pending: Subscription, plan: Plan, payer: Payer, facts: Facts) {
  const base = baseOf(plan);
  const priced = (one: Base) =>
    firstBill({ ...member, ledgers: {} }, pending, { plan, base: one, start: facts.today }, payer, facts);
  const [today, whole] = [priced(base), priced({ ...base, fixedDates: null })];
  if (today.layout.runs.length < 2) return { today, most: whole, rolledOver: false };
  return { today, most: today, rolledOver: true };
}

/** Puts an application before the staff. */
export function submitApplication(account: Account, pending: Subscription, facts: Facts): Account {
  const { application, currency } = pending;
  invariant(application, 'the purchase is an application');
  const taskId = nextId(account, 'task');
  const amount = offersTrial(account, planOf(facts, pending.planId)) ? null : money(application.mostTotal, currency);
  const submitted = apply(
    account,
    { ...pending, application: { ...application, taskId } },
    event('APPLICATION_SUBMITTED', { ...about(pending, facts), amount }),
  );
  return openTask(submitted, { id: taskId, taskKind: 'APPLICATION', about: pending.id, amount }, facts);
}

export function applicationOrder(account: Account, begun: Subscription, plan: Plan, payer: Payer, facts: Facts): Order {
  const { member } = account;
  const { tenant } = facts;
  const { today, most, rolledOver } = mostToPay(member, begun, plan, payer, facts);
  const { terms } = today.bill.grant;
  const pending = {
    ...begun,
    application: { terms, mostPrice: most.subtotal, mostTotal: most.bill.total, rolledOver, taskId: null },
  };
  const dueOnApproval = offersTrial(account, plan) ? ZERO : most.bill.total;
  const quote = { ...nothingToPay(plan.currency, facts.today, today.bill.periodEnd), dueOnApproval };

  const costs = most.bill.total > 0 || (begun.autoRenew && terms.recurringPrice > 0);
  const takesCards = tenant.stripeAccountId !== null && stripeCanCharge(most.bill.total, plan.currency);
  const hasCard = payer.payment === 'CARD' && payingCard(member, plan.currency, facts);
  if (costs && takesCards && !hasCard)
    return { account: apply(account, pending), subscriptionId: pending.id, collect: { type: 'CARD_FOR_TRIAL', quote } };
  return {
    account: submitApplication(account, pending, facts),
    subscriptionId: pending.id,
    collect: { type: 'NOTHING', quote },
  };
}

function requireApplication(subscription: Subscription) {
  if (subscription.application && isAwaitingApproval(subscription)) return subscription.application;
  throw conflict(
    'NOT_AN_APPLICATION',
    'This subscription is not waiting for approval. Read it again to see where it stands.',
  );
}

/** The highest price up to `most` that fits, where every lower one fits too. Zero if none does. */
function highestPrice(most: Minor, fits: (price: Minor) => boolean): Minor {
  if (fits(most)) return most;
  let [low, high] = [ZERO, most];
  while (high - low > 1) {
    const middle = minor(Math.floor((low + high) / 2));
    if (fits(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** Starts the trial, or charges for the first period, on the terms that were applied for and for no more than was told. */
export function approveApplication(before: Account, id: Id<'sub'>, payer: Payer, facts: Facts): Order {
  const { terms, mostPrice, mostTotal, rolledOver } = requireApplication(recordOf(before, id));
  const account = withdrawInvoice(before, recordOf(before, id), facts);
  const pending = recordOf(account, id);
  const plan = planOf(facts, pending.planId);
  requireOnSale(plan, payer);
  requireNotArchived(account.member);
  if (isByCard(payer.payment) && offersTrial(account, plan)) return trialOrder(account, pending, plan, payer, facts);

  const { listPrice, duration, contract, fixedDates: dates } = terms;
  // Rolling over would cost more than the applicant was told.
  const fixedDates = dates && !rolledOver && dates.firstPeriod === 'PRORATED' ? { ...dates, rolloverDays: 0 } : dates;
  const unchanged = plan.currency === pending.currency && sameDuration(plan.duration, duration);
  const base = { ...(unchanged ? baseOf(plan) : { listPrice, discountPrice: null }), duration, contract, fixedDates };
  // A part-period is a share of the price that was applied for.
  const asApplied = firstBill(
    account.member,
    pending,
    { plan, base: { ...base, listPrice }, start: facts.today },
    { ...payer, payment: 'CARD' },
    facts,
  );
  const wholeFee = contract?.joiningFee ?? ZERO;
  const feeDue = atLeastZero(subtract(wholeFee, pending.feeSettled ?? ZERO));
  const billed = (member: Member, amount: Minor, by: Payer) => {
    const fee = smallest(amount, feeDue);
    const period = { plan, base, start: facts.today, promised: subtract(amount, fee) };
    return firstBill(member, { ...pending, feeSettled: subtract(wholeFee, fee) }, period, by, facts).bill;
  };
  // Tax may have risen since. It is due at today's rate, so the price gives way, and after it the fee.
  const fits = (amount: Minor) =>
    billed({ ...account.member, ledgers: {} }, amount, { ...payer, payment: 'CARD' }).total <= mostTotal;
  const bill = billed(account.member, highestPrice(sum(smallest(mostPrice, asApplied.subtotal), feeDue), fits), payer);
  if (isByCard(payer.payment) && bill.total > 0 && !payingCard(account.member, bill.currency, facts))
    throw conflict(
      'NO_CARD',
      'The applicant has no card to charge. Have them save one, or approve with payment OFFLINE.',
    );
  return { account, subscriptionId: id, collect: { type: 'BILL', bill } };
}

export function rejectApplication(
  account: Account,
  subscription: Subscription,
  reason: string | null,
  facts: Facts,
): Account {
  requireApplication(subscription);
  if (unresolvedAttemptOf(account, subscription)) throw paymentInProgress();
  return apply(
    abandonOffer(account, subscription, facts),
    event('APPLICATION_REJECTED', { ...about(subscription, facts), reason }),
  );
}
