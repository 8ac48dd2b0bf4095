import type { Facts } from '../../model/account.ts';
import { planOf } from '../../model/account.ts';
import type { Binding } from '../../model/contract.ts';
import type { Period } from '../../model/period.ts';
import { anchorFor } from '../../model/period.ts';
import type { Subscription } from '../../model/subscription.ts';
import { bindingOf, isLive, lastPeriod, paidThrough } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { addDays, addDuration, daysBetween, laterDate } from '../../platform/calendar.ts';
import { minor } from '../../platform/money.ts';
import { endsUpTo, firstEndFrom } from './period-layout.ts';

/**
 * What binds a member once a contract starts on a day within a period. It never shortens what `kept` still asks, and a
 * commitment that is running keeps the dearer way out.
 */
export function bindingFrom(
  day: CalendarDate,
  period: Period,
  anchorDay: number,
  kept: Binding | null,
): Binding | null {
  const { contract, duration, end } = period;
  if (!end || !duration) return null;
  const count = contract?.commitmentPeriods;
  const own = count ? addDuration(day, { ...duration, value: duration.value * count }) : null;
  const running = kept?.commitmentEnd && kept.commitmentEnd > day ? kept.commitmentEnd : null;
  const until = own && running ? laterDate(own, running) : (own ?? running);
  const noticeDays = Math.max(contract?.noticeDays ?? 0, kept?.noticeDays ?? 0);
  if (!until && noticeDays === 0) return null;

  const binds = own || contract?.noticeDays;
  const fees = [
    ...(binds ? [contract?.earlyExitFee ?? null] : []),
    ...(running || !binds ? [kept?.earlyExitFee ?? null] : []),
  ];
  const earlyExitFee = fees.every((fee) => fee !== null) ? minor(Math.max(...fees)) : null;
  return { commitmentEnd: until && firstEndFrom({ ...period, end }, anchorDay, until), noticeDays, earlyExitFee };
}

/** On fixed dates renewals go on through a freeze, so the commitment that it is extending already holds. */
function commitmentEndOf(subscription: Subscription): CalendarDate | null | undefined {
  const { state, periods } = subscription;
  const last = periods.at(-1);
  if (state.status !== 'PAUSED' || !last?.fixedDates) return last?.binding?.commitmentEnd;
  return bindingAfterFreeze(last, last, state.since, daysBetween(state.since, state.resumeOn))?.commitmentEnd;
}

/** The day that a commitment, and any notice that was given, hold the member to. */
function heldUntil(subscription: Subscription): CalendarDate | null {
  const days = [commitmentEndOf(subscription), subscription.noticeGiven?.until];
  return (
    days
      .filter((day) => day !== undefined && day !== null)
      .toSorted()
      .at(-1) ?? null
  );
}

/** Whether the period from E is owed, whatever the member or their card does. Archiving the plan lets its members go. */
export function isBound(subscription: Subscription, facts: Pick<Facts, 'plans'>): boolean {
  const [end, until] = [paidThrough(subscription), heldUntil(subscription)];
  if (!end || !until || end >= until || !isLive(subscription)) return false;
  return planOf(facts, lastPeriod(subscription).planId).status !== 'ARCHIVED';
}

/** The first day from `day` on that is in no period which the member is held to. */
export function firstUnheldDay(subscription: Subscription, day: CalendarDate): CalendarDate {
  const until = heldUntil(subscription);
  if (!until || until <= day) return day;
  return subscription.periods.map(({ end }) => end).find((end) => end && end >= until) ?? until;
}

export const isCommitted = (subscription: Subscription, facts: Facts): boolean =>
  isBound({ ...subscription, noticeGiven: undefined }, facts);

/** It is set to cancel, and has no further period to pay for. */
export const leavesOnE = (subscription: Subscription, facts: Facts): boolean =>
  subscription.cancelAtPeriodEnd !== null && !isBound(subscription, facts);

/** The end of the last period that the member is held to. */
export function lastOwedEnd(subscription: Subscription, facts: Facts): CalendarDate | null {
  const [end, until] = [paidThrough(subscription), heldUntil(subscription)];
  if (!end || !until || !isBound(subscription, facts)) return end;
  return firstEndFrom({ ...lastPeriod(subscription), end }, subscription.anchorDay, until);
}

export const isLeaving = ({ cancelAtPeriodEnd, noticeGiven }: Subscription): boolean =>
  Boolean(cancelAtPeriodEnd ?? noticeGiven);

/** The subscription once notice is given today. Notice that was given earlier stands, and a trial needs none. */
export function withNoticeGiven(
  subscription: Subscription,
  by: 'CANCELLING' | 'SWITCHING_OFF',
  { today }: Facts,
): Subscription {
  const binding = bindingOf(subscription);
  if (!binding) return subscription;
  const { noticeGiven: earlier, autoRenew } = subscription;
  const until = earlier?.until ?? addDays(today, binding.noticeDays);
  const keepsPaying = by === 'SWITCHING_OFF' ? autoRenew : (earlier?.keepsPaying ?? false);
  const noticeGiven = { ...earlier, until, by: by === 'CANCELLING' && earlier ? earlier.by : by, keepsPaying };
  return { ...subscription, noticeGiven };
}

/** Whether notice given today would come too late for the period from E. */
export const isTooLateToLeave = (subscription: Subscription, facts: Facts): boolean =>
  isBound(withNoticeGiven(subscription, 'CANCELLING', facts), facts);

/** Staff have let the member go, as by archiving them. */
export const unbound = (subscription: Subscription): Subscription => ({
  ...subscription,
  noticeGiven: undefined,
  periods: subscription.periods.map((period) => ({ ...period, binding: null })),
});

/** A period's binding after a freeze. The same number of periods is left, or on fixed dates the end moves on to a billing day. */
export function bindingAfterFreeze(before: Period, after: Period, since: CalendarDate, days: number): Binding | null {
  const { binding, duration, fixedDates, end: oldEnd } = before;
  const commitmentEnd = binding?.commitmentEnd;
  if (!commitmentEnd || commitmentEnd <= since || !duration || !oldEnd || !after.end) return binding;
  if (fixedDates) {
    const exactEnd = addDays(binding.exactEnd ?? commitmentEnd, days);
    return {
      ...binding,
      exactEnd,
      commitmentEnd: firstEndFrom({ ...before, end: commitmentEnd }, fixedDates.billingDay, exactEnd),
    };
  }
  if (commitmentEnd < oldEnd) return { ...binding, commitmentEnd: addDays(commitmentEnd, days) };
  const left = endsUpTo({ ...before, end: oldEnd }, anchorFor(before), commitmentEnd).length - 1;
  return { ...binding, commitmentEnd: addDuration(after.end, { ...duration, value: duration.value * left }) };
}

/** Notice that was given before a freeze was made leaves as many periods owed, from the E that the freeze has moved. */
export function noticeAfterFreeze(before: Subscription, movedEnd: CalendarDate | null): Subscription['noticeGiven'] {
  const { noticeGiven: given, anchorDay } = before;
  const last = lastPeriod(before);
  const { end, duration } = last;
  if (!given?.waitsForFreeze || !end || !duration || !movedEnd || movedEnd === end || given.until <= end) return given;
  const left = endsUpTo({ ...last, end }, anchorDay, given.until).length - 1;
  return { ...given, until: addDuration(movedEnd, { ...duration, value: duration.value * left }) };
}

/** What a receipt says of the contract. */
export function bindingFigures(subscription: Subscription, { binding, end }: Period, facts: Facts) {
  const endsOn = isLeaving(subscription) && lastOwedEnd(subscription, facts);
  if (endsOn) return { endsOn };
  const commitmentEnd = binding?.commitmentEnd && end && binding.commitmentEnd > end ? binding.commitmentEnd : null;
  return { ...(commitmentEnd && { commitmentEnd }), ...(binding?.noticeDays && { noticeDays: binding.noticeDays }) };
}
