import type Stripe from 'stripe';
import type { SchemeName } from '../model/debit.ts';
import type { SeenPrice } from '../model/stripe-price.ts';
import type { SeenSubscription } from '../model/stripe-reading.ts';
import type { CalendarDate } from '../platform/calendar.ts';
import { dateAt, dayOfMonth, fromUnixSeconds } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import { invariant } from '../platform/refusal.ts';
import type { Services } from '../platform/services.ts';
import { OWN_ACCOUNT, onAccount, orMissing, stripeIdOf } from '../platform/stripe.ts';
import { fromStripeAmount } from '../platform/stripe-amounts.ts';
import { DEFAULT_FIELDS, defaultOf, wayToPayOf } from './outcomes.ts';
import { seePrice } from './prices.ts';
import { ownApplication } from './webhook-endpoints.ts';

/** A subscription as it was just read. Only this layer looks at `source`, which a change to it starts from. */
export interface StripeSubscription extends SeenSubscription {
  source: Stripe.Subscription;
}

/** Where an object is, and how its amounts and times are to be read. */
export interface Reader {
  account: string;
  currency: Currency;
  timeZone: string;
  /** A mandate under one of these is read as the way to pay, so that Dues can use it after a take-over. */
  schemes?: SchemeName[];
}

export const dayOf = (seconds: number, { timeZone }: Reader): CalendarDate =>
  dateAt(fromUnixSeconds(seconds), timeZone);

export function itemOf({ items }: Stripe.Subscription): Stripe.SubscriptionItem {
  const [item] = items.data;
  invariant(item, 'a Stripe subscription has an item');
  return item;
}

export const scheduleOf = ({ schedule }: Stripe.Subscription): Stripe.SubscriptionSchedule | null =>
  typeof schedule === 'string' ? null : schedule;

export const offerIdOf = (source: Stripe.Subscription): string | null =>
  source.pending_update ? stripeIdOf(source.latest_invoice) : null;

const statuses: Record<string, SeenSubscription['status']> = {
  trialing: 'TRIAL',
  active: 'ACTIVE',
  past_due: 'PAST_DUE',
  canceled: 'ENDED',
  incomplete_expired: 'ENDED',
};

const hasEnded = ({ status }: Stripe.Subscription): boolean => statuses[status] === 'ENDED';

const isPaused = (source: Stripe.Subscription): boolean =>
  !hasEnded(source) && (source.status === 'paused' || Boolean(source.pause_collection));

/** The portal sets `cancel_at` and leaves `cancel_at_period_end` false. */
const endsWithPeriod = (source: Stripe.Subscription): boolean =>
  hasEnded(source) ||
  source.cancel_at_period_end ||
  (source.cancel_at !== null && source.cancel_at <= itemOf(source).current_period_end);

/** A phase keeps its date when a change of cycle moves the period's end, and would then undo that change. */
function nextPriceId(source: Stripe.Subscription): string | null {
  const { current_period_end, price } = itemOf(source);
  const schedule = scheduleOf(source);
  const waiting = schedule?.phases.filter(
    ({ start_date }) => start_date >= (schedule.current_phase?.end_date ?? current_period_end),
  );
  const phase = waiting?.findLast(
    ({ start_date }) => start_date <= current_period_end || schedule?.metadata?.duesChange,
  );
  const next = stripeIdOf(phase?.items[0]?.price);
  return next === price.id ? null : next;
}

/** On a connected account, a platform may change only the subscriptions that it made. */
async function isReadOnly(services: Services, account: string, source: Stripe.Subscription): Promise<boolean> {
  if (account === OWN_ACCOUNT || source.metadata?.duesSubscriptionId) return false;
  const maker = stripeIdOf(source.application);
  return !maker || maker !== (await ownApplication(services));
}

function seeSubscription(source: Stripe.Subscription, reader: Reader, readOnly: boolean): StripeSubscription {
  const { customer, trial_start, trial_end, cancellation_details: cancellation } = source;
  const { price, quantity = 1, current_period_start, current_period_end } = itemOf(source);
  const day = (seconds: number) => dayOf(seconds, reader);
  const customerDefault = typeof customer === 'string' || customer.deleted ? null : defaultOf(customer);
  const wayToPay = source.default_payment_method ?? source.default_source ?? customerDefault;
  return {
    source,
    id: source.id,
    status: statuses[source.status] ?? 'OTHER',
    readOnly,
    offerId: offerIdOf(source),
    paused: isPaused(source),
    gaveUp: source.status === 'unpaid' || cancellation?.reason === 'payment_failed',
    ends: endsWithPeriod(source),
    hasEndDate: Boolean(source.cancel_at),
    takenOver: endsWithPeriod(source) && Boolean(source.metadata?.duesTakeOver),
    endedOn: source.ended_at ? day(source.ended_at) : null,
    cancellationReason: cancellation?.comment?.slice(0, 1000) ?? null,
    priceId: price.id,
    nextPriceId: nextPriceId(source),
    amount: fromStripeAmount((price.unit_amount ?? 0) * quantity, reader.currency),
    startedOn: day(source.start_date),
    periodStart: day(current_period_start),
    periodEnd: day(current_period_end),
    anchorDay: dayOfMonth(day(source.billing_cycle_anchor)),
    trial: trial_start && trial_end ? { start: day(trial_start), end: day(trial_end) } : null,
    hasWayToPay: Boolean(wayToPay),
    card: wayToPayOf(wayToPay, reader.schemes ?? []),
    customerDefaultId: stripeIdOf(customerDefault),
    latestInvoiceId: stripeIdOf(source.latest_invoice),
  };
}

const expand = [
  'schedule',
  'default_payment_method',
  'default_source',
  ...DEFAULT_FIELDS.map((field) => `customer.${field}`),
];

async function retrieve(services: Services, account: string, id: string): Promise<Stripe.Subscription> {
  const { v1 } = (await services.stripe()).client;
  return v1.subscriptions.retrieve(id, { expand }, onAccount(account));
}

export async function readSubscription(services: Services, reader: Reader, id: string): Promise<StripeSubscription> {
  const source = await retrieve(services, reader.account, id);
  return seeSubscription(source, reader, await isReadOnly(services, reader.account, source));
}

/** A subscription that is offered for linking. */
export interface Offered {
  seen: StripeSubscription;
  customerId: string;
  price: SeenPrice;
  /** Why no member can be linked to it. */
  obstacle: string | null;
}

function obstacleToLinking(source: Stripe.Subscription): string | null {
  if (isPaused(source)) return 'its billing is paused. Resume it at Stripe first.';
  if (!['active', 'trialing', 'past_due'].includes(source.status))
    return `it is ${source.status}. Sell the member a plan instead.`;
  return source.items.data.length === 1 ? null : 'it has several items. Leave it with one.';
}

/** Null when the account has no such subscription. */
export async function readOffered(
  services: Services,
  place: Omit<Reader, 'currency'>,
  id: string,
): Promise<Offered | null> {
  const source = await orMissing(retrieve(services, place.account, id));
  if (!source) return null;
  const price = seePrice(itemOf(source).price);
  return {
    seen: seeSubscription(
      source,
      { ...place, currency: price.currency },
      await isReadOnly(services, place.account, source),
    ),
    customerId: stripeIdOf(source.customer) ?? '',
    price,
    obstacle: obstacleToLinking(source),
  };
}

export async function liveSubscriptionIds(services: Services, account: string, customer: string): Promise<string[]> {
  const { subscriptions } = (await services.stripe()).client.v1;
  await services.paceStripe(account);
  const all = await Array.fromAsync(subscriptions.list({ customer, limit: 100 }, onAccount(account)));
  return all.filter((one) => !hasEnded(one)).map(({ id }) => id);
}
