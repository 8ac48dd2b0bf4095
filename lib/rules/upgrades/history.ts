import type { AccountEvent } from '../../model/event.ts';
import type { Invoice } from '../../model/invoice.ts';
import { keptOf, paymentOf } from '../../model/invoice.ts';
import type { Lot, Source } from '../../model/lots.ts';
import { firstOf, joinLots } from '../../model/lots.ts';
import type { Refund } from '../../model/refund.ts';
import type { Subscription } from '../../model/subscription.ts';
import type { Minor } from '../../platform/money.ts';
import { smallest, subtract, ZERO } from '../../platform/money.ts';
import type { UpgradedInvoice, UpgradedSubscription } from './format-1.ts';

/** All that a member's partition holds, oldest first. */
export interface History {
  subscriptions: UpgradedSubscription[];
  invoices: UpgradedInvoice[];
  refunds: Refund[];
  events: AccountEvent[];
}

/** Takes up to an amount from the lots named, in order. Less comes back if their payments do not hold that much. */
export type Claim = (from: Lot[], amount: Minor) => Lot[];

/** Shares out what is left of each payment, so that none of it is in two places. */
export function claimsOn(invoices: Invoice[]): Claim {
  const left = new Map<Source, Minor>(invoices.map((invoice) => [invoice.id, keptOf(invoice)]));
  return (wanted, amount) => {
    const available = joinLots(wanted).map(({ from, amount }) => ({
      from,
      amount: from === 'OPENING' ? amount : smallest(amount, left.get(from) ?? ZERO),
    }));
    const taken = firstOf(available, amount);
    for (const { from, amount } of taken) left.set(from, subtract(left.get(from) ?? ZERO, amount));
    return taken;
  };
}

export const paidInvoicesOf = ({ invoices }: History, { id }: Subscription): Invoice[] =>
  invoices.filter((invoice) => invoice.subscriptionId === id && paymentOf(invoice));

export const eventsOf = ({ events }: History, { id }: Subscription): AccountEvent[] =>
  events.filter(({ data }) => 'subscriptionId' in data && data.subscriptionId === id);
