import type { Period } from '../../model/period.ts';
import type { Plan } from '../../model/plan.ts';
import type { Tenant, Timing } from '../../model/tenant.ts';
import { type Duration, sameDuration } from '../../platform/calendar.ts';
import type { Minor } from '../../platform/money.ts';

/** What the caller asked for: any change, one that waits for E, or another billing period of the same thing. */
export type ChangeKind = 'ANY' | 'AT_RENEWAL' | 'BILLING_PERIOD';

/** In 4,380ths of a year, so that 12 months and 365 days are the same whole number. */
const lengthOf = ({ type, value }: Duration) => value * (type === 'MONTHS' ? 365 : 12);

/** By list price per year. Equal counts as higher, and so does a lifetime plan. */
function isHigher(target: Plan, price: Minor, duration: Duration): boolean {
  return (
    !target.duration ||
    BigInt(target.price) * BigInt(lengthOf(duration)) >= BigInt(price) * BigInt(lengthOf(target.duration))
  );
}

function costsLess(held: Plan, { duration, listPrice }: Period, target: Plan): boolean {
  const stillOnTheseTerms = sameDuration(held.duration, duration) && held.currency === target.currency;
  return duration !== null && !isHigher(target, stillOnTheseTerms ? held.price : listPrice, duration);
}

export function timingOf(held: Plan, period: Period, target: Plan, kind: ChangeKind, tenant: Tenant): Timing {
  const { duration } = period;
  if (kind === 'AT_RENEWAL' || !held.prorationEnabled || !duration) return 'AT_RENEWAL';
  const sameFamily = held.family === target.family && (held.family !== null || kind === 'BILLING_PERIOD');
  if (sameFamily && target.duration && !sameDuration(duration, target.duration)) {
    return lengthOf(target.duration) >= lengthOf(duration) ? tenant.longerCycleTiming : tenant.shorterCycleTiming;
  }
  return costsLess(held, period, target) ? tenant.downgradeTiming : 'IMMEDIATE';
}

/** What a commitment holds back. A longer cycle of the same family is paid further ahead, and is no way out of one. */
export function isDowngrade(held: Plan, period: Period, target: Plan): boolean {
  const { duration } = period;
  const longer = duration && target.duration && lengthOf(target.duration) > lengthOf(duration);
  return costsLess(held, period, target) && !(longer && held.family !== null && held.family === target.family);
}
