import { type Account, type Facts, liveMembership } from '../../model/account.ts';
import type { Ranked } from '../../model/family.ts';
import { familyOf } from '../../model/kin.ts';
import type { Member } from '../../model/member.ts';
import type { Terms } from '../../model/period.ts';
import { isMembership, type Subscription } from '../../model/subscription.ts';
import { sameDuration } from '../../platform/calendar.ts';

type Priced = Pick<Terms, 'listPrice' | 'duration'>;

/** One that has yet to begin comes after all that have. */
const sinceOf = ({ periods, startDate, createdAt }: Subscription) =>
  periods.length > 0 ? `${startDate} ${createdAt}` : 'not begun';

export function rankedOf(account: Account): Ranked | undefined {
  const membership = liveMembership(account);
  const { planId, listPrice, duration } = membership?.periods.at(-1) ?? {};
  if (!membership || !planId || listPrice === undefined || !duration) return undefined;
  return { planId, listPrice, duration, currency: membership.currency, since: sinceOf(membership) };
}

const aYear = ({ listPrice, duration }: Priced): number =>
  duration ? (listPrice * (duration.type === 'MONTHS' ? 12 : 365)) / duration.value : 0;

/** At the list price that their next renewal starts from, so that a rise ranks alike whoever renews first. */
function rankOf({ ranked, filing }: Member, { plans, today }: Facts) {
  if (!ranked || (filing?.expiresOn ?? today) < today) return null;
  const plan = plans.get(ranked.planId);
  const follows =
    plan &&
    !plan.grandfatherPricing &&
    plan.currency === ranked.currency &&
    sameDuration(plan.duration, ranked.duration);
  return { ...ranked, yearly: aYear(follows ? { ...ranked, listPrice: plan.price } : ranked) };
}

/** What a membership's rank in its family takes off a period that starts from `base`. */
export function familyPercent(subscription: Subscription, base: Priced, facts: Facts): number {
  const { familyDiscounts: percents } = facts.tenant;
  const [yearly, since] = [aYear(base), sinceOf(subscription)];
  if (percents.length === 0 || !isMembership(subscription) || yearly === 0) return 0;
  const family = familyOf(subscription.memberId, facts.kin);
  const own = family.findIndex(({ id }) => id === subscription.memberId);
  const others = family.flatMap((member, n) => {
    const rank = n === own ? null : rankOf(member, facts);
    return rank?.currency === subscription.currency && rank.yearly > 0 ? [{ ...rank, listedFirst: n < own }] : [];
  });
  // One membership is no family, whatever the first rank gets.
  if (others.length === 0) return 0;
  const ahead = others.filter((other) => {
    if (other.yearly !== yearly) return other.yearly > yearly;
    return other.since === since ? other.listedFirst : other.since < since;
  });
  return percents[Math.min(ahead.length, percents.length - 1)] ?? 0;
}
