import { type Account, type Facts, recordOf, recordsOf } from '../../model/account.ts';
import type { Attempt } from '../../model/attempt.ts';
import type { Bill, Invoice } from '../../model/invoice.ts';
import { payingCard } from '../../model/kin.ts';
import type { ReturnUrls } from '../../model/order.ts';
import { isByCard, type Order, type PaymentChoice, quoteOf } from '../../model/order.ts';
import { isAwaitingApproval, isMembership } from '../../model/subscription.ts';
import { stripeAccountOf } from '../../model/tenant.ts';
import type { Id } from '../../platform/ids.ts';
import { money, ZERO } from '../../platform/money.ts';
import { conflict } from '../../platform/refusal.ts';
import { stripeCanCharge } from '../../platform/stripe-amounts.ts';
import { requireWithinLimit } from '../debits/offer.ts';
import { issueInvoice, nextInvoiceId } from '../invoices/issue.ts';
import { markPaid } from '../invoices/mark-paid.ts';
import { mayRenewByItself, requireChargeable } from './may-charge.ts';
import { isWanted } from './settle.ts';
import { startCardSetup, startCharge, startCheckout } from './start-attempt.ts';

/** The attempts that must be resolved first: those for the subscription, or for any of the member's memberships. */
function attemptsInTheWay(account: Account, subscriptionId: Id<'sub'>, membership: boolean): Attempt[] {
  return recordsOf(account, 'attempt').filter((attempt) => {
    const related =
      attempt.subscriptionId === subscriptionId ||
      (membership && isMembership(recordOf(account, attempt.subscriptionId)));
    return related && isWanted(account, attempt);
  });
}

export const attemptsBefore = (account: Account, order: Order): Attempt[] =>
  attemptsInTheWay(account, order.subscriptionId, isMembership(recordOf(order.account, order.subscriptionId)));

/** A purchase or a code leaves nothing to pay today, but the renewals will need a card that the member lacks. */
function needsCardForLater(account: Account, bill: Bill, payment: PaymentChoice, facts: Facts): boolean {
  const { tenant } = facts;
  const { member } = account;
  const { terms, type } = bill.grant;
  const freeForNow = bill.total === 0 && (type === 'FIRST_PERIOD' || bill.promo !== null);
  const renewsAtACost =
    recordOf(account, bill.subscriptionId).autoRenew && terms.duration !== null && terms.recurringPrice > 0;
  const couldBeCharged =
    tenant.stripeAccountId !== null &&
    mayRenewByItself(member, tenant) &&
    stripeCanCharge(terms.recurringPrice, bill.currency);
  return (
    isByCard(payment) &&
    freeForNow &&
    renewsAtACost &&
    couldBeCharged &&
    !payingCard(member, bill.currency, facts) &&
    !isAwaitingApproval(recordOf(account, bill.subscriptionId))
  );
}

function billIn({ collect }: Order): Bill | null {
  if (collect.type === 'BILL') return collect.bill;
  return collect.type === 'OPEN_INVOICE' ? collect.invoice : null;
}

/** Whether the order goes through Stripe. Refuses one that would have to and cannot. */
export function needsStripe(order: Order, payment: PaymentChoice, facts: Facts): boolean {
  const { total, currency } = quoteOf(order);
  const { tenant } = facts;
  const bill = billIn(order);
  if (bill && needsCardForLater(order.account, bill, payment, facts)) return true;
  const onPage = order.collect.type === 'CARD_FOR_TRIAL' || order.collect.type === 'PAGE';
  if (!onPage && !(isByCard(payment) && total > 0)) return false;
  requireChargeable(order.account.member, facts, { automatic: false });
  stripeAccountOf(tenant);
  if (!onPage && payment === 'CARD')
    requireWithinLimit(payingCard(order.account.member, currency, facts), money(total, currency));
  if (stripeCanCharge(total, currency)) return true;
  throw conflict(
    'NOT_PAYABLE_BY_CARD',
    `Stripe cannot charge this amount in ${currency}. Pay the club offline instead.`,
  );
}

function collectInvoice(
  account: Account,
  invoice: Invoice,
  payment: PaymentChoice,
  urls: ReturnUrls,
  facts: Facts,
): Account {
  const at = facts.now;
  if (payment === 'WAIVED') return markPaid(account, invoice, { method: payment, at, amount: ZERO }, facts);
  if (needsCardForLater(account, invoice, payment, facts))
    return startCardSetup(account, recordOf(account, invoice.subscriptionId), invoice.id, urls, facts);
  if (invoice.total === 0) return markPaid(account, invoice, { method: 'NONE', at, amount: ZERO }, facts);
  if (payment === 'OFFLINE') return markPaid(account, invoice, { method: payment, at, amount: invoice.total }, facts);
  const card = payment === 'CARD' ? payingCard(account.member, invoice.currency, facts) : null;
  return card
    ? startCharge(account, invoice, card, { automatic: false, urls }, facts)
    : startCheckout(account, invoice, urls, facts);
}

export interface Placed {
  account: Account;
  invoiceId: Id<'inv'> | null;
}

/** Issues the order's invoice, then either pays it on the spot or stores an attempt for Stripe. */
export function placeOrder(order: Order, payment: PaymentChoice, urls: ReturnUrls, facts: Facts): Placed {
  const { account, collect } = order;
  const subscription = recordOf(account, order.subscriptionId);
  if (collect.type === 'NOTHING') return { account, invoiceId: null };
  if (collect.type === 'PAGE') return { account: collect.openPage(urls), invoiceId: null };
  if (collect.type === 'CARD_FOR_TRIAL')
    return { account: startCardSetup(account, subscription, null, urls, facts), invoiceId: null };

  const issued = collect.type === 'BILL' ? issueInvoice(account, collect.bill, facts) : account;
  const invoiceId = collect.type === 'BILL' ? nextInvoiceId(subscription) : collect.invoice.id;
  return { account: collectInvoice(issued, recordOf(issued, invoiceId), payment, urls, facts), invoiceId };
}
