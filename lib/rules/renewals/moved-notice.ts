import type { Subscription } from '../../model/subscription.ts';
import { lastPeriod, paidThrough } from '../../model/subscription.ts';

/**
 * A freeze or an edit moves E, and the price that a notice promised moves with it. The new date has yet to be told, so
 * the notice counts as older than any that could go in this period.
 */
export function withNoticeMoved(before: Subscription, after: Subscription): Subscription {
  const { notice } = before;
  const end = paidThrough(after);
  if (!end || !notice?.promise || notice.end !== paidThrough(before) || notice.end === end) return after;
  return { ...after, notice: { ...notice, end, sentOn: lastPeriod(after).start } };
}
