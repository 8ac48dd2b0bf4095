import { type Account, type Facts, findRecord, latestMembership, recordsOf } from '../../model/account.ts';
import { isUnresolved } from '../../model/attempt.ts';
import { isOpen, isOwed, paymentOf } from '../../model/invoice.ts';
import type { Link } from '../../model/link.ts';
import type { Order, Payer } from '../../model/order.ts';
import { hasStatus, isLive, paidThrough, type Subscription } from '../../model/subscription.ts';
import { type CalendarDate, daysBetween } from '../../platform/calendar.ts';
import { conflict } from '../../platform/refusal.ts';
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

const owedInvoice = (account: Account) =>
  recordsOf(account, 'invoice').find((invoice) => isOpen(invoice) && isOwed(invoice));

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
  const owed = owedInvoice(account);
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

/** The day that cancelling would make the last, found by trying it. Null when it would end the membership at once. */
export function lastDayIfCancelled(account: Account, membership: Subscription, facts: Facts): CalendarDate | null {
  const { events } = cancelAtPeriodEnd(account, { ...membership, cancelAtPeriodEnd: null }, null, facts);
  return events.findLast((event) => event.type === 'CANCELLATION_SCHEDULED')?.data.lastDay ?? null;
}

export const LINK_STATES = ['READY', 'NOTHING_TO_DO', 'WAITING', 'USED'] as const;

/** A link is used up once what it set going has come about. The account must hold the invoice that it names. */
function isUsedUp({ use }: Link, account: Account): boolean {
  if (!use || use.purpose === 'CANCEL') return use !== null;
  if (use.purpose === 'CARD') return ![undefined, use.cardBefore].includes(account.member.stripeCustomer?.card?.id);
  const invoice = findRecord(account, use.invoiceId);
  return invoice !== undefined && paymentOf(invoice) !== null;
}

export function linkState(link: Link, account: Account, facts: Facts): (typeof LINK_STATES)[number] {
  if (isUsedUp(link, account)) return 'USED';
  if (link.purpose === 'CARD') return 'READY';
  if (link.purpose === 'CANCEL') return cancellableBy(link, account) ? 'READY' : 'NOTHING_TO_DO';
  const sent = recordsOf(account, 'attempt').some((one) => isUnresolved(one) && one.state.status !== 'PAGE_OPEN');
  if (sent) return 'WAITING';
  return owedInvoice(account) || awaitsRenewal(link, account, facts) ? 'READY' : 'NOTHING_TO_DO';
}
