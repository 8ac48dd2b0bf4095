import * as z from 'zod';
import { COLLECTION_MODES, collect, collectionModes, endSubscription, startSubscription } from './billing-cycle.ts';
import { Books, PLATFORM, type World } from './books.ts';
import { attachCard } from './cards.ts';
import { addSource, newCustomer } from './customers.ts';
import { currencyCode } from './endpoint.ts';
import { finalize, itemOf, subscriptionIdOf } from './invoicing.ts';
import { newPrice, newProduct, recurringPrice } from './prices.ts';
import { liveSubscription, updateSubscription } from './subscriptions.ts';

// What a club does at Stripe without Dues.

export const newPriceSchema = z.strictObject({
  account: z.string().default(PLATFORM),
  amount: z.int().positive(),
  currency: currencyCode.default('usd'),
  interval: z.enum(['day', 'week', 'month', 'year']).default('month'),
  intervalCount: z.int().positive().default(1),
});

export const newSubscriptionSchema = z.strictObject({
  priceId: z.string(),
  email: z.string().min(1),
  card: z.string().default('4242424242424242'),
  trialDays: z.int().positive().max(730).optional(),
  madeByPlatform: z.boolean().optional(),
  cardAsSource: z.boolean().optional(),
});

export const subscriptionChangeSchema = z.strictObject({
  subscriptionId: z.string(),
  cancel: z.enum(['NOW', 'AT_PERIOD_END', 'UNDO']).optional(),
  priceId: z.string().optional(),
  collection: z.enum(COLLECTION_MODES).optional(),
});

export const billingDashboard = (world: World) => ({
  createPrice({ account, amount, currency, interval, intervalCount }: z.output<typeof newPriceSchema>) {
    const books = new Books(world, account);
    const product = newProduct(books, 'Membership').id;
    const recurring = { interval, interval_count: intervalCount };
    return newPrice(books, { product, currency, unit_amount: amount, recurring, metadata: {} });
  },
  createSubscription({ priceId, email, card, trialDays, ...how }: z.output<typeof newSubscriptionSchema>) {
    const { books } = Books.holding(world, 'price', priceId);
    const price = recurringPrice(books, priceId, 'priceId');
    const customer = newCustomer(books, { email: email.trim().toLowerCase() });
    if (how.cardAsSource) addSource(books, customer, card);
    const own = how.cardAsSource ? null : attachCard(books, customer.id, card).id;
    return startSubscription(books, {
      customer: customer.id,
      price,
      card: own,
      trialDays,
      inDashboard: !how.madeByPlatform,
    });
  },
  /** Like Stripe's portal, this cancels at period end through `cancel_at`. */
  changeSubscription({ subscriptionId: id, cancel, priceId, collection }: z.output<typeof subscriptionChangeSchema>) {
    const { books } = Books.holding(world, 'subscription', id);
    const subscription = liveSubscription(books, id);
    if (cancel === 'NOW') return endSubscription(books, subscription);
    if (collection) {
      collectionModes(books).set(id, collection);
      const pause_collection = collection === 'PAUSED' ? { behavior: 'void' as const, resumes_at: null } : null;
      books.save({ ...subscription, pause_collection });
      const drafts = books.all('invoice').filter((one) => one.status === 'draft' && subscriptionIdOf(one) === id);
      for (const draft of collection === 'NORMAL' ? drafts : [])
        collect(books, finalize(books, { ...draft, status: 'open', last_finalization_error: null }));
    }
    const item = itemOf(subscription);
    const change = {
      cancel_at: cancel && (cancel === 'UNDO' ? ('' as const) : item.current_period_end),
      items: priceId ? [{ id: item.id, price: priceId }] : undefined,
    };
    return updateSubscription(books, { ...change, payment_behavior: 'error_if_incomplete' }, id);
  },
});
