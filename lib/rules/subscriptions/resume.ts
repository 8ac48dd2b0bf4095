import type { Account, Facts } from '../../model/account.ts';
import { about, apply, recordOf } from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import { event } from '../../model/event.ts';
import { worth } from '../../model/lots.ts';
import type { Subscription } from '../../model/subscription.ts';
import { hasFixedDates, paidThrough, periodOn } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { daysBetween, earlierDate, laterDate } from '../../platform/calendar.ts';
import type { Money } from '../../platform/money.ts';
import { money } from '../../platform/money.ts';
import { addToBalance, noteCredited } from '../ledger/balance.ts';
import { releaseUnused, withNewPeriods } from '../ledger/funding.ts';
import { closeTasksAbout } from '../tasks/open-task.ts';
import { withdrawFreeze } from './freeze.ts';
import { resumedOn } from './thaw.ts';

/** On fixed dates the frozen days' value goes to the balance, and the periods that were frozen through are closed. */
function creditFrozenDays(
  before: Account,
  resumed: Subscription,
  since: CalendarDate,
  until: CalendarDate,
): [Account, Money] {
  const [account, lots] = releaseUnused(before, resumed, since, until);
  const emptied = recordOf(account, resumed.id);
  const periods = emptied.periods.filter(({ number }) => number >= (periodOn(emptied, until)?.number ?? 0));
  const { currency } = resumed;
  const credited = addToBalance(withNewPeriods(account, { ...emptied, periods }), currency, lots);
  return [noteCredited(credited, currency, lots), money(worth(lots), currency)];
}

/** Ends a freeze on a day. What is left of it `until` a later day waits for a payment, as does any part beyond E on fixed dates. */
function resumeOnDay(
  account: Account,
  subscription: Subscription,
  day: CalendarDate,
  facts: Facts,
  until = day,
): Account {
  const { state } = subscription;
  if (state.status !== 'PAUSED') return account;
  const fixed = hasFixedDates(subscription);
  // A move of the club to the west can put today before the day on which the freeze began.
  const on = laterDate(state.since, fixed ? earlierDate(day, paidThrough(subscription) ?? day) : day);
  const rest = on < until ? ({ startsOn: on, resumeOn: until, interrupted: true } as const) : undefined;
  const resumed = { ...resumedOn(subscription, state.since, on), plannedFreeze: rest };
  const [next, credit] = fixed ? creditFrozenDays(account, resumed, state.since, on) : [apply(account, resumed), null];
  const figures = {
    on,
    daysFrozen: daysBetween(state.since, on),
    periodEnd: paidThrough(resumed) ?? on,
    ...(credit && { credit }),
    ...(rest && { goesOn: true as const }),
  };
  return apply(next, event('SUBSCRIPTION_RESUMED', { ...about(subscription, facts), ...figures }));
}

/** Ends a freeze today, or withdraws one that has not begun. */
export function resume(account: Account, subscription: Subscription, facts: Facts): Account {
  const { state, plannedFreeze: dates } = subscription;
  if (state.status === 'PAUSED')
    return resumeOnDay(account, subscription, earlierDate(facts.today, state.resumeOn), facts);
  // The days that it has kept the member out for, while it waited for a renewal, still count.
  if (dates && dates.startsOn < facts.today)
    return apply(account, {
      ...subscription,
      plannedFreeze: { ...dates, resumeOn: earlierDate(facts.today, dates.resumeOn) },
    });
  return withdrawFreeze(account, subscription, facts);
}

/** A renewal that falls within a freeze is unpaid. The freeze goes on once it is paid. */
export function interruptFreeze(account: Account, subscription: Subscription, facts: Facts): Account {
  const { state } = subscription;
  return state.status === 'PAUSED' && hasFixedDates(subscription)
    ? resumeOnDay(account, subscription, state.resumeOn, facts)
    : account;
}

/** The same from today, whatever the dates, for a debit that was reversed. */
export function setFreezeAside(account: Account, subscription: Subscription, facts: Facts): Account {
  const { state } = subscription;
  if (state.status !== 'PAUSED') return account;
  return resumeOnDay(account, subscription, earlierDate(facts.today, state.resumeOn), facts, state.resumeOn);
}

/** For a membership that ends on E: its frozen days are credited, and no freeze is left waiting. */
export function endFreezes(before: Account, subscription: Subscription, end: CalendarDate, facts: Facts): Account {
  const { state, plannedFreeze, freezeRequest } = subscription;
  if (state.status !== 'PAUSED' && !plannedFreeze && !freezeRequest) return before;
  const resumed = resumeOnDay(before, subscription, end, facts);
  const account = closeTasksAbout(resumed, 'FREEZE_REQUEST', subscription.id, facts);
  return apply(account, { ...recordOf(account, subscription.id), plannedFreeze: undefined, freezeRequest: undefined });
}

export function resumeChore(subscription: Subscription, facts: Facts): Chore | null {
  const { state } = subscription;
  return state.status === 'PAUSED'
    ? { on: state.resumeOn, type: 'CALENDAR', run: (account) => resume(account, subscription, facts) }
    : null;
}
