import * as z from 'zod';
import type { Facts } from '../../lib/model/account.ts';
import type { FreezeDates } from '../../lib/model/contract.ts';
import type { Subscription } from '../../lib/model/subscription.ts';
import {
  bindingOf,
  hasFixedDates,
  isAwaitingApproval,
  isLive,
  isMembership,
  paidThrough,
} from '../../lib/model/subscription.ts';
import { date } from '../../lib/platform/http/fields.ts';
import type { Minor } from '../../lib/platform/money.ts';
import { toMajor } from '../../lib/platform/money.ts';
import { isLeaving } from '../../lib/rules/contracts/binding.ts';
import { expectedWayOut } from '../../lib/rules/contracts/way-out.ts';
import { afterAnyFreeze } from '../../lib/rules/subscriptions/thaw.ts';

const freezeDates = () => ({ startsOn: date(), resumeOn: date() });

/** What a subscription's contract adds to it. */
export const contractFields = () => ({
  endsOn: date().nullable().describe('Its last day, once the member has cancelled or given notice.'),
  commitmentEnd: date().nullable(),
  noticeDays: z.number().nullable(),
  wayOut: z
    .object({
      lastDay: date(),
      stillToPay: z.number().describe('For the periods until then, with tax.'),
      exitFee: z
        .number()
        .nullable()
        .describe('What leaving at once costs, before added tax. Null when that is not allowed.'),
    })
    .nullable()
    .describe('What leaving takes, by the notice that was given or by notice given today. Null if it never renews.'),
  awaitingApproval: z.boolean(),
  keepsBillingDay: z
    .boolean()
    .describe('Its dates are fixed, so renewals go on through a freeze, whose days are credited.'),
  plannedFreeze: z.object(freezeDates()).nullable(),
  freezeRequest: z.object(freezeDates()).nullable(),
  wayOutIfGranted: z
    .object({ lastDay: date(), stillToPay: z.number() })
    .nullable()
    .describe('The way out, if the freeze that was asked for is granted.'),
  periodEndAfterFreeze: date()
    .nullable()
    .describe('The paid-through date after a freeze that is under way or starts by it.'),
});

const datesView = (dates: FreezeDates | undefined) =>
  dates ? { startsOn: dates.startsOn, resumeOn: dates.resumeOn } : null;

export function contractView(subscription: Subscription, facts: Facts) {
  const binding = bindingOf(subscription);
  const { lastDay, stillToPay, exitFee } = expectedWayOut(subscription, facts);
  const leavable = isMembership(subscription) && isLive(subscription) ? lastDay : null;
  const major = (amount: Minor) => toMajor(amount, subscription.currency);
  const { freezeRequest: asked } = subscription;
  const granted = asked && expectedWayOut({ ...subscription, plannedFreeze: asked }, facts);
  const thawedOut = afterAnyFreeze(subscription);
  return {
    endsOn: isLeaving(subscription) ? lastDay : null,
    commitmentEnd: binding?.commitmentEnd ?? null,
    noticeDays: binding?.noticeDays || null,
    wayOut: leavable && {
      lastDay: leavable,
      stillToPay: major(stillToPay),
      exitFee: exitFee === null ? null : major(exitFee),
    },
    awaitingApproval: isAwaitingApproval(subscription),
    keepsBillingDay: hasFixedDates(subscription),
    plannedFreeze: datesView(subscription.plannedFreeze),
    freezeRequest: datesView(subscription.freezeRequest),
    wayOutIfGranted: granted?.lastDay ? { lastDay: granted.lastDay, stillToPay: major(granted.stillToPay) } : null,
    periodEndAfterFreeze: thawedOut === subscription ? null : paidThrough(thawedOut),
  };
}
