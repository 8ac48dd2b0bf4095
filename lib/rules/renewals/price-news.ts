import type { Account, Facts } from '../../model/account.ts';
import { about, apply } from '../../model/account.ts';
import type { ComingCharge } from '../../model/account-events.ts';
import type { Chore } from '../../model/chore.ts';
import { event } from '../../model/event.ts';
import { withTax } from '../../model/period.ts';
import { isBilledByStripe } from '../../model/stripe-link.ts';
import type { Subscription } from '../../model/subscription.ts';
import { isRunning, lastPeriod, paidThrough, reversedIn } from '../../model/subscription.ts';
import type { Id } from '../../platform/ids.ts';
import type { Minor } from '../../platform/money.ts';
import { money } from '../../platform/money.ts';
import { isBound, isTooLateToLeave } from '../contracts/binding.ts';
import { afterAnyFreeze } from '../subscriptions/thaw.ts';
import { comingCharge } from './automatic.ts';
import { goingPrice, priceOnE, withPriceTold } from './renewal-bill.ts';

// A member is never charged more than they were last told. Where Stripe bills, its changes are Stripe's to announce.

/** Keeps what a notice said. From then on a rise in the price waits one period. */
export function withNoticeOf(
  subscription: Subscription,
  { on: end, amount }: ComingCharge,
  facts: Facts,
): Subscription {
  const sentOn = facts.today;
  if (isBilledByStripe(subscription)) return { ...subscription, notice: { end, sentOn, promise: null } };
  const { subtotal, terms } = priceOnE(subscription, facts);
  const promise = { planId: terms.planId, subtotal, total: amount.minor };
  const { notice } = subscription;
  const made = notice?.end === end && notice.promise ? [notice.promise, ...(notice.earlier ?? [])] : [];
  const earlier = made.filter(({ planId }) => planId !== terms.planId);
  return { ...withPriceTold(subscription, facts), notice: { end, sentOn, promise, earlier } };
}

function priceLastTold(subscription: Subscription, planId: Id<'plan'>): Minor | null {
  const { toldPrice } = subscription;
  const last = lastPeriod(subscription);
  if (toldPrice?.planId === planId) return toldPrice.amount;
  return last.planId === planId ? withTax(last.recurringPrice, last.tax) : null;
}

/** After the notice, any other amount gets a new one. Before it, a rise is told at once, in a freeze too. */
export function priceNewsChore({ member }: Account, stored: Subscription, facts: Facts): Chore | null {
  // Billing goes on as soon as a reversed debit is made good, so a rise cannot wait to be told until then.
  const behind = reversedIn(stored) && stored.autoRenew && !stored.cancelAtPeriodEnd;
  const subscription = isRunning(stored) ? stored : afterAnyFreeze(stored);
  const charge = comingCharge(member, subscription, facts);
  // A period that the member is held to is invoiced even if no card can be charged.
  const owedOn =
    behind || ((isRunning(subscription) || reversedIn(stored)) && isBound(subscription, facts))
      ? paidThrough(subscription)
      : null;
  const on = charge?.on ?? owedOn;
  if (!on) return null;
  const now = (run: Chore['run']): Chore => ({ on: facts.today, type: 'NOTICE', run });
  const held = isTooLateToLeave(subscription, facts) && { held: true as const };
  const inCurrency = (amount: Minor) => money(amount, stored.currency);
  const { planId, amount: to } = goingPrice(subscription, facts);

  const promise = stored === subscription && stored.notice?.end === on ? stored.notice.promise : null;
  if (promise && charge) {
    if (promise.total === charge.amount.minor && promise.planId === planId) return null;
    const figures = { ...about(stored, facts), charge, replaces: inCurrency(promise.total), ...held };
    const news = promise.total === charge.amount.minor ? [] : [event('RENEWAL_ANNOUNCED', figures)];
    return now((account) => apply(account, withNoticeOf(stored, charge, facts), ...news));
  }

  const from = priceLastTold(stored, planId);
  if (from === null || to <= from) return null;
  const figures = {
    ...about({ ...stored, planId }, facts),
    from: inCurrency(from),
    to: inCurrency(to),
    on,
    ...held,
    ...(!charge && { owing: true as const }),
  };
  return now((account) =>
    apply(account, { ...stored, toldPrice: { planId, amount: to } }, event('PRICE_RISE_ANNOUNCED', figures)),
  );
}
