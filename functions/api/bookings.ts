import * as z from 'zod';
import { instant } from '../../lib/platform/calendar.ts';
import { answerSchema, id, text, wholeNumber } from '../../lib/platform/http/fields.ts';
import { adjustCredits } from '../../lib/rules/credits/book.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { makeBooking, releaseBooking } from '../../lib/use-cases/credits/manage-bookings.ts';
import { route } from '../wiring/route.ts';
import { subscriptionAction } from './subscription-action.ts';

const timeProblem = 'must be a time from 2000 to 2199 with its zone, such as 2027-03-01T18:00:00Z';
const moment = z.iso.datetime({ offset: true, error: timeProblem }).regex(/^2[01]/, timeProblem);

const bookingSchema = answerSchema('Booking', () => ({
  bookingId: z.string(),
  subscriptionId: id('sub'),
  remainingCredits: z.number().nullable().describe('On the subscription that paid. Null when unlimited.'),
}));

export const bookingRoutes = [
  route({
    name: 'book',
    dependants: true,
    method: 'POST',
    path: '/members/{id}/bookings',
    summary: 'Spend a credit on a booking. The same bookingId again spends nothing more',
    roles: [...ADMINS, 'MEMBER'],
    params: z.object({ id: id('mem') }),
    body: z.strictObject({ bookingId: text(1, 200), startsAt: moment, endsAt: moment }).meta({
      examples: [{ bookingId: 'yoga-0301', startsAt: '2027-03-01T18:00:00Z', endsAt: '2027-03-01T19:00:00Z' }],
    }),
    response: bookingSchema,
    status: 201,
    handle: (context, { params, body: { bookingId, startsAt, endsAt } }) =>
      makeBooking(context, params.id, bookingId, { startsAt: instant(startsAt), endsAt: instant(endsAt) }),
  }),
  route({
    name: 'releaseBooking',
    dependants: true,
    method: 'DELETE',
    path: '/members/{id}/bookings/{bookingId}',
    summary: 'Release a booking, and return its credit',
    roles: [...ADMINS, 'MEMBER'],
    params: z.object({ id: id('mem'), bookingId: text(1, 200) }),
    response: bookingSchema,
    handle: (context, { params }) => releaseBooking(context, params.id, params.bookingId),
  }),
  subscriptionAction({
    name: 'adjustCredits',
    action: 'adjust-credits',
    summary: 'Give or take credits, with a reason',
    roles: ADMINS,
    body: z
      .strictObject({
        amount: wholeNumber(-10_000, 10_000).refine((amount) => amount !== 0, 'must not be 0'),
        reason: text(1, 1000, { multiline: true }),
      })
      .meta({ examples: [{ amount: 2, reason: 'The class was cancelled' }] }),
    rule:
      ({ amount, reason }) =>
      (account, subscription, facts) =>
        adjustCredits(account, subscription, amount, reason, facts),
  }),
];
