import * as z from 'zod';
import { ADMINS } from '../../lib/access/permit.ts';
import { findRecord, recordOf } from '../../lib/accounts/account.ts';
import { OpenAccount } from '../../lib/accounts/open-account.ts';
import { adjustCredits, book, release } from '../../lib/credits/book.ts';
import { bookingRecordId, weeksAround } from '../../lib/credits/booking.ts';
import { remainingCredits } from '../../lib/credits/remaining.ts';
import { SYSTEM } from '../../lib/events/event.ts';
import { DAY, dateAt, elapsed, instant } from '../../lib/platform/calendar.ts';
import { id, text, wholeNumber } from '../../lib/platform/http/fields.ts';
import type { Id } from '../../lib/platform/ids.ts';
import { found, invalidField } from '../../lib/platform/refusal.ts';
import { catchUpWithCalendar } from '../../lib/renewals/agenda.ts';
import { route } from '../wiring/route.ts';
import { subscriptionAction } from './subscriptions.ts';

const timeProblem = 'must be a time from 2000 to 2199 with its zone, such as 2027-03-01T18:00:00Z';
const moment = z.iso.datetime({ offset: true, error: timeProblem }).regex(/^2[01]/, timeProblem);

const bookingSchema = z
  .object({
    bookingId: z.string(),
    subscriptionId: id('sub'),
    remainingCredits: z.number().nullable().describe('On the subscription that paid. Null when unlimited.'),
  })
  .meta({ id: 'Booking' });

function bookingView({ account, facts }: OpenAccount, id: Id<'book'>): z.output<typeof bookingSchema> {
  const { bookingId, subscriptionId } = recordOf(account, id);
  return { bookingId, subscriptionId, remainingCredits: remainingCredits(recordOf(account, subscriptionId), facts) };
}

export const bookingRoutes = [
  route({
    name: 'book',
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
    async handle(context, { params: { id: memberId }, body }) {
      const slot = { startsAt: instant(body.startsAt), endsAt: instant(body.endsAt) };
      const length = elapsed(slot.startsAt, slot.endsAt);
      if (length <= 0 || length > 6 * DAY)
        throw invalidField('endsAt', 'endsAt must be after startsAt, by at most 6 days');
      const id = bookingRecordId(memberId, body.bookingId);
      const open = await OpenAccount.of(context, memberId, [
        id,
        ...weeksAround(memberId, dateAt(slot.startsAt, context.tenant.timeZone)),
      ]);
      await open.change(catchUpWithCalendar, SYSTEM);
      await open.change((account, facts) => book(account, body.bookingId, slot, facts));
      return bookingView(open, id);
    },
  }),
  route({
    name: 'releaseBooking',
    method: 'DELETE',
    path: '/members/{id}/bookings/{bookingId}',
    summary: 'Release a booking, and return its credit',
    roles: [...ADMINS, 'MEMBER'],
    params: z.object({ id: id('mem'), bookingId: text(1, 200) }),
    response: bookingSchema,
    async handle(context, { params }) {
      const id = bookingRecordId(params.id, params.bookingId);
      const open = await OpenAccount.of(context, params.id, [id]);
      await open.change(catchUpWithCalendar, SYSTEM);
      await open.change((account, facts) => release(account, found(findRecord(account, id), 'booking'), facts));
      return bookingView(open, id);
    },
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
