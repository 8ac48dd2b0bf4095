import * as z from 'zod';
import { startSubscription } from './billing-cycle.ts';
import type { Books } from './books.ts';
import { attachCard, newPaymentMethod } from './cards.ts';
import { integer, metadata } from './endpoint.ts';
import { recurringPrice } from './prices.ts';

/** What a Checkout page takes only in subscription mode. */
export const subscriptionParams = {
  payment_method_collection: z.enum(['always', 'if_required']).optional(),
  subscription_data: z
    .strictObject({
      metadata,
      trial_period_days: integer.pipe(z.number().min(1).max(730)).optional(),
      trial_settings: z
        .strictObject({ end_behavior: z.strictObject({ missing_payment_method: z.literal('cancel') }) })
        .optional(),
    })
    .optional(),
};

type Params = z.output<z.ZodObject<typeof subscriptionParams>>;

/** The card becomes the subscription's own, and not the customer's default. A trial may be started with none. */
export function subscribeOnPage(books: Books, customer: string, priceId: unknown, params: Params, number: string) {
  const price = recurringPrice(books, priceId, 'line_items');
  const { trial_period_days: trialDays, metadata } = params.subscription_data ?? {};
  if (trialDays) {
    const cardless = params.payment_method_collection === 'if_required' && !number;
    const card = cardless ? null : attachCard(books, customer, number).id;
    return startSubscription(books, { customer, price, card, trialDays, metadata });
  }
  const method = newPaymentMethod(books, number);
  const subscription = startSubscription(books, { customer, price, card: method.id, metadata });
  books.save({ ...method, customer }, 'payment_method.attached');
  return subscription;
}
