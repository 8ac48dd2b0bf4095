import { type Account, type Facts, findRecord, latestMembership, recordsOf } from '../../model/account.ts';
import { type Invoice, isOpen, isOwed } from '../../model/invoice.ts';
import type { Member } from '../../model/member.ts';
import type { Filing, Standing } from '../../model/standing.ts';
import { hasStatus, isPack, paidThrough, type Subscription } from '../../model/subscription.ts';
import { dateAt } from '../../platform/calendar.ts';
import { money, sum } from '../../platform/money.ts';
import { isLeaving } from '../contracts/binding.ts';
import { remainingCredits } from '../credits/remaining.ts';
import { seatOf } from '../families/cover.ts';
import { renewsAutomatically } from '../renewals/automatic.ts';
import { isPaidThroughToday } from '../subscriptions/paid-days.ts';
import { afterAnyFreeze, thawed } from '../subscriptions/thaw.ts';

// Worked out from the dates, like access, so that what is shown of a member does not wait for a sweep.

/** A renewal that Dues is still collecting is open too, but nobody is behind with it. */
export function debtsOf(account: Account): Invoice[] {
  return recordsOf(account, 'invoice').filter((invoice) => {
    const subscription = findRecord(account, invoice.subscriptionId);
    return isOpen(invoice) && isOwed(invoice) && !(subscription && hasStatus(subscription, 'ACTIVE', 'TRIAL'));
  });
}

const isRunning = (member: Member, subscription: Subscription, facts: Facts): boolean =>
  hasStatus(subscription, 'ACTIVE', 'TRIAL') &&
  (isPaidThroughToday(subscription, facts) || renewsAutomatically(member, subscription, facts));

/** Those that have credits left and have not expired. */
export const validPacks = (account: Account, facts: Facts): Subscription[] =>
  recordsOf(account, 'subscription').filter(
    (pack) => isPack(pack) && isRunning(account.member, pack, facts) && remainingCredits(pack, facts) !== 0,
  );

function membershipToday(account: Account, { today }: Facts): Subscription | undefined {
  const membership = latestMembership(account);
  return membership && thawed(membership, today);
}

/** A pack that is over leaves the account's working set, so the last filing is what remembers it. */
function hasEverHeld(account: Account): boolean {
  const { membershipId, seat, filing } = account.member;
  const hadPack = recordsOf(account, 'subscription').some((pack) => isPack(pack) && pack.periods.length > 0);
  return membershipId !== null || Boolean(seat) || hadPack || (filing !== undefined && filing.standing !== 'NONE');
}

/** What its holder owes is not the seat's debt. */
function standingOfSeat({ member }: Account, facts: Facts): Standing | null {
  const { holder, membership } = seatOf(member, facts) ?? {};
  if (!holder || !membership) return null;
  return hasStatus(membership, 'PAST_DUE') ? 'ACTIVE' : standingOn(holder, membership, facts);
}

function standingOn(member: Member, membership: Subscription, facts: Facts): Standing | null {
  if (hasStatus(membership, 'PAUSED')) return 'FROZEN';
  if (!isRunning(member, membership, facts)) return null;
  if (isLeaving(membership)) return 'LEAVING';
  return hasStatus(membership, 'TRIAL') ? 'TRIAL' : 'ACTIVE';
}

export function standingOf(account: Account, facts: Facts): Standing {
  const membership = membershipToday(account, facts);
  if (debtsOf(account).length > 0 || (membership && hasStatus(membership, 'PAST_DUE', 'DEBT'))) return 'OWING';
  const covered = (membership && standingOn(account.member, membership, facts)) ?? standingOfSeat(account, facts);
  if (covered) return covered;
  if (validPacks(account, facts).length > 0) return 'ACTIVE';
  return hasEverHeld(account) ? 'LAPSED' : 'NONE';
}

const EXPECTED_TO_COME: Standing[] = ['ACTIVE', 'TRIAL', 'LEAVING'];

export function filingOf(account: Account, facts: Facts): Filing {
  const { member } = account;
  const standing = standingOf(account, facts);
  const membership = membershipToday(account, facts);
  const runsOut =
    membership && isRunning(account.member, membership, facts) && !renewsAutomatically(member, membership, facts);
  const debts = Map.groupBy(debtsOf(account), ({ currency }) => currency);
  const seat = standingOfSeat(account, facts);
  return {
    standing,
    ...(seat && seat !== 'FROZEN' && { seated: true }),
    owed: [...debts].map(([currency, invoices]) => money(sum(...invoices.map(({ total }) => total)), currency)),
    expiresOn: runsOut ? paidThrough(afterAnyFreeze(membership)) : null,
    lastSeenOn:
      member.lastVisit && EXPECTED_TO_COME.includes(standing)
        ? dateAt(member.lastVisit.at, facts.tenant.timeZone)
        : null,
  };
}
