import * as z from 'zod';
import {
  billingTime,
  currentSubscription,
  endSubscription,
  periodLine,
  startSubscription,
  withItem,
} from './billing-cycle.ts';
import type { Invoice, Subscription } from './billing-objects.ts';
import { type Books, PLATFORM } from './books.ts';
import { behaviourOf } from './cards.ts';
import { endpoint, flag, integer, listOf, listParams, metadata } from './endpoint.ts';
import { badRequest } from './errors.ts';
import {
  cardFor,
  chargeOrRefuse,
  draftInvoice,
  finalize,
  itemOf,
  lineFor,
  markPaid,
  pendingUpdates,
} from './invoicing.ts';
import { periodEndAfter, productName, recurringPrice } from './prices.ts';

export const priceChange = z.strictObject({
  items: z
    .array(z.strictObject({ id: z.string(), price: z.string(), quantity: z.literal('1').optional() }))
    .length(1)
    .optional(),
  proration_behavior: z.enum(['always_invoice', 'none']).optional(),
  billing_cycle_anchor: z.strictObject({ type: z.enum(['now', 'unchanged']) }).optional(),
  trial_end: integer.optional(),
});

type PriceChange = z.output<typeof priceChange>;

/** What a change of price would make of a subscription, and the invoice that it would raise. It stores nothing. */
export function afterChange(books: Books, before: Subscription, change: PriceChange) {
  const [asked] = change.items ?? [];
  const item = itemOf(before);
  if (!asked) return { after: before, invoice: null };
  if (asked.id !== item.id) throw badRequest(`No such subscription item: '${asked.id}'`, 'items', 'resource_missing');
  if (change.trial_end && change.trial_end !== before.trial_end)
    throw badRequest('The simulator cannot move the end of a trial.', 'trial_end');
  const price = recurringPrice(books, asked.price, 'items');
  if (price.currency !== before.currency)
    throw badRequest("The price must be in the subscription's currency.", 'items');
  const swapped = withItem(before, { price });
  if (before.status === 'trialing') return { after: swapped, invoice: null };

  const restarts = change.billing_cycle_anchor?.type === 'now';
  if (!restarts && JSON.stringify(price.recurring) !== JSON.stringify(item.price.recurring))
    throw badRequest('A change of interval must reset the billing cycle anchor.', 'billing_cycle_anchor');
  if (!restarts && (price.id === item.price.id || change.proration_behavior === 'none'))
    return { after: swapped, invoice: null };

  const now = Math.max(billingTime(books), item.current_period_start);
  const period = { start: now, end: item.current_period_end };
  const prorated = (on: Subscription, sign: number, words: string) => {
    const { price } = itemOf(on);
    const share = ((price.unit_amount ?? 0) * (period.end - now)) / (period.end - item.current_period_start);
    const description = `${words} time on ${productName(books, price)}`;
    return lineFor(on, { amount: sign * Math.round(share), description, period }, true);
  };
  const current_period_end = periodEndAfter(now, price, now);
  const restarted: Subscription = {
    ...withItem(swapped, { current_period_start: now, current_period_end }),
    billing_cycle_anchor: now,
    cancel_at: before.cancel_at_period_end ? current_period_end : before.cancel_at,
  };
  const after = restarts ? restarted : swapped;
  const lines = [prorated(before, -1, 'Unused'), restarts ? periodLine(books, after) : prorated(after, 1, 'Remaining')];
  const invoice: Invoice = draftInvoice(books, after, 'subscription_update', lines);
  return { after: { ...after, latest_invoice: invoice.id }, invoice };
}

const updateParams = {
  ...priceChange.shape,
  payment_behavior: z.enum(['error_if_incomplete', 'pending_if_incomplete']).optional(),
  off_session: flag.optional(),
  cancel_at_period_end: flag.optional(),
  cancel_at: z.union([z.literal(''), integer]).optional(),
  default_payment_method: z.string().optional(),
  metadata: metadata.optional(),
};

type Update = z.output<z.ZodObject<typeof updateParams>>;

function withEnding(books: Books, subscription: Subscription, { cancel_at, cancel_at_period_end }: Update) {
  if (cancel_at === undefined && cancel_at_period_end === undefined) return subscription;
  if (cancel_at !== undefined && cancel_at_period_end !== undefined)
    throw badRequest('Pass only one of cancel_at and cancel_at_period_end.', 'cancel_at');
  if (subscription.schedule)
    throw badRequest('The subscription is managed by a schedule. Update the schedule instead.');
  if (cancel_at && cancel_at <= books.now) throw badRequest('cancel_at must be in the future.', 'cancel_at');
  const at = cancel_at_period_end ? itemOf(subscription).current_period_end : cancel_at || null;
  return {
    ...subscription,
    cancel_at: at,
    canceled_at: at && books.now,
    cancel_at_period_end: Boolean(cancel_at_period_end),
  };
}

export function liveSubscription(books: Books, id: unknown, param?: string): Subscription {
  const subscription = currentSubscription(books, id, param);
  if (subscription.status === 'canceled') throw badRequest('A canceled subscription cannot be changed.', param);
  return subscription;
}

/** A platform may not change or cancel what a connected account made itself. */
export function platformsSubscription(books: Books, id: unknown, param?: string): Subscription {
  const subscription = liveSubscription(books, id, param);
  if (books.account === PLATFORM || subscription.application) return subscription;
  throw badRequest('This subscription was not created by your application, which therefore cannot change it.', param);
}

/** The change waits for its invoice to be paid, for 23 hours. */
function holdUntilPaid(books: Books, before: Subscription, after: Subscription, invoice: Invoice): Subscription {
  pendingUpdates(books).set(finalize(books, invoice).id, after);
  const pending_update = { expires_at: books.now + 23 * 3600 };
  return books.save({ ...before, latest_invoice: invoice.id, pending_update }, 'customer.subscription.updated');
}

export function updateSubscription(books: Books, params: Update, id: string): Subscription {
  const before = liveSubscription(books, id);
  const card = params.default_payment_method;
  if (card && books.get('payment_method', card, 'default_payment_method').customer !== before.customer)
    throw badRequest('The payment method is not attached to this customer.', 'default_payment_method');
  const carded = {
    ...before,
    default_payment_method: card ?? before.default_payment_method,
    metadata: { ...before.metadata, ...params.metadata },
  };
  const { after, invoice } = afterChange(books, withEnding(books, carded, params), params);
  if (invoice && !params.payment_behavior)
    throw badRequest('The simulator invoices a change only with a payment_behavior.', 'payment_behavior');
  const payer = cardFor(books, after);
  if (
    invoice?.amount_due &&
    params.payment_behavior === 'pending_if_incomplete' &&
    (!payer || behaviourOf(books, payer).decline)
  )
    return holdUntilPaid(books, before, after, invoice);
  const intent = invoice && chargeOrRefuse(books, invoice, payer);
  books.save(after, 'customer.subscription.updated');
  if (invoice) markPaid(books, finalize(books, invoice), intent);
  return books.get('subscription', id);
}

export const subscriptionEndpoints = [
  endpoint('GET /v1/subscriptions', { ...listParams, customer: z.string() }, (books, params) => {
    const own = books.all('subscription').filter(({ customer }) => customer === params.customer);
    const uncancelled = own
      .map(({ id }) => currentSubscription(books, id))
      .filter(({ status }) => status !== 'canceled');
    return listOf('/v1/subscriptions', uncancelled, params);
  }),
  endpoint('GET /v1/subscriptions/:id', {}, (books, _, id) => currentSubscription(books, id)),
  endpoint('POST /v1/subscriptions/:id', updateParams, (books, params, id) =>
    updateSubscription(books, params, platformsSubscription(books, id).id),
  ),
  endpoint(
    'POST /v1/subscriptions',
    {
      customer: z.string(),
      items: z.tuple([z.strictObject({ price: z.string() })]),
      trial_period_days: integer.optional(),
    },
    (books, { customer, items: [{ price }], trial_period_days: trialDays }) =>
      startSubscription(books, { customer, price: recurringPrice(books, price, 'items'), card: null, trialDays }),
  ),
  endpoint('DELETE /v1/subscriptions/:id', {}, (books, _, id) =>
    endSubscription(books, platformsSubscription(books, id)),
  ),
];
