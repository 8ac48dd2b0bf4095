import * as z from 'zod';
import { requireCharges, schemesOn } from './accounts.ts';
import { schemes } from './banks.ts';
import { Books, PLATFORM, type World } from './books.ts';
import { attachCard, newPaymentMethod } from './cards.ts';
import { type BankEntry, enterBank } from './checkout-bank.ts';
import { subscribeOnPage, subscriptionParams } from './checkout-subscription.ts';
import { currencyCode, endpoint, flag, integer, metadata } from './endpoint.ts';
import { badRequest } from './errors.ts';
import type { CheckoutSession } from './objects.ts';
import { allowedMethods, checkAmount, confirmIntent, newIntent } from './payments.ts';
import { productName, recurringPrice } from './prices.ts';

const createParams = {
  mode: z.enum(['payment', 'setup', 'subscription']),
  ui_mode: z.literal('hosted_page').optional(),
  customer: z.string(),
  success_url: z.url(),
  cancel_url: z.url().optional(),
  currency: currencyCode.optional(),
  locale: z.enum(['auto', 'en', 'tr']).optional(),
  expires_at: integer.optional(),
  allowed_payment_method_types: allowedMethods,
  adaptive_pricing: z.strictObject({ enabled: flag }).optional(),
  managed_payments: z.strictObject({ enabled: flag }).optional(),
  line_items: z
    .array(
      z.strictObject({
        quantity: integer,
        price: z.string().optional(),
        price_data: z
          .strictObject({
            currency: currencyCode,
            unit_amount: integer,
            product_data: z.strictObject({ name: z.string().min(1) }),
          })
          .optional(),
      }),
    )
    .length(1)
    .optional(),
  payment_intent_data: z
    .strictObject({
      setup_future_usage: z.literal('off_session').optional(),
      description: z.string().optional(),
      metadata,
    })
    .optional(),
  setup_intent_data: z.strictObject({ metadata }).optional(),
  ...subscriptionParams,
  metadata,
};

type CreateParams = z.output<z.ZodObject<typeof createParams>>;

const requests = (books: Books) => books.hidden<CreateParams>('checkout-requests');
const openSessions = ({ journal }: World) => journal.shelf<string>('stripe-open-sessions');

export function itemNameOf(books: Books, { id }: CheckoutSession) {
  const [item] = requests(books).get(id)?.line_items ?? [];
  return item?.price ? productName(books, books.get('price', item.price)) : item?.price_data?.product_data.name;
}

function close(books: Books, session: CheckoutSession, status: 'complete' | 'expired'): CheckoutSession {
  openSessions(books.world).delete(session.id);
  return books.save(
    { ...session, status, url: null },
    status === 'complete' ? 'checkout.session.completed' : 'checkout.session.expired',
  );
}

/** The session as it stands now that time has passed. */
export const current = (books: Books, session: CheckoutSession): CheckoutSession =>
  session.status === 'open' && session.expires_at <= books.now ? close(books, session, 'expired') : session;

export function expireOldSessions(world: World): void {
  for (const id of openSessions(world).values()) {
    const { books, object } = Books.holding(world, 'checkout.session', id);
    current(books, object);
  }
}

function intentOf(books: Books, { id, payment_intent, amount_total, currency, customer }: CheckoutSession) {
  if (payment_intent) return books.get('payment_intent', payment_intent);
  const { description = null, metadata = {} } = requests(books).get(id)?.payment_intent_data ?? {};
  return newIntent(books, { amount: amount_total ?? 0, currency: currency ?? '', customer, description, metadata });
}

/** What the request allows is only a filter, on what the account has on and the amount admits. */
export function schemesOnPage(books: Books, { id, currency, amount_total }: CheckoutSession) {
  const allowed = requests(books).get(id)?.allowed_payment_method_types ?? [];
  return schemesOn(books).filter(
    (name) =>
      allowed.includes(name) && schemes[name].currency === currency && (amount_total ?? 0) <= schemes[name].limit,
  );
}

export function completeWithBank(books: Books, session: CheckoutSession, entry: BankEntry): CheckoutSession {
  const { id, mode, customer } = session;
  const { metadata = {} } = requests(books).get(id)?.setup_intent_data ?? {};
  const untried =
    mode === 'setup'
      ? ({
          ...books.stamp('seti'),
          object: 'setup_intent',
          customer,
          metadata,
          payment_method: null,
          status: 'requires_payment_method',
        } as const)
      : intentOf(books, session);
  enterBank(books, session, untried, entry, schemesOnPage(books, session));
  return close(books, { ...session, [untried.object]: untried.id }, 'complete');
}

/** What happens when a card is entered on the hosted page. A decline leaves the page open. */
export function completeSession(books: Books, session: CheckoutSession, number: string): CheckoutSession {
  const customer = String(session.customer);
  if (session.mode === 'subscription') {
    const params = requests(books).get(session.id);
    const { id } = subscribeOnPage(books, customer, params?.line_items?.[0]?.price, params ?? {}, number);
    return close(
      books,
      { ...session, subscription: id, payment_status: session.amount_total ? 'paid' : 'no_payment_required' },
      'complete',
    );
  }
  if (session.mode === 'setup') {
    const payment_method = attachCard(books, customer, number).id;
    const setup = books.save(
      { ...books.stamp('seti'), object: 'setup_intent', customer, payment_method, status: 'succeeded' },
      'setup_intent.succeeded',
    );
    return close(books, { ...session, setup_intent: setup.id }, 'complete');
  }
  const { setup_future_usage } = requests(books).get(session.id)?.payment_intent_data ?? {};
  const method = newPaymentMethod(books, number);
  const intent = confirmIntent(books, intentOf(books, session), method.id, { cardholderPresent: true });
  const tried = books.save({ ...session, payment_intent: intent.id });
  if (intent.last_payment_error)
    throw badRequest(intent.last_payment_error.message ?? '', 'card', intent.last_payment_error.code);
  if (setup_future_usage) books.save({ ...method, customer }, 'payment_method.attached');
  return close(books, { ...tried, payment_status: 'paid' }, 'complete');
}

function createSession(books: Books, params: CreateParams): CheckoutSession {
  const { mode, customer, success_url, cancel_url = null, metadata, expires_at = books.now + 86_400 } = params;
  books.get('customer', customer, 'customer');
  if (expires_at < books.now + 1800 || expires_at > books.now + 86_400)
    throw badRequest('expires_at must be 30 minutes to 24 hours away.', 'expires_at');
  const [item] = params.line_items ?? [];
  if ((mode === 'payment') !== Boolean(item?.price_data) || (mode === 'subscription') !== Boolean(item?.price))
    throw badRequest(
      'line_items take price_data in payment mode, a price in subscription mode, and nothing in setup mode.',
      'line_items',
    );
  requireCharges(books);
  // Every account here is like those new ones that have Managed Payments on by default.
  if (params.managed_payments?.enabled !== false && (books.account !== PLATFORM || mode !== 'subscription'))
    throw badRequest(
      'Managed Payments takes no connected account, setup mode or price without a tax code.',
      'managed_payments',
    );
  const misplaced = mode === 'subscription' ? 'payment_intent_data' : 'subscription_data';
  if (params[misplaced]) throw badRequest(`${misplaced} cannot be used in ${mode} mode.`, misplaced);
  if (mode === 'setup' && !params.currency) throw badRequest('currency is required in setup mode.', 'currency');
  const price = item?.price ? recurringPrice(books, item.price, 'line_items') : item?.price_data;
  const dueNow = params.subscription_data?.trial_period_days ? 0 : price?.unit_amount;
  const amount_total = item ? item.quantity * (dueNow ?? 0) : null;
  const currency = price?.currency ?? params.currency ?? '';
  if (mode === 'payment') checkAmount(amount_total ?? 0, currency);

  const stamp = books.stamp('cs_test');
  requests(books).set(stamp.id, params);
  openSessions(books.world).set(stamp.id, stamp.id);
  return books.save({
    ...stamp,
    object: 'checkout.session',
    mode,
    customer,
    success_url,
    cancel_url,
    metadata,
    expires_at,
    amount_total,
    currency,
    payment_intent: null,
    setup_intent: null,
    subscription: null,
    payment_status: item ? 'unpaid' : 'no_payment_required',
    status: 'open',
    url: `${books.world.pagesUrl()}/_local/checkout/${stamp.id}`,
  });
}

export const checkoutEndpoints = [
  endpoint('POST /v1/checkout/sessions', createParams, createSession),
  endpoint('GET /v1/checkout/sessions/:id', {}, (books, _, id) => current(books, books.get('checkout.session', id))),
  endpoint('POST /v1/checkout/sessions/:id/expire', {}, (books, _, id) => {
    const session = current(books, books.get('checkout.session', id));
    if (session.status !== 'open')
      throw badRequest(`Only open Checkout Sessions can be expired. This one is ${session.status}.`);
    return close(books, session, 'expired');
  }),
];
