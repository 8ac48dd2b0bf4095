import {
  type Account,
  about,
  apply,
  type Facts,
  findRecord,
  openInvoiceOf,
  planOf,
  recordOf,
} from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { type Invoice, isOpen } from '../../model/invoice.ts';
import { isArrears, isBilledByStripe, isFollowed, linkOf } from '../../model/stripe-link.ts';
import type { Reading, SeenInvoice } from '../../model/stripe-reading.ts';
import { invoiceIdFor, isInGoodStanding, isUnpaid } from '../../model/stripe-reading.ts';
import { hasStatus, type Subscription } from '../../model/subscription.ts';
import { money } from '../../platform/money.ts';
import { addInvoice, voidInvoice } from '../invoices/issue.ts';
import { recordPayment } from '../invoices/mark-paid.ts';
import { earn } from '../ledger/balance.ts';
import { followStripeCredit } from '../ledger/stripe-credit.ts';
import { refundableOf, refundInvoice } from '../refunds/refund-invoice.ts';
import { giveUp } from '../renewals/failed-payments.ts';
import { closeTasksAbout } from '../tasks/open-task.ts';
import { leaveToStripe, reportArrears } from './arrears.ts';
import { grantPaidInvoice } from './mirror-periods.ts';
import { billOf, paymentAtStripe, reachesPastEnd } from './stripe-invoice.ts';

const MOST_FAILURES = 3;

/** An invoice is named after Stripe's id, so it is numbered once however often it is read. */
function record(account: Account, subscription: Subscription, source: SeenInvoice, reading: Reading, facts: Facts) {
  const id = invoiceIdFor(subscription.memberId, source.id);
  if (findRecord(account, id)) return account;
  const plan = planOf(facts, reading.plans[source.priceId ?? ''] ?? subscription.planId);
  const added = addInvoice(account, id, billOf(source, subscription, plan, facts), facts);
  return apply(added, { ...recordOf(added, id), givenNumber: source.number ?? source.id });
}

function paid(account: Account, subscription: Subscription, source: SeenInvoice, reading: Reading, facts: Facts) {
  const id = invoiceIdFor(subscription.memberId, source.id);
  const known = findRecord(account, id);
  const recorded = record(account, subscription, source, reading, facts);
  const unpaid = recordOf(recorded, id);
  const payment = paymentAtStripe(source, unpaid.total, linkOf(subscription).account);
  const arrears = isArrears(linkOf(subscription), source);
  const buysNothing = arrears || !isBilledByStripe(subscription) || hasStatus(subscription, 'CANCELLED');
  const [entered, settled] = recordPayment(
    closeTasksAbout(recorded, 'PAYMENT_FAILED', source.id, facts),
    unpaid,
    payment,
    { buysNothing },
    facts,
  );
  if (!buysNothing) return grantPaidInvoice(entered, settled, source, facts);

  const { invoice } = settled;
  const [followed, funds] = followStripeCredit(entered, invoice.currency, source.creditGained, settled.funds, facts);
  const next = earn(followed, invoice.currency, funds);
  if (arrears) return next;
  // Stripe collected for a period that was cancelled, or that Dues bills. A debt that outlived its membership was owed.
  const unwanted = source.wholePeriod && !(known && isOpen(known));
  return unwanted && refundableOf(invoice) > 0
    ? refundInvoice(next, invoice, undefined, 'Stripe collected this after its billing had ended', facts)
    : next;
}

function failed(account: Account, invoice: Invoice, source: SeenInvoice, reading: Reading, facts: Facts): Account {
  const subscription = recordOf(account, invoice.subscriptionId);
  const card = account.member.stripeCustomer?.card;
  const declinedCardId = card?.id ?? '';
  const stripeGaveUp = source.status === 'WRITTEN_OFF' || reading.seen.gaveUp;
  const { unpaid, linkedAt } = linkOf(subscription);
  const beforeLinking = linkedAt?.invoiceId === source.id ? linkedAt.failures : 0;
  if (source.tries - beforeLinking >= MOST_FAILURES || stripeGaveUp)
    return giveUp(account, subscription, invoice, declinedCardId, facts);

  const heard = unpaid?.id === source.id ? unpaid.failures : 0;
  // An invoice that is sent, not charged, falls past due with no attempt.
  if (source.tries === 0 && reading.seen.status !== 'PAST_DUE') return account;
  const retryOn = source.nextTryOn;
  const retries = { retryOn: retryOn ? [retryOn] : [], mayResend: retryOn !== null };
  const pastDue = apply(account, {
    ...subscription,
    state: { status: 'PAST_DUE', invoiceId: invoice.id, amountDue: invoice.total, declinedCardId, ...retries },
  });
  if (source.tries <= heard) return pastDue;
  const declined = event('RENEWAL_DECLINED', {
    ...about(subscription, facts),
    invoiceId: invoice.id,
    amount: money(invoice.total, invoice.currency),
    last4: card?.last4 ?? '????',
    advice: retryOn ? 'TRY_LATER' : 'NEW_CARD',
    retryOn,
    payBy: null,
  });
  return apply(pastDue, declined);
}

/** Takes in one invoice that the mirror does not already hold as paid. */
export function mirrorInvoice(
  account: Account,
  subscription: Subscription,
  source: SeenInvoice,
  reading: Reading,
  facts: Facts,
): Account {
  if (source.status === 'PAID') return paid(account, subscription, source, reading, facts);
  if (!isFollowed(subscription)) return account;
  const id = invoiceIdFor(subscription.memberId, source.id);
  const open = openInvoiceOf(account, subscription);
  if (source.status === 'VOID')
    return open?.id === id ? voidInvoice(account, open, 'Voided at Stripe', facts) : account;
  if (!isUnpaid(source) || isArrears(linkOf(subscription), source)) return account;
  // A pause can have Stripe write off each new invoice, which must not count as a failure once the pause is over.
  if (reading.seen.paused)
    return source.status === 'WRITTEN_OFF' && open?.id !== id ? leaveToStripe(account, subscription, source) : account;
  const onItsWay = source.status === 'OPEN' && isInGoodStanding(reading.seen);
  if (!reachesPastEnd(source, subscription)) {
    const isLatest = source.id === reading.seen.latestInvoiceId;
    return onItsWay && isLatest ? account : reportArrears(account, subscription, source, facts);
  }
  // A subscription has one open invoice at a time, so a second waits for the first.
  if (open && open.id !== id) return account;
  const recorded = record(account, subscription, source, reading, facts);
  if (onItsWay || hasStatus(subscription, 'PENDING')) return recorded;
  return failed(recorded, recordOf(recorded, id), source, reading, facts);
}
