import { type Account, type Facts, recordsOf, unresolvedAttemptOf } from '../../model/account.ts';
import { isUnresolved } from '../../model/attempt.ts';
import type { Chore, Sweep } from '../../model/chore.ts';
import type { Subscription } from '../../model/subscription.ts';
import { daysBetween, type Instant, laterDate, startOfDay } from '../../platform/calendar.ts';
import { choresOf, nextLookOn } from '../billers/biller-rules.ts';
import { takesDays } from '../debits/asking.ts';
import { retryChore } from '../renewals/failed-payments.ts';
import { periodEndChore } from '../renewals/renew-on-time.ts';

// The agenda is derived from the account and never stored. It says both when a sweep must come and what it then does.

function choresFor(account: Account, subscription: Subscription, facts: Facts): (Chore | null)[] {
  // Until its payment is resolved, nothing else is charged for a subscription, and it neither expires nor ends.
  if (unresolvedAttemptOf(account, subscription)) return [];

  return choresOf(account, subscription, facts);
}

/** Earliest first. Those that are due keep the order above, so that a member hears of a change before its effects. */
function agenda(account: Account, facts: Facts): Chore[] {
  return recordsOf(account, 'subscription')
    .flatMap((subscription) => choresFor(account, subscription, facts))
    .filter((chore) => chore !== null)
    .toSorted((a, b) => daysBetween(laterDate(b.on, facts.today), laterDate(a.on, facts.today)));
}

export const choreDue = (account: Account, facts: Facts, type?: Chore['type']): Chore | undefined =>
  agenda(account, facts).find((chore) => chore.on <= facts.today && (!type || chore.type === type));

/** Writes down what the calendar has already decided, so that a request does not depend on the sweep having run. */
export function catchUpWithCalendar(account: Account, facts: Facts): Account {
  const chore = choreDue(account, facts, 'CALENDAR');
  return chore ? catchUpWithCalendar(chore.run(account), facts) : account;
}

/** Whatever Stripe has yet to confirm, and an erasure that has yet to finish, is due at every sweep. A debit is not. */
export function nextDue(account: Account, facts: Facts): { sweep: Sweep; at: Instant } | null {
  const [chore] = agenda(account, facts);
  const { erasure } = account.member;
  const staleSince = account.member.stripeCustomer?.staleSince;
  const attempts = recordsOf(account, 'attempt');
  const waitingSince = [
    ...attempts.filter((attempt) => isUnresolved(attempt) && !takesDays(attempt)).map(({ startedAt }) => startedAt),
    ...recordsOf(account, 'refund').flatMap(({ state, createdAt }) => (state.status === 'UNKNOWN' ? [createdAt] : [])),
    ...account.member.creditMoves.map(({ since }) => since),
    ...(erasure && !erasure.finished ? [erasure.at] : []),
    ...(staleSince ? [staleSince] : []),
  ].toSorted()[0];
  if (waitingSince) return { sweep: 'renewal', at: waitingSince };
  const readOn = [
    ...recordsOf(account, 'subscription').flatMap((held) => nextLookOn(account.member, held, facts) ?? []),
    ...attempts.filter(takesDays).map(({ askOn }) => askOn ?? facts.today),
  ].toSorted()[0];
  if (readOn && (!chore || readOn <= chore.on))
    return { sweep: 'renewal', at: startOfDay(readOn, facts.tenant.timeZone) };
  return chore ? { sweep: chore.sweep ?? 'renewal', at: startOfDay(chore.on, facts.tenant.timeZone) } : null;
}

/** Whether a charge or retry that was due before today has yet to be made. */
export function billingIsOverdue(account: Account, subscription: Subscription, facts: Facts): boolean {
  const chores = [periodEndChore(account, subscription, facts), retryChore(account, subscription, facts)];
  return chores.some((chore) => chore?.type === 'BILLING' && chore.on < facts.today);
}
