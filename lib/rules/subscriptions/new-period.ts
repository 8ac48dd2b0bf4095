import type { Binding } from '../../model/contract.ts';
import type { Lot } from '../../model/lots.ts';
import { spreadLots } from '../../model/lots.ts';
import type { Period, Terms } from '../../model/period.ts';
import type { Subscription } from '../../model/subscription.ts';
import { bindingOf, isMembership } from '../../model/subscription.ts';
import type { CalendarDate, Instant } from '../../platform/calendar.ts';
import { dayOfMonth, daysBetween } from '../../platform/calendar.ts';
import { bindingFrom } from '../contracts/binding.ts';
import { laterBy, layOut, wholeRun } from '../contracts/period-layout.ts';
import { weightOf } from '../ledger/spans.ts';

interface Purchase {
  kind: Period['kind'];
  terms: Terms;
  start: CalendarDate;
  /** Left out, the terms give it. */
  end?: CalendarDate | null | undefined;
  /** The day that its price was worked out from, if it has since moved to `start`. */
  pricedFrom?: CalendarDate;
  anchorDay?: number;
  funds?: Lot[];
  /** Its contract starts with it, and adds to whatever `keeps` holds the member to. */
  starts?: { keeps: Binding | null } | undefined;
}

/** The subscription's next period. Only a membership's days are sold one by one. */
export function newPeriod(subscription: Subscription, purchase: Purchase, at: Instant): Period {
  const { kind, terms, start, pricedFrom = start, funds = [], starts } = purchase;
  const { end, anchorDay, runs } =
    purchase.end === undefined
      ? laterBy(layOut(terms, pricedFrom, purchase.anchorDay), daysBetween(pricedFrom, start))
      : {
          end: purchase.end,
          anchorDay: purchase.anchorDay ?? dayOfMonth(start),
          runs: purchase.end ? [wholeRun(start, purchase.end)] : [],
        };
  const sold = isMembership(subscription) && runs.length > 0 ? runs : [wholeRun(start, start)];
  const parts = spreadLots(
    funds,
    sold.map(({ days, wholeDays }) => weightOf(days, wholeDays)),
  );
  // A change of cycle before any day is used takes the first period's place.
  const beganMembership = subscription.periods.length === 0 || start === subscription.startDate;
  const period: Period = {
    ...terms,
    kind,
    number: kind === 'TRIAL' ? 0 : subscription.paidPeriodCount + 1,
    start,
    end,
    bought: { at, start, end, anchorDay, beganMembership },
    spans: kind === 'TRIAL' ? [] : sold.map((run, n) => ({ ...run, funds: parts[n] ?? [], gone: [] })),
    binding: bindingOf(subscription),
    creditsUsed: 0,
  };
  return starts ? { ...period, binding: bindingFrom(start, period, anchorDay, starts.keeps) } : period;
}

/** What starts afresh with each period. */
export const afresh = (today: CalendarDate) => ({
  invoicesSinceLastPeriod: 0,
  noticedThrough: today,
  toldPrice: null,
  toldPlanEnds: false,
  restarts: undefined,
});
