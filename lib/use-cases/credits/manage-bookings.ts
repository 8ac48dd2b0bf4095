import { findRecord, recordOf } from '../../model/account.ts';
import { bookingRecordId, type Slot, weeksAround } from '../../model/booking.ts';
import { DAY, dateAt, elapsed } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { found, invalidField } from '../../platform/refusal.ts';
import { book, release } from '../../rules/credits/book.ts';
import { remainingCredits } from '../../rules/credits/remaining.ts';
import { creditSourceOf } from '../../rules/families/cover.ts';
import type { Context } from '../../store/context.ts';
import { OpenAccount } from '../accounts/open-account.ts';

function outcomeOf({ account, facts }: OpenAccount, id: Id<'book'>) {
  const { bookingId, subscriptionId } = recordOf(account, id);
  const source = creditSourceOf(account, subscriptionId, facts);
  return { bookingId, subscriptionId, remainingCredits: source ? remainingCredits(source, facts) : 0 };
}

export async function makeBooking(context: Context, memberId: Id<'mem'>, bookingId: string, slot: Slot) {
  const length = elapsed(slot.startsAt, slot.endsAt);
  if (length <= 0 || length > 6 * DAY) throw invalidField('endsAt', 'endsAt must be after startsAt, by at most 6 days');
  const id = bookingRecordId(memberId, bookingId);
  const weeks = weeksAround(memberId, dateAt(slot.startsAt, context.tenant.timeZone));
  const open = await OpenAccount.of(context, memberId, [id, ...weeks]);

  await open.change((account, facts) => book(account, bookingId, slot, facts));
  return outcomeOf(open, id);
}

export async function releaseBooking(context: Context, memberId: Id<'mem'>, bookingId: string) {
  const id = bookingRecordId(memberId, bookingId);
  const open = await OpenAccount.of(context, memberId, [id]);

  await open.change((account, facts) => release(account, found(findRecord(account, id), 'booking'), facts));
  return outcomeOf(open, id);
}
