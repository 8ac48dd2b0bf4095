import { about, type Facts, planOf } from '../../model/account.ts';
import type { AccountEventData } from '../../model/account-events.ts';
import { event } from '../../model/event.ts';
import { lastPeriod, type Subscription } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';

type Charged = Pick<
  AccountEventData['PLAN_CHANGED'],
  'amount' | 'proration' | 'invoiceId' | 'withRenewal' | 'onItsWay'
>;

export function planChanged(
  before: Subscription,
  after: Subscription,
  effectiveDate: CalendarDate,
  facts: Facts,
  charged: Charged = { amount: null, proration: null },
) {
  return event('PLAN_CHANGED', {
    ...about(after, facts),
    fromPlanId: before.planId,
    fromPlanName: planOf(facts, before.planId).name,
    effectiveDate,
    periodEnd: lastPeriod(after).end,
    ...charged,
  });
}
