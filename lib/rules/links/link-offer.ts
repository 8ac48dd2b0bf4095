import { type Account, type Facts, findRecord, latestMembership, recordOf, recordsOf } from '../../model/account.ts';
import { isUnresolved } from '../../model/attempt.ts';
import { type Invoice, isOpen, isOwed, paymentOf } from '../../model/invoice.ts';
import { payerOf } from '../../model/kin.ts';
import type { Link } from '../../model/link.ts';
import type { Order, Payer } from '../../model/order.ts';
import { hasStatus, isLive, paidThrough, type Subscription } from '../../model/subscription.ts';
import { daysBetween } from '../../platform/calendar.ts';
import { conflict } from '../../platform/refusal.ts';
import { expectedWayOut, type WayOut } from '../contracts/way-out.ts';
import { payOpenInvoice } from '../invoices/open-invoice.ts';
import { renewsAutomatically } from '../renewals/automatic.ts';
import { FIRST_REMINDER_DAYS } from '../renewals/notices.ts';
import { renewByHand } from '../renewals/renew-by-hand.ts';
import { cancelAtPeriodEnd } from '../subscriptions/leave.ts';

// What a link's holder may do, as the account now stands.

type Scope = Pick<Link, 'membership'>;

function membershipOf({ membership }: Scope, account: Account): Subscription | undefined {
  const latest = latestMembership(account);
  return latest?.id === membership?.id ? latest : undefined;
}

/** Oldest first, which is the order that they are paid in. */
export const owedInvoices = (account: Account): Invoice[] =>
  recordsOf(account, 'invoice')
    .filter((invoice) => isOpen(invoice) && isOwed(invoice))
    .toSorted((a, b) => a.number - b.number);

function awaitsRenewal(link: Scope, account: Account, facts: Facts): boolean {
  const membership = membershipOf(link, account);
  const end = membership && paidThrough(membership);
  if (!end || membership.paidPeriodCount !== link.membership?.paidPeriodCount) return false;
  if (!hasStatus(membership, 'ACTIVE', 'TRIAL', 'EXPIRED') || membership.cancelAtPeriodEnd) return false;
  const near = daysBetween(facts.today, end) <= Math.max(FIRST_REMINDER_DAYS, facts.tenant.renewalWindowDays);
  return (near || hasStatus(membership, 'TRIAL')) && !renewsAutomatically(account.member, membership, facts);
}

/** What is due is an invoice that is owed, or else a renewal that will not happen by itself. */
export function payWhatIsDue(link: Scope, account: Account, payer: Payer, facts: Facts): Order {
  const [owed] = owedInvoices(account);
  if (owed) return payOpenInvoice(account, owed, facts);
  if (awaitsRenewal(link, account, facts)) return renewByHand(account, null, payer, facts);
  throw conflict('NOTHING_DUE', 'There is nothing to pay.');
}

export function cancellableBy(link: Scope, account: Account): Subscription | undefined {
  const membership = membershipOf(link, account);
  return membership && isLive(membership) && paidThrough(membership) && !membership.cancelAtPeriodEnd
    ? membership
    : undefined;
}

/** The last day and what is still to pay, found by trying it. Null when cancelling would end the membership at once. */
export function ifCancelled(account: Account, membership: Subscription, facts: Facts): WayOut | null {
  const after = recordOf(cancelAtPeriodEnd(account, membership, null, facts), membership.id);
  return isLive(after) ? expectedWayOut(after, facts) : null;
}

export const LINK_STATES = ['READY', 'NOTHING_TO_DO', 'WAITING', 'USED'] as const;

/** A link is used up once what it set going has come about. The account must hold the invoice that it names. */
function isUsedUp({ use }: Link, account: Account, facts: Facts): boolean {
  if (!use || use.purpose === 'CANCEL') return use !== null;
  if (use.purpose === 'CARD')
    return ![undefined, use.cardBefore].includes(payerOf(account.member, facts).stripeCustomer?.card?.id);
  const invoice = findRecord(account, use.invoiceId);
  const payment = invoice && paymentOf(invoice);
  // Someone in arrears pays each invoice in turn. What falls due later needs a new link.
  return Boolean(payment && !owedInvoices(account).some(({ issuedAt }) => issuedAt <= payment.at));
}

export function linkState(link: Link, account: Account, facts: Facts): (typeof LINK_STATES)[number] {
  if (isUsedUp(link, account, facts)) return 'USED';
  if (link.purpose === 'CARD') return 'READY';
  if (link.purpose === 'CANCEL') return cancellableBy(link, account) ? 'READY' : 'NOTHING_TO_DO';
  const sent = recordsOf(account, 'attempt').some((one) => isUnresolved(one) && one.state.status !== 'PAGE_OPEN');
  if (sent) return 'WAITING';
  return owedInvoices(account).length > 0 || awaitsRenewal(link, account, facts) ? 'READY' : 'NOTHING_TO_DO';
}
