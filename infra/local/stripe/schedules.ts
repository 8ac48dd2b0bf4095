import * as z from 'zod';
import { releaseSchedule } from './billing-cycle.ts';
import type { Phase, Schedule } from './billing-objects.ts';
import type { Books } from './books.ts';
import { endpoint, integer, metadata } from './endpoint.ts';
import { badRequest } from './errors.ts';
import { itemOf } from './invoicing.ts';
import { interval, periodEndAfter, recurringPrice } from './prices.ts';
import { liveSubscription, platformsSubscription } from './subscriptions.ts';

// A schedule here has the current period and one phase after it, and is released when that phase begins.

const items = z.tuple([z.strictObject({ price: z.string(), quantity: z.literal('1').optional() })]);

const kept = { items, default_payment_method: z.string().optional() };

const phases = z.tuple([
  z.strictObject({ ...kept, start_date: integer, end_date: integer, trial_end: integer.optional() }),
  z.strictObject({
    ...kept,
    duration: interval,
    proration_behavior: z.literal('none'),
    billing_cycle_anchor: z.enum(['automatic', 'phase_start']),
  }),
]);

const phase = (price: string, start_date: number, end_date: number): Phase => ({
  start_date,
  end_date,
  billing_cycle_anchor: null,
  items: [{ price, quantity: 1 }],
});

function activeSchedule(books: Books, id: string) {
  const { subscription: subscriptionId } = books.get('subscription_schedule', id);
  const subscription = subscriptionId ? liveSubscription(books, subscriptionId) : null;
  if (subscription?.schedule !== id) throw badRequest('This schedule has been released, and cannot be changed.');
  return { subscription, schedule: books.get('subscription_schedule', id) };
}

export const scheduleEndpoints = [
  endpoint('POST /v1/subscription_schedules', { from_subscription: z.string() }, (books, params) => {
    const subscription = platformsSubscription(books, params.from_subscription, 'from_subscription');
    if (subscription.schedule) throw badRequest('The subscription already has a schedule.', 'from_subscription');
    const { price, current_period_start: start_date, current_period_end: end_date } = itemOf(subscription);
    const schedule = books.save<Schedule>({
      ...books.stamp('sub_sched'),
      object: 'subscription_schedule',
      status: 'active',
      metadata: {},
      subscription: subscription.id,
      current_phase: { start_date, end_date },
      phases: [phase(price.id, start_date, end_date)],
    });
    books.save({ ...subscription, schedule: schedule.id }, 'customer.subscription.updated');
    return schedule;
  }),
  endpoint(
    'POST /v1/subscription_schedules/:id',
    { phases, metadata, end_behavior: z.literal('release'), proration_behavior: z.literal('none') },
    (books, { phases: [now, next], metadata }, id) => {
      const { subscription, schedule } = activeSchedule(books, id);
      const { price: held, current_period_end: end } = itemOf(subscription);
      if (
        now.start_date !== schedule.current_phase?.start_date ||
        now.end_date !== end ||
        now.items[0].price !== held.id
      )
        throw badRequest('The first phase must be the current one, up to the end of the period.', 'phases');
      const price = recurringPrice(books, next.items[0].price, 'phases');
      const { billing_cycle_anchor } = next;
      const following = { ...phase(price.id, end, periodEndAfter(end, price, end)), billing_cycle_anchor };
      // A phase loses what it does not repeat.
      if (subscription.status === 'trialing' && !now.trial_end)
        books.save({ ...subscription, status: 'active', trial_end: books.now }, 'customer.subscription.updated');
      return books.save({ ...schedule, metadata, phases: [phase(held.id, now.start_date, end), following] });
    },
  ),
  endpoint('POST /v1/subscription_schedules/:id/release', {}, (books, _, id) => {
    books.save(releaseSchedule(books, activeSchedule(books, id).subscription), 'customer.subscription.updated');
    return books.get('subscription_schedule', id);
  }),
];
