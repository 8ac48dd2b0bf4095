import type Stripe from 'stripe';
import type { Facts } from '../../model/account.ts';
import { type Bill, type Grant, type Line, type Payment, sumOfLines } from '../../model/invoice.ts';
import type { Plan } from '../../model/plan.ts';
import { paidThrough, type Subscription } from '../../model/subscription.ts';
import { fromUnixSeconds } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { idFromStripe } from '../../platform/ids.ts';
import { atLeastZero, type Minor, money, negate, subtract, ZERO } from '../../platform/money.ts';
import { stripeIdOf } from '../../platform/stripe.ts';
import { fromStripeAmount } from '../../platform/stripe-amounts.ts';
import { dayOf, isUnpaid } from '../../stripe/subscriptions.ts';
import { lineWording } from '../prices/line-wording.ts';
import { termsAtStripe } from './expected-renewal.ts';

export const invoiceIdFor = (memberId: Id<'mem'>, stripeId: string): Id<'inv'> =>
  idFromStripe('inv', memberId, stripeId);

const isProration = ({ parent }: Stripe.InvoiceLineItem) =>
  Boolean((parent?.subscription_item_details ?? parent?.invoice_item_details)?.proration);

/** The line that buys a whole period. The invoice's own dates are not the service period. */
export const periodLine = ({ lines }: Stripe.Invoice) =>
  lines.data.find((line) => line.parent?.subscription_item_details && !isProration(line));

const mainLine = (invoice: Stripe.Invoice) =>
  periodLine(invoice) ?? invoice.lines.data.findLast((line) => isProration(line) && line.amount >= 0);

const periodOf = (invoice: Stripe.Invoice) =>
  mainLine(invoice)?.period ?? { start: invoice.period_start, end: invoice.period_end };

/** Whether the invoice is for time that the membership does not have yet. */
export function reachesPastEnd(invoice: Stripe.Invoice, subscription: Subscription, facts: Facts): boolean {
  const end = paidThrough(subscription);
  return end === null || dayOf(periodOf(invoice).end, facts) > end;
}

export const priceIdOf = (invoice: Stripe.Invoice): string | null =>
  stripeIdOf(mainLine(invoice)?.pricing?.price_details?.price);

const totalOf = (parts: { amount: number }[] | null) => (parts ?? []).reduce((all, { amount }) => all + amount, 0);

function lineKind(line: Stripe.InvoiceLineItem): Line['kind'] {
  if (!isProration(line)) return line.amount < 0 ? 'DISCOUNT' : 'PLAN';
  return line.amount < 0 ? 'PRORATION_CREDIT' : 'PRORATION_CHARGE';
}

function grantOf(source: Stripe.Invoice, { currency }: Subscription, plan: Plan, lines: Line[]): Grant {
  const whole = periodLine(source);
  const listPrice = whole ? fromStripeAmount(whole.amount, currency) : plan.price;
  const discount = fromStripeAmount(totalOf(whole?.discount_amounts ?? null), currency);
  const terms = termsAtStripe(plan, listPrice, atLeastZero(subtract(listPrice, discount)));
  if (source.billing_reason === 'subscription_create') return { type: 'FIRST_PERIOD', terms };
  if (source.billing_reason !== 'subscription_update' || isUnpaid(source)) return { type: 'RENEWAL', terms, due: true };
  const credit = money(negate(sumOfLines(lines, 'PRORATION_CREDIT')), currency);
  const charge = money(sumOfLines(lines, 'PRORATION_CHARGE', 'PLAN'), currency);
  const figures = { periods: [], credit, charge };
  return { type: 'PLAN_CHANGE', terms, newCycle: whole !== undefined, surplus: ZERO, figures };
}

/** Stripe's invoice, or its preview of one. The total is what Stripe collects. */
export function billOf(source: Stripe.Invoice, subscription: Subscription, plan: Plan, facts: Facts): Bill {
  const { id: subscriptionId, currency } = subscription;
  const wording = lineWording[facts.tenant.locale];
  const inMinor = (amount: number) => fromStripeAmount(amount, currency);
  const taxes = (behavior: string) =>
    inMinor(totalOf(source.total_taxes?.filter(({ tax_behavior }) => tax_behavior === behavior) ?? null));
  const lines = source.lines.data.map(
    (line): Line => ({
      kind: lineKind(line),
      description: line.description ?? plan.name,
      amount: inMinor(line.amount),
    }),
  );
  const add = (kind: Line['kind'], description: string, amount: Minor) => {
    if (amount !== 0) lines.push({ kind, description, amount });
  };
  add('DISCOUNT', wording.discountAtStripe, negate(inMinor(totalOf(source.total_discount_amounts))));
  add('TAX', wording.taxAtStripe, taxes('exclusive'));
  const total = inMinor(source.amount_due);
  // Voiding an invoice moves its BALANCE lines to the member's balance in Dues, and this balance is Stripe's.
  add(isUnpaid(source) ? 'DISCOUNT' : 'BALANCE', wording.balanceAtStripe, subtract(total, sumOfLines(lines)));

  const period = periodOf(source);
  return {
    subscriptionId,
    currency,
    lines,
    total,
    taxIncluded: taxes('inclusive'),
    fromBalance: ZERO,
    promo: null,
    periodStart: dayOf(period.start, facts),
    periodEnd: dayOf(period.end, facts),
    grant: grantOf(source, subscription, plan, lines),
  };
}

export function paymentAtStripe(source: Stripe.Invoice, amount: Minor, stripeAccount: string): Payment {
  const at = fromUnixSeconds(source.status_transitions.paid_at ?? source.created);
  const paid = source.payments?.data.find(({ status }) => status === 'paid');
  const paymentIntentId = stripeIdOf(paid?.payment.payment_intent);
  if (paymentIntentId) return { method: 'CARD', at, amount, stripeAccount, paymentIntentId };
  return { method: amount > 0 ? 'OFFLINE' : 'NONE', at, amount };
}
