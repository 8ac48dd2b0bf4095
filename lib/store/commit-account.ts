import { isDeepStrictEqual } from 'node:util';
import type { AccountRecord } from '../model/account.ts';
import { type Account, awaitedPlanId, type Facts, planOf, serial } from '../model/account.ts';
import { isInFamily } from '../model/family.ts';
import { relativesOf, withMembers } from '../model/kin.ts';
import type { Subscription } from '../model/subscription.ts';
import { memberRecordId } from '../platform/ids.ts';
import { invariant } from '../platform/refusal.ts';
import { asStored, put } from '../platform/table/writes.ts';
import { nextDue } from '../rules/accounts/agenda.ts';
import { checkInvariants } from '../rules/accounts/invariants.ts';
import { plansNeededBy, workingSet } from '../rules/accounts/working-set.ts';
import { checkConservation } from '../rules/ledger/conservation.ts';
import { filingOf } from '../rules/members/standing.ts';
import { rankedOf } from '../rules/prices/family-discount.ts';
import { accountRecords, type MemberItem, members } from './account-items.ts';
import { events, outboundMark } from './event-items.ts';
import type { Loaded } from './load-account.ts';
import { memberLinkWrites } from './member-links.ts';
import { plans } from './plan-items.ts';
import { redemptionWrites } from './promo-items.ts';
import type { Store } from './store.ts';
import { stripeLinkWrites } from './stripe-link-items.ts';
import { copyOf } from './subscription-copies.ts';

/** An offer that came to nothing moves only the count behind the next invoice's key, and is no update. */
function isUpdated({ records }: Loaded, record: AccountRecord): record is Subscription {
  if (record.kind !== 'subscription') return false;
  const was: Record<string, unknown> = { ...records.find(({ id }) => id === record.id) };
  const is: Record<string, unknown> = { ...record };
  const asWritten = (value: unknown) => JSON.parse(JSON.stringify({ value }));
  const differs = (field: string) =>
    was[field] !== is[field] && !isDeepStrictEqual(asWritten(was[field]), asWritten(is[field]));
  return [...Object.keys(is), ...Object.keys(was)].some(
    (field) => field !== 'invoicesSinceLastPeriod' && differs(field),
  );
}

/**
 * Writes what a decision changed, with its events, in one transaction that holds only if the member is still at the
 * version that was read. The only items outside the account are those that the change itself touches.
 */
export async function commitAccount(store: Store, before: Loaded, after: Account, given: Facts): Promise<Loaded> {
  const tied = (after.tied ?? []).map((other): MemberItem => {
    const stored = before.kin.members.get(other.id);
    invariant(stored?.version === other.version, 'a member who is tied to is loaded');
    return { ...stored, ...other };
  });
  const facts = { ...given, kin: withMembers(given.kin, [after.member, ...tied]) };
  const changed = after.records.filter((record) => !before.records.includes(record));
  const due = nextDue(after, facts);
  const filing = filingOf(after, facts);
  const sameFiling =
    before.member.version === 0 || isDeepStrictEqual([due, filing], [before.member.due, before.member.filing]);
  if (after.member === before.member && changed.length === 0 && after.events.length === 0 && sameFiling) return before;
  checkInvariants(after);
  // The commit that opens the ledgers starts their sums.
  if (!before.member.ledgersPending) checkConservation({ ...before, events: [] }, after);

  const stamped = changed.map((record) => (isUpdated(before, record) ? { ...record, updatedAt: facts.now } : record));
  const records = after.records.map((record) => {
    const written = stamped[changed.indexOf(record)];
    return written ? asStored(written) : record;
  });
  const inPlay = workingSet({ ...after, records });
  const member: MemberItem = {
    ...after.member,
    inPlay: inPlay.map(({ id, version }) => ({ id, version })),
    planIds: plansNeededBy(inPlay),
    subscriptionsCopy: copyOf(after.member, inPlay),
    awaitedPlanId: awaitedPlanId(after),
    due,
    filing,
    ranked: isInFamily(after.member) ? rankedOf(after) : undefined,
  };
  const firstHeld = plansNeededBy(changed)
    .map((id) => planOf(facts, id))
    .filter(
      ({ id, everHeld, onlyHeldThrough }) =>
        !everHeld || (onlyHeldThrough && onlyHeldThrough !== facts.actor.id && !before.member.planIds.includes(id)),
    )
    .map((plan) => ({ ...plan, everHeld: true, onlyHeldThrough: null }));
  const stamp = { version: 0, memberId: member.id, payerId: member.payerId, at: facts.now, actor: facts.actor };

  await store.commit([
    ...[member, ...tied].map((one) => put(members, one)),
    ...stamped.map((record) => put(accountRecords, record)),
    ...after.events.map((event, n) =>
      put(events, {
        ...event,
        ...stamp,
        ...outboundMark(facts.tenant),
        id: memberRecordId('evt', member.id, serial(member.version, n)),
      }),
    ),
    ...firstHeld.map((plan) => put(plans, plan)),
    ...(await stripeLinkWrites(store, before.records, changed)),
    ...(await redemptionWrites(store, before.member, member, relativesOf(member.id, given.kin))),
    ...(await memberLinkWrites(store, before.member.version > 0 ? before.member : null, member, facts.now)),
  ]);
  return {
    member: asStored(member),
    records,
    kin: withMembers(before.kin, [member, ...tied].map(asStored)),
    plans: new Map([...before.plans, ...firstHeld.map((plan) => [plan.id, asStored(plan)] as const)]),
  };
}
