import { isDeepStrictEqual } from 'node:util';
import { type CommittedDates, lastPeriod, type Subscription } from '../../model/subscription.ts';
import { addDuration, daysBetween } from '../../platform/calendar.ts';
import { endsUpTo } from './period-layout.ts';

function committedDates(subscription: Subscription): CommittedDates | null {
  const { startDate: start, anchorDay } = subscription;
  const { end, binding } = lastPeriod(subscription);
  return start && end && binding?.commitmentEnd
    ? { start, end, anchorDay, commitmentEnd: binding.commitmentEnd }
    : null;
}

/**
 * While edits leave a membership's start and end moved the same way, as many periods stay committed on rolling dates.
 * That is judged against the dates before the first of them, so the steps that they took make no difference.
 */
export function withCommitmentMoved(before: Subscription, after: Subscription): Subscription {
  const last = lastPeriod(before);
  const [was, is] = [committedDates(before), committedDates(after)];
  if (!was || !is || !last.duration || last.fixedDates) return after;
  const from = before.edited && isDeepStrictEqual(before.edited.to, was) ? before.edited.from : was;
  if (from.commitmentEnd < from.end) return after;

  const left = endsUpTo({ ...last, end: from.end }, from.anchorDay, from.commitmentEnd).length - 1;
  const commitmentEnd =
    daysBetween(from.start, is.start) * daysBetween(from.end, is.end) > 0
      ? addDuration(is.end, { ...last.duration, value: last.duration.value * left }, is.anchorDay)
      : from.commitmentEnd;
  const periods = after.periods.map((period) =>
    period.binding?.commitmentEnd === was.commitmentEnd
      ? { ...period, binding: { ...period.binding, commitmentEnd } }
      : period,
  );
  return { ...after, periods, edited: { from, to: { ...is, commitmentEnd } } };
}
