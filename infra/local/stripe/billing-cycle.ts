import { type Invoice, listed, type Price, type Subscription, type SubscriptionItem } from './billing-objects.ts';
import { APPLICATION, Books, newId, PLATFORM, type World } from './books.ts';
import {
  cardFor,
  chargeFor,
  chargeOrRefuse,
  draftInvoice,
  finalize,
  itemOf,
  lineFor,
  markPaid,
  markVoid,
  subscriptionIdOf,
} from './invoicing.ts';
import { DAY, periodEndAfter, productName } from './prices.ts';

// What Stripe does to a subscription by itself: it starts, renews, retries and ends it.

/** Three tries in all: on the day, and 3 and 7 days later. */
const RETRY_DAYS = [3, 7];

/** Only these are looked at when time passes. */
const running = ({ journal }: World) => journal.shelf<{ id: string; retrying: string[] }>('stripe-running');

export const COLLECTION_MODES = ['NORMAL', 'PAUSED', 'SLOW', 'LEAVE_PAST_DUE', 'CANNOT_FINALIZE'] as const;

/** How each subscription's renewals are collected. */
export const collectionModes = (books: Books) => books.hidden<(typeof COLLECTION_MODES)[number]>('collection-modes');

/** Billing counts in quarters of an hour, so that moving the running clock by whole days gives whole days. */
export const billingTime = ({ now }: Books): number => now - (now % 900);

export const withItem = (subscription: Subscription, changes: Partial<SubscriptionItem>): Subscription => ({
  ...subscription,
  items: listed([{ ...itemOf(subscription), ...changes }]),
});

export function periodLine(books: Books, subscription: Subscription) {
  const { price, current_period_start: start, current_period_end: end } = itemOf(subscription);
  const amount = subscription.status === 'trialing' ? 0 : (price.unit_amount ?? 0);
  return lineFor(subscription, { amount, description: productName(books, price), period: { start, end } });
}

export interface NewSubscription {
  customer: string;
  price: Price;
  card: string | null;
  trialDays?: number | undefined;
  /** The club made it itself, and not through the platform. */
  inDashboard?: boolean;
  metadata?: Subscription['metadata'] | undefined;
}

/** The cardholder is present. If the first charge is declined, there is no subscription. */
export function startSubscription(books: Books, asked: NewSubscription): Subscription {
  const { customer, price, card, trialDays, metadata = {} } = asked;
  const start = billingTime(books);
  const trial_end = trialDays ? start + trialDays * DAY : null;
  const period = { current_period_start: start, current_period_end: trial_end ?? periodEndAfter(start, price, start) };
  const subscription: Subscription = {
    ...books.stamp('sub'),
    object: 'subscription',
    application: books.account === PLATFORM || asked.inDashboard ? null : APPLICATION,
    default_source: null,
    pending_update: null,
    customer,
    currency: price.currency,
    discounts: [],
    status: trial_end ? 'trialing' : 'active',
    start_date: start,
    billing_cycle_anchor: trial_end ?? start,
    cancel_at: null,
    cancel_at_period_end: false,
    canceled_at: null,
    cancellation_details: null,
    ended_at: null,
    default_payment_method: card,
    latest_invoice: null,
    metadata,
    pause_collection: null,
    schedule: null,
    trial_end,
    trial_start: trial_end && start,
    items: listed([{ id: newId('si'), object: 'subscription_item', price, quantity: 1, ...period }]),
  };
  const invoice = draftInvoice(books, subscription, 'subscription_create', [periodLine(books, subscription)]);
  const intent = chargeOrRefuse(books, invoice, cardFor(books, subscription), true);
  const started = books.save({ ...subscription, latest_invoice: invoice.id }, 'customer.subscription.created');
  markPaid(books, finalize(books, invoice), intent);
  running(books.world).set(started.id, { id: started.id, retrying: [] });
  return started;
}

const retrying = (books: Books, id: string): Invoice[] =>
  (running(books.world).get(id)?.retrying ?? [])
    .map((invoiceId) => books.get('invoice', invoiceId))
    .filter(({ next_payment_attempt }) => next_payment_attempt !== null);

export function releaseSchedule(books: Books, subscription: Subscription): Subscription {
  if (!subscription.schedule) return subscription;
  const schedule = books.get('subscription_schedule', subscription.schedule);
  books.save({ ...schedule, status: 'released', subscription: null, current_phase: null });
  return { ...subscription, schedule: null };
}

/** An open invoice stays open, and is no longer retried. */
export function endSubscription(books: Books, subscription: Subscription): Subscription {
  for (const invoice of retrying(books, subscription.id)) books.save({ ...invoice, next_payment_attempt: null });
  running(books.world).delete(subscription.id);
  const times = { ended_at: books.now, canceled_at: subscription.canceled_at ?? books.now };
  return books.save(
    { ...releaseSchedule(books, subscription), ...times, status: 'canceled' },
    'customer.subscription.deleted',
  );
}

export function collect(books: Books, invoice: Invoice): void {
  const subscription = books.get('subscription', subscriptionIdOf(invoice));
  const { id } = subscription;
  const mode = collectionModes(books).get(id);
  const tryLater = () =>
    running(books.world).set(id, {
      id,
      retrying: [...new Set([...retrying(books, id).map((one) => one.id), invoice.id])],
    });
  if (mode === 'SLOW' && invoice.attempt_count === 0) {
    books.save({ ...invoice, attempt_count: 1, next_payment_attempt: invoice.created + 3 * DAY });
    return void tryLater();
  }
  const card = cardFor(books, subscription);
  const intent = invoice.amount_due > 0 && card ? chargeFor(books, invoice, card) : null;
  const tried = { ...invoice, attempt_count: invoice.attempt_count + 1 };
  if (invoice.amount_due === 0 || intent?.status === 'succeeded') return void markPaid(books, tried, intent);

  const days = RETRY_DAYS[invoice.attempt_count];
  books.save({ ...tried, next_payment_attempt: days ? invoice.created + days * DAY : null }, 'invoice.payment_failed');
  tryLater();
  const status = days || mode === 'LEAVE_PAST_DUE' ? 'past_due' : 'unpaid';
  books.save({ ...subscription, status }, 'customer.subscription.updated');
}

const nextPhase = (books: Books, { schedule }: Subscription) =>
  schedule ? books.get('subscription_schedule', schedule).phases[1] : undefined;

function renew(books: Books, before: Subscription): void {
  if (before.status === 'trialing' && !cardFor(books, before)) return void endSubscription(books, before);
  const [period_start, start] = [itemOf(before).current_period_start, books.now];
  const waiting = nextPhase(books, before);
  const phase = waiting?.start_date === start ? waiting : undefined;
  const price = phase ? books.get('price', phase.items[0]?.price) : itemOf(before).price;
  const anchor = phase?.billing_cycle_anchor === 'phase_start' ? start : before.billing_cycle_anchor;
  const period = { current_period_start: start, current_period_end: periodEndAfter(anchor, price, start) };
  const renewed: Subscription = {
    ...withItem(waiting && !phase ? before : releaseSchedule(books, before), { price, ...period }),
    status: before.status === 'trialing' ? 'active' : before.status,
    billing_cycle_anchor: anchor,
  };
  const invoice = { ...draftInvoice(books, renewed, 'subscription_cycle', [periodLine(books, renewed)]), period_start };
  books.save({ ...renewed, latest_invoice: invoice.id }, 'customer.subscription.updated');
  if (renewed.pause_collection) markVoid(books, finalize(books, invoice));
  else if (collectionModes(books).get(renewed.id) === 'CANNOT_FINALIZE') {
    const last_finalization_error = { type: 'invalid_request_error', code: 'customer_tax_location_invalid' } as const;
    books.save(
      { ...invoice, status: 'draft', hosted_invoice_url: null, last_finalization_error },
      'invoice.finalization_failed',
    );
  } else collect(books, finalize(books, invoice));
}

function nextStep(books: Books, subscription: Subscription): { at: number; run(then: Books): unknown } | undefined {
  const { id, status, cancel_at, pending_update } = subscription;
  const periodEnd = itemOf(subscription).current_period_end;
  const steps = [
    ...retrying(books, id).map((invoice) => ({
      at: invoice.next_payment_attempt,
      run: (then: Books) => collect(then, invoice),
    })),
    { at: cancel_at, run: (then: Books) => endSubscription(then, subscription) },
    {
      at: pending_update && Math.min(pending_update.expires_at, periodEnd),
      run: (then: Books) => markVoid(then, then.get('invoice', subscription.latest_invoice)),
    },
    {
      // A phase begins on its date, whatever has been done to the subscription since it was set.
      at: status === 'unpaid' ? null : Math.min(periodEnd, nextPhase(books, subscription)?.start_date ?? periodEnd),
      run: (then: Books) => renew(then, subscription),
    },
  ];
  const timed = steps.flatMap(({ at, run }) => (at === null || status === 'canceled' ? [] : [{ at, run }]));
  return timed.toSorted((a, b) => a.at - b.at)[0];
}

/** The subscription as it stands now that time has passed. Each step is dated when it fell due. */
export function currentSubscription(books: Books, id: unknown, param?: string): Subscription {
  for (;;) {
    const subscription = books.get('subscription', id, param);
    const step = nextStep(books, subscription);
    if (!step || step.at > books.now) return subscription;
    step.run(new Books({ ...books.world, now: () => step.at * 1000 }, books.account));
  }
}

export function runSubscriptions(world: World): void {
  for (const { id } of running(world).values()) currentSubscription(Books.holding(world, 'subscription', id).books, id);
}
