import { type Account, about, apply, type Facts, recordOf } from '../../model/account.ts';
import type { GivenBack } from '../../model/account-events.ts';
import { event } from '../../model/event.ts';
import { worth } from '../../model/lots.ts';
import { hasFixedDates, isMembership, paidThrough, reversedIn, type Subscription } from '../../model/subscription.ts';
import { addDays, type CalendarDate, daysBetween, earlierDate, laterDate } from '../../platform/calendar.ts';
import { money } from '../../platform/money.ts';
import { firstUnheldDay } from '../contracts/binding.ts';
import { addToBalance, noteCredited } from '../ledger/balance.ts';
import { releaseUnused } from '../ledger/funding.ts';
import { unbrokenSince } from '../subscriptions/grace.ts';
import { afterStandingStill } from '../subscriptions/thaw.ts';

// A member whose reversed debit has become a debt pays for the days on which they were let in, and for no others. The rest are added
// to the end, as after a freeze, or credited where the end cannot move.

/** The days before `day` of a freeze that is waiting for the payment. */
const frozenBefore = ({ plannedFreeze: dates }: Subscription, day: CalendarDate): number =>
  dates ? Math.max(0, daysBetween(dates.startsOn, earlierDate(dates.resumeOn, day))) : 0;

/** When access ends for good today. A freeze that was waiting ends with it, so its days count as kept out. */
export function shutOut(subscription: Subscription, { today }: Facts): ReturnType<typeof reversedIn> {
  const reversed = reversedIn(subscription);
  if (!reversed) return undefined;
  const from = earlierDate(reversed.keptOutFrom, today);
  return { ...reversed, keptOutFrom: addDays(from, -frozenBefore(subscription, from)) };
}

/** The first day from `day` on that is owed back. A trial's days cost nothing, and a contract's stay owed. */
function firstLostDay(subscription: Subscription, day: CalendarDate): CalendarDate | null {
  const first = subscription.periods.find(({ kind }) => kind !== 'TRIAL');
  return first ? firstUnheldDay(subscription, laterDate(day, first.start)) : null;
}

const told = (subscription: Subscription, from: CalendarDate, figures: GivenBack, facts: Facts) =>
  event('DAYS_GIVEN_BACK', { ...about(subscription, facts), from, ...figures });

/** The part of their value that is still owed becomes credit when it is paid. */
function creditDays(before: Account, held: Subscription, since: CalendarDate, until: CalendarDate, facts: Facts) {
  const [from, end] = [firstLostDay(held, since), paidThrough(held)];
  const days = from && end && isMembership(held) ? daysBetween(from, earlierDate(until, end)) : 0;
  if (!from || !end || days <= 0) return before;
  const { id, currency } = held;
  const [released, lots] = releaseUnused(before, recordOf(before, id), from, until);
  const account = noteCredited(addToBalance(released, currency, lots), currency, lots);
  return apply(account, told(held, from, { days, periodEnd: end, credit: money(worth(lots), currency) }, facts));
}

/** For a subscription that is let in again today. A freeze that now goes on gives back its own days. */
export function giveDaysBack(account: Account, held: Subscription, keptOutFrom: CalendarDate, facts: Facts): Account {
  const { today } = facts;
  if (hasFixedDates(held)) return creditDays(account, held, keptOutFrom, today, facts);
  const [from, end] = [firstLostDay(held, addDays(keptOutFrom, -frozenBefore(held, keptOutFrom))), paidThrough(held)];
  const days = from && end && from < end ? daysBetween(from, today) - frozenBefore(held, today) : 0;
  if (!from || !end || days <= 0) return account;
  const memberSince = held.memberSince && (unbrokenSince(held, today, facts) ?? today);
  return apply(
    account,
    { ...afterStandingStill(held, from, days), memberSince },
    told(held, from, { days, periodEnd: addDays(end, days) }, facts),
  );
}

/** For one that ends today. Whoever cuts it short gives up the days to come, as in any cancellation. */
export function creditDaysKeptOut(account: Account, held: Subscription, cutShort: boolean, facts: Facts): Account {
  const [reversed, end] = [shutOut(held, facts), paidThrough(held)];
  return reversed && end
    ? creditDays(account, held, reversed.keptOutFrom, cutShort ? facts.today : end, facts)
    : account;
}
