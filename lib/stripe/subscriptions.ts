import type Stripe from 'stripe';
import type { Facts } from '../model/account.ts';
import type { Card } from '../model/member.ts';
import { isArrears, type StripeLink } from '../model/stripe-link.ts';
import { type CalendarDate, dateAt, fromUnixSeconds } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Minor } from '../platform/money.ts';
import { invariant } from '../platform/refusal.ts';
import { stripeIdOf } from '../platform/stripe.ts';
import { fromStripeAmount } from '../platform/stripe-amounts.ts';
import { cardOf } from './outcomes.ts';

// What Stripe's subscription says, in Dues's terms.

export interface Reading {
  /** With its schedule, its payment method and its customer's payment method expanded. */
  source: Stripe.Subscription;
  /** Oldest first, with their payments expanded. */
  invoices: Stripe.Invoice[];
  plans: StripeLink['plans'];
}

export const dayOf = (seconds: number, { tenant }: Facts): CalendarDate =>
  dateAt(fromUnixSeconds(seconds), tenant.timeZone);

export function itemOf({ items }: Stripe.Subscription): Stripe.SubscriptionItem {
  const [item] = items.data;
  invariant(item, 'a Stripe subscription has an item');
  return item;
}

export function amountOf(source: Stripe.Subscription, currency: Currency): Minor {
  const { price, quantity = 1 } = itemOf(source);
  return fromStripeAmount((price.unit_amount ?? 0) * quantity, currency);
}

export const hasEnded = ({ status }: Stripe.Subscription): boolean =>
  status === 'canceled' || status === 'incomplete_expired';

export const isPaused = (source: Stripe.Subscription): boolean =>
  !hasEnded(source) && (source.status === 'paused' || Boolean(source.pause_collection));

/** While this holds no payment has failed: a bank debit that is still on its way leaves its invoice open and attempted. */
export const isInGoodStanding = ({ status }: Stripe.Subscription): boolean =>
  status === 'active' || status === 'trialing';

/** Stripe holds this mark so that a table restored from before the take-over does not see a cancellation. */
export const isTakenOver = (source: Stripe.Subscription): boolean =>
  endsWithPeriod(source) && Boolean(source.metadata?.duesTakeOver);

/** The portal sets `cancel_at` and leaves `cancel_at_period_end` false. */
export const endsWithPeriod = (source: Stripe.Subscription): boolean =>
  hasEnded(source) ||
  source.cancel_at_period_end ||
  (source.cancel_at !== null && source.cancel_at <= itemOf(source).current_period_end);

export const scheduleOf = ({ schedule }: Stripe.Subscription): Stripe.SubscriptionSchedule | null =>
  typeof schedule === 'string' ? null : schedule;

/** The price that the next period is on, when that is another. */
export function nextPriceId(source: Stripe.Subscription): string | null {
  const { current_period_end, price } = itemOf(source);
  const phase = scheduleOf(source)?.phases.find(({ start_date }) => start_date === current_period_end);
  const next = stripeIdOf(phase?.items[0]?.price);
  return next === price.id ? null : next;
}

export const nextPlanIn = ({ source, plans }: Reading) => plans[nextPriceId(source) ?? ''] ?? null;

export const customerDefault = ({ customer }: Stripe.Subscription) =>
  typeof customer === 'string' || customer.deleted ? null : customer.invoice_settings.default_payment_method;

export const paymentMethodOf = (source: Stripe.Subscription) =>
  source.default_payment_method ?? customerDefault(source);

export const cardAtStripe = (source: Stripe.Subscription): Card | null => cardOf(paymentMethodOf(source));

export const isUnpaid = ({ status }: Stripe.Invoice): boolean => status === 'open' || status === 'uncollectible';

export const unpaidIn = ({ invoices }: Reading, link: StripeLink): Stripe.Invoice[] =>
  invoices.filter((invoice) => isUnpaid(invoice) && !isArrears(link, invoice));

/** Stripe moves a subscription's period on before it collects for it, at first with the invoice still a draft. */
export const isSettled = (reading: Reading, link: StripeLink): boolean =>
  isInGoodStanding(reading.source) &&
  !isPaused(reading.source) &&
  unpaidIn(reading, link).length === 0 &&
  !reading.invoices.some(({ status }) => status === 'draft');
