import { isLive, periodOn, type Subscription } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';

export function useCredits(subscription: Subscription, count: number, today: CalendarDate): Subscription {
  const current = periodOn(subscription, today);
  return {
    ...subscription,
    periods: subscription.periods.map((period) =>
      period === current ? { ...period, creditsUsed: period.creditsUsed + count } : period,
    ),
  };
}

/** `paidBy` is what a booking or a visit keeps, so that the credit can be returned. */
export const spendCredit = (source: Subscription, today: CalendarDate) => ({
  spent: useCredits(source, 1, today),
  paidBy: { subscriptionId: source.id, periodNumber: periodOn(source, today)?.number ?? 0 },
});

/** Null if the period that paid has ended. */
export function returnCredit(source: Subscription, periodNumber: number, today: CalendarDate): Subscription | null {
  const period = periodOn(source, today);
  const stillCounts = isLive(source) && period !== null && periodNumber >= (period.countsBookingsFrom ?? period.number);
  return stillCounts ? useCredits(source, -1, today) : null;
}
