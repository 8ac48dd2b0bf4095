import { type Account, type Facts, liveMembership, openInvoiceOf } from '../../model/account.ts';
import { type Invoice, paymentOf } from '../../model/invoice.ts';
import { hasStatus, type Subscription } from '../../model/subscription.ts';
import { type CalendarDate, earlierDate } from '../../platform/calendar.ts';
import { conflict } from '../../platform/refusal.ts';
import { voidInvoice } from '../invoices/issue.ts';

// A membership that was imported, or entered by staff, often stands for the very subscription that is being linked.
// It keeps its record, so that nobody is counted, or told, as having left and joined.

const inTheWay = (why: string, next = 'Cancel it') =>
  conflict('ALREADY_SUBSCRIBED', `This member already has a membership, which ${why}. ${next} before linking.`);

/** The live membership that the link takes the place of, if there is one. Refuses when it cannot. */
export function membershipToReplace(account: Account, invoices: Invoice[]): Subscription | undefined {
  const live = liveMembership(account);
  if (!live || hasStatus(live, 'PENDING')) return undefined;
  if (live.stripe) throw inTheWay('is linked to another Stripe subscription');
  if (hasStatus(live, 'DEBT')) throw inTheWay('is in debt', 'Settle it');
  if (hasStatus(live, 'PAUSED')) throw inTheWay('is frozen', 'Resume it');

  if (invoices.some((invoice) => invoice.subscriptionId === live.id && paymentOf(invoice)?.method === 'CARD'))
    throw inTheWay('Dues has charged by card');
  return live;
}

export function dropOpenInvoice(account: Account, replaced: Subscription, facts: Facts): Account {
  const invoice = openInvoiceOf(account, replaced);
  return invoice ? voidInvoice(account, invoice, 'Stripe bills this membership', facts) : account;
}

const earlier = (a: CalendarDate | null, b: CalendarDate | null) => (a && b ? earlierDate(a, b) : (a ?? b));

export function inPlaceOf(replaced: Subscription, linked: Subscription): Subscription {
  const { id, version, createdAt, freezes, invoicesSinceLastPeriod, continuesEarlier } = replaced;
  return {
    ...linked,
    id,
    version,
    createdAt,
    continuesEarlier,
    freezes,
    invoicesSinceLastPeriod,
    startDate: earlier(replaced.startDate, linked.startDate),
    memberSince: earlier(replaced.memberSince, linked.memberSince),
  };
}
