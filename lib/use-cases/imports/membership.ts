import type { Membership, NamedPlan } from '../../model/import.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { addDuration, addMonths, backBy, dayOfMonth, earlierDate } from '../../platform/calendar.ts';
import { decimalsProblem } from '../../platform/http/fields.ts';
import { fromMajor } from '../../platform/money.ts';
import type { FieldError } from '../../platform/refusal.ts';
import type { Stated } from './row.ts';

export function workOutMembership(stated: Stated, plan: NamedPlan, today: CalendarDate): Membership | FieldError {
  const { duration, currency } = plan;
  if (plan.type !== 'SUBSCRIPTION') return { field: 'planName', message: 'The plan of this name is not a membership' };
  if (stated.currencies.length > 0 && !stated.currencies.includes(currency))
    return { field: 'currency', message: `The row is in ${stated.currencies[0]}, but its plan is in ${currency}` };
  const major = stated.paid ?? stated.planPrice;
  const paid = major === null ? plan.price : fromMajor(major, currency);
  if (paid === null) return { field: 'membershipPriceAtPurchase', message: `The price ${decimalsProblem(currency)}` };

  const statedEnd = stated.end === 'NEVER' ? null : stated.end;
  const impliedStart = statedEnd ? backBy(statedEnd, duration ?? { type: 'MONTHS', value: 12 }) : today;
  const start = stated.start ?? stated.memberSince ?? earlierDate(impliedStart, today);
  const paidTo = stated.end ? statedEnd : duration && addDuration(start, duration);
  const end = stated.lastDay ? earlierDate(paidTo ?? stated.lastDay, stated.lastDay) : paidTo;
  if (end && end <= start) return { field: 'membershipEndDate', message: `The end must be after the start, ${start}` };
  // An end on the last day of a short month keeps the later day that the membership started on.
  const anchorDay = dayOfMonth(end && addMonths(end, 0, dayOfMonth(start)) !== end ? end : start);
  const { status, autoRenew, commitmentEnd, noticeDays, lastDay } = stated;
  const earlyExitFee = stated.earlyExitFee === null ? null : fromMajor(stated.earlyExitFee, currency);
  const contract = { commitmentEnd, noticeDays, earlyExitFee, lastDay };
  return { status, autoRenew, start, end, anchorDay, paid, memberSince: stated.memberSince ?? start, ...contract };
}
