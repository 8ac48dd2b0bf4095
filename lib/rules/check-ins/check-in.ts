import { type Account, apply, type Facts, nextId, recordOf } from '../../model/account.ts';
import { type CheckIn, type CheckInReason, type Denial, isAdmitted } from '../../model/check-in.ts';
import { event } from '../../model/event.ts';
import { hasStatus, isMembership, type Subscription } from '../../model/subscription.ts';
import { elapsed, HOUR, hourAt } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { creditSources } from '../credits/remaining.ts';
import { returnCredit, spendCredit } from '../credits/spend.ts';
import { coverOf, creditSourceOf, withCredits } from '../families/cover.ts';
import { standingOf, validPacks } from '../members/standing.ts';
import { isInPlannedFreeze } from '../subscriptions/thaw.ts';

export interface Arrival {
  /** It is a class, paid as a booking is. */
  spendCredit?: boolean | undefined;
  /** Lets in someone who would be refused. */
  override?: boolean | undefined;
}

/** The account with the check-in that answers for the arrival, which may be an earlier one. */
export interface CheckedIn {
  account: Account;
  id: Id<'vis'>;
}

export function newCheckIn(
  id: Id<'vis'>,
  reason: CheckInReason,
  { now, today, tenant }: Pick<Facts, 'now' | 'today' | 'tenant'>,
): CheckIn {
  const when = { at: now, day: today, hour: hourAt(now, tenant.timeZone) };
  return { kind: 'checkIn', version: 0, id, ...when, reason, subscriptionId: null, periodNumber: null, undoneAt: null };
}

function whyNoAccess(account: Account, facts: Facts): Denial {
  const standing = standingOf(account, facts);
  const { membership } = coverOf(account, facts) ?? {};
  if (standing === 'OWING' || standing === 'FROZEN') return standing;
  if (membership && hasStatus(membership, 'PAST_DUE', 'DEBT')) return 'OWING';
  if (membership && isInPlannedFreeze(membership, facts.today)) return 'FROZEN';
  if ((membership && hasStatus(membership, 'ACTIVE', 'TRIAL')) || validPacks(account, facts).length > 0)
    return 'NOT_STARTED';
  if (membership && hasStatus(membership, 'EXPIRED')) return 'EXPIRED';
  if (membership && hasStatus(membership, 'CANCELLED')) return 'CANCELLED';
  return standing === 'LAPSED' ? 'NO_CREDIT' : 'NO_MEMBERSHIP';
}

function judge(account: Account, isClass: boolean, facts: Facts): { reason: CheckInReason; payer?: Subscription } {
  const access = coverOf(account, facts)?.access ?? 'NONE';
  if (!isClass && access !== 'NONE') return { reason: access === 'FULL' ? 'MEMBERSHIP' : 'LIMITED' };
  const [payer] = creditSources(account, facts);
  if (payer) return { reason: isMembership(payer) ? 'MEMBERSHIP' : 'PACK', payer };
  return { reason: access === 'NONE' ? whyNoAccess(account, facts) : 'NO_CREDIT' };
}

export function turnAway(account: Account, reason: Denial, facts: Facts): CheckedIn {
  const refused = newCheckIn(nextId(account, 'vis'), reason, facts);
  const { id } = refused;
  return { id, account: apply(account, refused, event('CHECK_IN_REFUSED', { checkInId: id, why: reason })) };
}

function admit(account: Account, visit: CheckIn, payer: Subscription | undefined, facts: Facts): CheckedIn {
  const { id, at, reason } = visit;
  const { spent, paidBy } = payer ? spendCredit(payer, facts.today) : {};
  const paid = spent ? withCredits(account, spent, facts) : account;
  const admitted = apply(
    paid,
    { ...paid.member, lastVisit: { id, at } },
    { ...visit, ...paidBy },
    event('CHECKED_IN', { checkInId: id, why: reason, subscriptionId: payer?.id ?? null }),
  );
  return { id, account: admitted };
}

/** The member's last visit must be loaded, and the calendar written down. */
export function checkIn(account: Account, arrival: Arrival, facts: Facts): CheckedIn {
  const { lastVisit } = account.member;
  const ongoing = lastVisit && elapsed(lastVisit.at, facts.now) < HOUR ? recordOf(account, lastVisit.id) : null;
  // One visit spends at most one credit, though it may turn out to be a class after it has begun.
  if (ongoing && (ongoing.subscriptionId || !arrival.spendCredit)) return { account, id: ongoing.id };

  const { reason, payer } = judge(account, arrival.spendCredit ?? false, facts);
  const visit = ongoing ? { ...ongoing, reason } : newCheckIn(nextId(account, 'vis'), reason, facts);
  if (isAdmitted(visit)) return admit(account, visit, payer, facts);
  if (!arrival.override) return turnAway(account, reason as Denial, facts);
  return ongoing ? { account, id: ongoing.id } : admit(account, { ...visit, reason: 'OVERRIDE' }, undefined, facts);
}

/** `visitBefore` is the member's latest visit other than this one. */
export function undoCheckIn(account: Account, undone: CheckIn, visitBefore: CheckIn | null, facts: Facts): Account {
  if (undone.undoneAt) return account;
  const { id, subscriptionId, periodNumber } = undone;
  const source = subscriptionId && creditSourceOf(account, subscriptionId, facts);
  const refilled = source && returnCredit(source, periodNumber ?? 0, facts.today);
  const repaid = refilled ? withCredits(account, refilled, facts) : account;
  return apply(
    repaid,
    { ...repaid.member, lastVisit: visitBefore ? { id: visitBefore.id, at: visitBefore.at } : undefined },
    { ...undone, undoneAt: facts.now },
    event('CHECK_IN_UNDONE', { checkInId: id, subscriptionId, creditReturned: Boolean(refilled) }),
  );
}
