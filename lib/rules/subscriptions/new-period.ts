import type { Lot } from '../../model/lots.ts';
import type { Period, Terms } from '../../model/period.ts';
import type { Subscription } from '../../model/subscription.ts';
import { isMembership } from '../../model/subscription.ts';
import type { CalendarDate, Instant } from '../../platform/calendar.ts';
import { addDuration, dayOfMonth, daysBetween } from '../../platform/calendar.ts';

interface Purchase {
  kind: Period['kind'];
  terms: Terms;
  start: CalendarDate;
  /** Left out, the terms' duration gives it. */
  end?: CalendarDate | null;
  anchorDay?: number;
  funds?: Lot[];
}

/** The subscription's next period. Only a membership's days are sold one by one. */
export function newPeriod(subscription: Subscription, purchase: Purchase, at: Instant): Period {
  const { kind, terms, start, anchorDay = dayOfMonth(start), funds = [] } = purchase;
  const { end = terms.duration && addDuration(start, terms.duration, anchorDay) } = purchase;
  const days = end && isMembership(subscription) ? Math.max(0, daysBetween(start, end)) : 0;
  return {
    ...terms,
    kind,
    number: kind === 'TRIAL' ? 0 : subscription.paidPeriodCount + 1,
    start,
    end,
    bought: { at, start, end, anchorDay, beganMembership: subscription.periods.length === 0 },
    spans: kind === 'TRIAL' ? [] : [{ end: end ?? start, days, wholeDays: days, funds, gone: [] }],
    creditsUsed: 0,
  };
}

/** The anchor of the period that follows one. An end that was edited gives its own day. */
export const anchorFor = ({ end, bought }: Period): number =>
  !end || end === bought.end ? bought.anchorDay : dayOfMonth(end);

/** What starts afresh with each period. */
export const afresh = (today: CalendarDate) => ({
  invoicesSinceLastPeriod: 0,
  scheduledPlanId: null,
  noticedThrough: today,
  toldPrice: null,
  toldPlanEnds: false,
});
