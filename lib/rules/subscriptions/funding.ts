import { type Invoice, paymentOf } from '../../model/invoice.ts';
import { periodNumberOn, type Subscription } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { atLeastZero, type Minor, smallest, subtract, sum, ZERO } from '../../platform/money.ts';

// Money can go back to a member in two ways: as a refund, or to the balance through a change of plan. Each is taken off
// what the other may give, so that no sequence of the two returns more than was paid.

/** What paid for the current period and any that is paid ahead. A period that has ended has used its money up. */
export function fundingOn(subscription: Subscription, day: CalendarDate): Subscription['funding'] {
  const current = periodNumberOn(subscription, day);
  return subscription.funding
    .map((source) => ({ period: current, ...source }))
    .filter(({ period }) => period >= current);
}

/** Moves a surplus to the balance out of the invoices that funded the periods, newest first. */
export function creditBack(subscription: Subscription, surplus: Minor): Subscription {
  let left = surplus;
  const creditedBack = { ...subscription.creditedBack };
  const funding = subscription.funding.toReversed().map((source) => {
    const { invoiceId, amount } = source;
    const taken = smallest(left, amount);
    left = subtract(left, taken);
    if (invoiceId && taken > 0) creditedBack[invoiceId] = sum(creditedBack[invoiceId] ?? ZERO, taken);
    return { ...source, amount: subtract(amount, taken) };
  });
  return { ...subscription, creditedBack, funding: funding.toReversed().filter(({ amount }) => amount > 0) };
}

export function withdrawFunding(subscription: Subscription, invoiceId: Id<'inv'>, refunded: Minor): Subscription {
  const less = (source: Subscription['funding'][number]) => ({
    ...source,
    amount: atLeastZero(subtract(source.amount, refunded)),
  });
  return {
    ...subscription,
    funding: subscription.funding.map((source) => (source.invoiceId === invoiceId ? less(source) : source)),
  };
}

export function refundable(subscription: Subscription, invoice: Invoice): Minor {
  const moneyCredited = atLeastZero(subtract(subscription.creditedBack[invoice.id] ?? ZERO, invoice.fromBalance));
  return atLeastZero(subtract(paymentOf(invoice)?.amount ?? ZERO, invoice.amountRefunded, moneyCredited));
}
