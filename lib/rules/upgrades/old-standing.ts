import type { Account, Facts } from '../../model/account.ts';
import { planOf, recordsOf } from '../../model/account.ts';
import type { AccountEvent } from '../../model/event.ts';
import { paymentOf } from '../../model/invoice.ts';
import type { Member } from '../../model/member.ts';
import { withTax } from '../../model/period.ts';
import { isBilledByStripe } from '../../model/stripe-link.ts';
import type { Subscription } from '../../model/subscription.ts';
import { isLive, isMembership, lastPeriod, paidThrough } from '../../model/subscription.ts';
import type { Task } from '../../model/task.ts';
import { dateAt } from '../../platform/calendar.ts';
import { share, subtract, ZERO } from '../../platform/money.ts';
import { comingCharge } from '../renewals/automatic.ts';
import { priceOnE, withPriceTold } from '../renewals/renewal-bill.ts';
import { completeTask } from '../tasks/open-task.ts';
import type { History } from './history.ts';
import { eventsOf, paidInvoicesOf } from './history.ts';

// What format 1 left in a subscription's events and invoices, and format 2 keeps on the subscription.

function withEnding(subscription: Subscription, events: AccountEvent[], { tenant }: Facts): Subscription {
  const { state } = subscription;
  if (state.status !== 'CANCELLED') return subscription;
  const freeze = events.findLast(({ type }) => type === 'SUBSCRIPTION_FROZEN' || type === 'SUBSCRIPTION_RESUMED');
  const endedOn = freeze?.type === 'SUBSCRIPTION_FROZEN' ? freeze.data.from : dateAt(state.at, tenant.timeZone);
  return { ...subscription, state: { ...state, endedOn } };
}

/** While the plan is as it was bought, its price today is the one that recurs, and the one that the member knows. */
function withRecurringPrice(subscription: Subscription, history: History, facts: Facts): Subscription {
  const last = lastPeriod(subscription);
  const { planId, recurringPrice } = priceOnE(subscription, facts).terms;
  const boughtAt = paidInvoicesOf(history, subscription).at(-1)?.issuedAt ?? subscription.createdAt;
  if (planId !== last.planId || planOf(facts, planId).updatedAt > boughtAt) return subscription;
  if (last.kind !== 'PAID' || subscription.stripe) return withPriceTold(subscription, facts);
  const periods = subscription.periods.map((period) => (period === last ? { ...period, recurringPrice } : period));
  return { ...subscription, periods };
}

/** A notice that has gone is a promise too. Only its total is known, so the price is scaled down to it. */
function withPromise(member: Member, subscription: Subscription, events: AccountEvent[], facts: Facts): Subscription {
  const charge = comingCharge(member, subscription, facts);
  const sent = events.findLast((one) => one.type === 'RENEWAL_ANNOUNCED' || one.type === 'TRIAL_ENDING');
  const told = sent?.data.charge;
  if (!charge || !sent || told?.on !== charge.on) return subscription;

  const { subtotal, terms } = priceOnE(subscription, facts);
  const price = withTax(terms.price, terms.tax);
  const rise =
    planOf(facts, terms.planId).updatedAt > sent.at ? subtract(charge.amount.minor, told.amount.minor) : ZERO;
  const promised = rise > 0 && rise < price ? share(subtotal, price - rise, price) : subtotal;
  const promise = { planId: terms.planId, subtotal: promised, total: told.amount.minor };
  return { ...subscription, notice: { end: told.on, sentOn: dateAt(sent.at, facts.tenant.timeZone), promise } };
}

export function withOldStanding(
  member: Member,
  subscription: Subscription,
  history: History,
  facts: Facts,
): Subscription {
  const events = eventsOf(history, subscription);
  const renews = isMembership(subscription) && isLive(subscription) && paidThrough(subscription) !== null;
  if (!renews || isBilledByStripe(subscription)) return withEnding(subscription, events, facts);
  return withPromise(member, withRecurringPrice(subscription, history, facts), events, facts);
}

/** Keeps the opening within one transaction. */
const MOST_TASKS_CLOSED = 10;

/** Format 1 left a task open when its cause had gone. */
export function closeStaleTasks(account: Account, { invoices, subscriptions }: History, facts: Facts): Account {
  const isStale = ({ taskKind, about }: Task) =>
    taskKind === 'PAYMENT_FAILED'
      ? invoices.some((invoice) => invoice.id === about && paymentOf(invoice))
      : taskKind === 'CANCELLATION_REVIEW' && subscriptions.some((one) => one.id === about && !one.cancelAtPeriodEnd);
  return recordsOf(account, 'task')
    .filter(isStale)
    .slice(-MOST_TASKS_CLOSED)
    .reduce((next, task) => completeTask(next, task, facts), account);
}
