import type { Membership, NamedPlan } from '../../model/import.ts';
import type { CalendarDate, Duration } from '../../platform/calendar.ts';
import {
  addDays,
  addDuration,
  addMonths,
  backBy,
  dayOfMonth,
  daysBetween,
  earlierDate,
} from '../../platform/calendar.ts';
import { decimalsProblem } from '../../platform/http/fields.ts';
import { fromMajor, toMajor } from '../../platform/money.ts';
import type { FieldError } from '../../platform/refusal.ts';
import { importedStatus } from '../../rules/subscriptions/carry-over.ts';
import { lengthInWords } from './plans.ts';
import type { Stated } from './row.ts';
import { isGoingOn } from './statuses.ts';
import type { Warn } from './warnings.ts';
import { lengthInName } from './words.ts';

/** The first day after `day` that is a whole number of periods from `anchor`, in either direction. */
function boundaryAfter(day: CalendarDate, anchor: CalendarDate, { type, value }: Duration): CalendarDate {
  const at = (count: number) => addDuration(anchor, { type, value: value * count });
  let count = Math.floor(daysBetween(anchor, day) / (type === 'DAYS' ? value : value * 30.437)) - 1;
  while (at(count) <= day) count++;
  return at(count);
}

interface End {
  end: CalendarDate | null;
  /** How it was arrived at, unless the file gives it. */
  assumed?: string;
  /** Nothing shows that the days up to it were paid for. */
  unfounded?: boolean;
}

function endOf(stated: Stated, { duration }: NamedPlan, start: CalendarDate, today: CalendarDate): End {
  const { status, end, lastDay, lastPayment, trialEnd } = stated;
  if (end === 'NEVER' || (!end && !duration)) return { end: lastDay };
  if (end || !duration) return { end: end && earlierDate(end, lastDay ?? end) };
  if (lastDay) {
    const next = lastDay > today ? boundaryAfter(today > start ? today : start, lastDay, duration) : lastDay;
    return next < lastDay ? { end: next, assumed: 'counted back from the last day' } : { end: lastDay };
  }
  if (trialEnd && trialEnd >= today) return { end: trialEnd };
  const afterPayment = lastPayment && addDuration(lastPayment, duration);
  const isCurrent = status
    ? isGoingOn(status)
    : stated.listsLeavers || stated.autoRenew || (!stated.start && !lastPayment);
  if (afterPayment && (afterPayment >= today || !isCurrent))
    return { end: afterPayment, assumed: 'one period after the last payment' };
  const first = addDuration(start, duration);
  if (first > today && stated.start && stated.length && (isCurrent || !status)) return { end: first };
  if (isCurrent)
    return {
      end: first > today ? first : boundaryAfter(today, lastPayment ?? start, duration),
      assumed: 'their next anniversary',
    };
  return { end: first, assumed: 'one period from the start', unfounded: true };
}

/** What the row's status and its end come to together. Someone who has cancelled keeps the time that is paid for. */
function standingOf(stated: Stated, { end, unfounded }: End, today: CalendarDate, warn: Warn) {
  const { status, autoRenew, lastDay, trialEnd } = stated;
  const hasTimeLeft = end !== null && end >= today;
  if (status === 'CANCELLED' && hasTimeLeft && !unfounded) {
    const leaves = lastDay ?? end;
    warn('CANCELLED_WITH_TIME_LEFT', `They have cancelled, and keep their access through ${leaves}.`);
    return { status: 'ACTIVE', autoRenew: leaves > end && autoRenew, lastDay: leaves } as const;
  }
  if (status === 'PAST_DUE' || status === 'DEBT') warn('DEBT_LEFT_BEHIND', 'What they owe is not carried over.');
  if (status === 'PAUSED' && hasTimeLeft)
    warn(
      'ASSUMED_FREEZE',
      'The file does not say when the freeze ends. It ends after the plan’s longest freeze, or 30 days.',
    );
  if (status === 'PAUSED' && !end)
    warn('ASSUMED_STATUS', 'A membership with no end cannot be frozen, so it comes in active.');
  if (status !== 'PAST_DUE' && isGoingOn(status) && end && !hasTimeLeft)
    warn(
      'ASSUMED_STATUS',
      `The status says that they are a member, but their time ran out on ${end}. They come in with no access.`,
    );
  const ended = status === 'EXPIRED' || status === 'INACTIVE';
  if ((ended || status === 'CANCELLED') && (stated.end === 'NEVER' ? !lastDay : stated.end && end && end > today))
    warn(
      'ASSUMED_STATUS',
      'The dates leave time, but the status says that the membership is over. They come in with no access.',
    );
  if (ended) return { status: 'EXPIRED', autoRenew, lastDay } as const;
  if (status === 'SUSPENDED' || status === 'DEBT' || status === 'ARCHIVED')
    return { status: 'CANCELLED', autoRenew, lastDay } as const;
  const goesOn = status === 'PAST_DUE' ? 'ACTIVE' : status;
  const isTrying = trialEnd && trialEnd === end && (goesOn ?? 'ACTIVE') === 'ACTIVE';
  return { status: isTrying ? ('TRIAL' as const) : goesOn, autoRenew, lastDay };
}

export const isLiveOn = (membership: Membership, today: CalendarDate): boolean =>
  !['CANCELLED', 'EXPIRED'].includes(importedStatus(membership, today));

function warnOfTerms(
  stated: Stated,
  plan: NamedPlan,
  { start, end, lastDay, commitmentEnd }: Membership,
  warn: Warn,
): void {
  const { duration, currency } = plan;
  const price = `${toMajor(plan.price, currency)} ${currency}`;
  if (stated.paid === null && stated.planPrice === null)
    warn(
      'ASSUMED_PRICE',
      plan.price > 0
        ? `The row has no price, so the plan’s ${price} is assumed.`
        : 'The row has no price, so they are taken to have paid nothing.',
    );
  if (!end || !duration) return;
  const agreed = stated.planPrice ?? (stated.paidRecurs ? stated.paid : null);
  if (agreed !== null && plan.price > 0 && fromMajor(agreed, currency) !== plan.price)
    warn('OTHER_PRICE', `They pay ${agreed}, and will renew at the plan’s ${price}.`);
  if (!plan.id && plan.price === 0 && [lastDay, commitmentEnd].some((day) => day && day > end))
    warn('ASSUMED_PRICE', 'They are held to further periods, which are free until the new plan has a price.');
  const spansOnePeriod = stated.start && stated.end && [end, addDays(end, 1)].includes(addDuration(start, duration));
  const isNamed = lengthInName(stated.planName) && !/\d/.test(stated.planName);
  // "Annual, paid monthly" spans a year, and its price may be a month's.
  const isInInstalments = /monthly|monatlich|mensu[ae]l|aylık/i.test(stated.planName) && duration.value !== 1;
  if (!plan.id && !stated.length && (isInInstalments || (!spansOnePeriod && !isNamed)))
    warn('ASSUMED_LENGTH', `The row does not say how long its plan runs, so ${lengthInWords(duration)} is assumed.`);
  const leaves = lastDay && lastDay > end ? boundaryAfter(addDays(lastDay, -1), end, duration) : null;
  if (leaves && lastDay && daysBetween(lastDay, leaves) > 3)
    warn('ASSUMED_END', `Their last day is within a period, so they stay and pay until ${leaves}.`, {
      field: 'lastDay',
    });
}

export function workOutMembership(
  stated: Stated,
  plan: NamedPlan,
  today: CalendarDate,
  warn: Warn,
): Membership | FieldError {
  const { duration, currency } = plan;
  if (plan.type !== 'SUBSCRIPTION') return { field: 'planName', message: 'The plan of this name is not a membership' };
  if (stated.currencies.length > 0 && !stated.currencies.includes(currency))
    return { field: 'currency', message: `The row is in ${stated.currencies[0]}, but its plan is in ${currency}` };
  const major = stated.paid ?? stated.planPrice;
  const paid = major === null ? plan.price : fromMajor(major, currency);
  if (paid === null) return { field: 'membershipPriceAtPurchase', message: `The price ${decimalsProblem(currency)}` };

  const known = (stated.end === 'NEVER' ? null : stated.end) ?? stated.lastDay;
  const impliedStart = known
    ? backBy(earlierDate(known, stated.lastDay ?? known), duration ?? { type: 'MONTHS', value: 12 })
    : today;
  const start =
    stated.start ??
    stated.memberSince ??
    earlierDate(stated.lastPayment ?? impliedStart, earlierDate(impliedStart, today));
  const found = endOf(stated, plan, start, today);
  // Someone who left on the day that they joined had that one day.
  const end =
    found.end === start && start < today && (stated.lastDay || !isGoingOn(stated.status ?? 'ACTIVE'))
      ? addDays(start, 1)
      : found.end;
  if (end && end <= start) return { field: 'membershipEndDate', message: `The end must be after the start, ${start}` };
  // An end on the last day of a short month keeps the later day that the membership started on.
  const anchorDay = dayOfMonth(end && addMonths(end, 0, dayOfMonth(start)) !== end ? end : start);
  const membership: Membership = {
    ...standingOf(stated, found, today, warn),
    start,
    end,
    anchorDay,
    paid,
    memberSince: stated.memberSince ?? start,
    commitmentEnd: stated.commitmentEnd,
    noticeDays: stated.noticeDays,
    earlyExitFee: stated.earlyExitFee === null ? null : fromMajor(stated.earlyExitFee, currency),
  };
  if (found.assumed) warn('ASSUMED_END', `The row has no paid-through date, so ${end} is assumed: ${found.assumed}.`);
  if (!isLiveOn(membership, today)) return membership;
  warnOfTerms(stated, plan, membership, warn);
  const saysPeriod = duration?.type === 'MONTHS' && (stated.length || lengthInName(stated.planName));
  if (
    saysPeriod &&
    end &&
    end === stated.end &&
    !stated.endIsPaid &&
    end > addMonths(start > today ? start : today, duration.value + 1)
  )
    warn(
      'ASSUMED_END',
      `They pay for ${lengthInWords(duration)} at a time, but are taken to have paid through ${end}. If that ends a contract, map its column to commitmentEnd.`,
    );
  return membership;
}
