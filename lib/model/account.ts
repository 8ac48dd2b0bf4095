import type { CalendarDate, Instant } from '../platform/calendar.ts';
import { unixMilliseconds } from '../platform/calendar.ts';
import { type Id, memberRecordId } from '../platform/ids.ts';
import { invariant } from '../platform/refusal.ts';
import type { About } from './account-events.ts';
import type { Actor } from './actor.ts';
import { type Attempt, isUnresolved } from './attempt.ts';
import type { Booking, Week } from './booking.ts';
import type { CancellationRequest } from './cancellation-request.ts';
import type { CheckIn } from './check-in.ts';
import type { NewEvent } from './event.ts';
import { type Invoice, isOpen } from './invoice.ts';
import type { Kin } from './kin.ts';
import type { Member } from './member.ts';
import type { Plan } from './plan.ts';
import type { Refund } from './refund.ts';
import { isLive, isMembership, type Subscription } from './subscription.ts';
import type { Task } from './task.ts';
import type { Tenant } from './tenant.ts';

export type AccountRecord =
  Subscription | Invoice | Attempt | Refund | Task | CancellationRequest | Booking | Week | CheckIn;
export type RecordId = AccountRecord['id'];
export type RecordWithId<I extends RecordId> = Extract<AccountRecord, { id: I }>;

/**
 * A member with the records that are still in play, and the events not yet committed.
 * A rule takes an account and returns the next one. Returning the same account means that nothing happens.
 */
export interface Account {
  member: Member;
  records: AccountRecord[];
  events: NewEvent[];
  /** Other members whose end of a tie to this one has changed. They are committed with it. */
  tied?: Member[];
}

/** Everything outside the account that a rule may consult. */
export interface Facts {
  tenant: Tenant;
  plans: ReadonlyMap<Id<'plan'>, Plan>;
  kin: Kin;
  now: Instant;
  today: CalendarDate;
  actor: Actor;
}

/** Adds events, and adds or replaces records and members. */
export function apply(account: Account, ...changes: (Member | AccountRecord | NewEvent)[]): Account {
  const next = { ...account, records: [...account.records], events: [...account.events] };
  for (const change of changes) {
    if (change.kind === 'member' && change.id === next.member.id) next.member = change;
    else if (change.kind === 'member') next.tied = [...(next.tied ?? []).filter(({ id }) => id !== change.id), change];
    else if (change.kind === 'event') next.events.push(change);
    else {
      const index = next.records.findIndex(({ id }) => id === change.id);
      next.records[index < 0 ? next.records.length : index] = change;
    }
  }
  return next;
}

export const recordsOf = <Kind extends AccountRecord['kind']>({ records }: Account, kind: Kind) =>
  records.filter((record): record is Extract<AccountRecord, { kind: Kind }> => record.kind === kind);

export const findRecord = <I extends RecordId>({ records }: Account, id: I) =>
  records.find((record): record is RecordWithId<I> => record.id === id);

export function recordOf<I extends RecordId>(account: Account, id: I): RecordWithId<I> {
  const record = findRecord(account, id);
  invariant(record, `${id} is loaded`);
  return record;
}

export function planOf({ plans }: Pick<Facts, 'plans'>, id: Id<'plan'>): Plan {
  const plan = plans.get(id);
  invariant(plan, `${id} is loaded`);
  return plan;
}

/** Sorts in the order of creation within a member. */
export const serial = (version: number, n: number): string =>
  `${String(version).padStart(7, '0')}${String(n).padStart(2, '0')}`;

/** Unique, because only one commit can be made on a version of the account. */
export function nextId<Prefix extends string>({ member, records }: Account, prefix: Prefix): Id<Prefix> {
  const made = records.filter(({ id, version }) => version === 0 && id.startsWith(`${prefix}_`)).length;
  return memberRecordId(prefix, member.id, serial(member.version, made));
}

/** An id to send to Stripe as a key. It has the time in it, since a restored table counts its versions again. */
export const nextKeyedId = <Prefix extends string>(account: Account, prefix: Prefix, now: Instant): Id<Prefix> =>
  `${nextId(account, prefix)}-${unixMilliseconds(now).toString(36)}` as Id<Prefix>;

export const liveMembership = (account: Account): Subscription | undefined =>
  recordsOf(account, 'subscription').find((subscription) => isMembership(subscription) && isLive(subscription));

/** The latest membership that began, or else one that is waiting for its first payment. */
export function latestMembership(account: Account): Subscription | undefined {
  const { membershipId } = account.member;
  return membershipId ? recordOf(account, membershipId) : liveMembership(account);
}

export const openInvoiceOf = (account: Account, { id }: Subscription): Invoice | undefined =>
  recordsOf(account, 'invoice').find((invoice) => invoice.subscriptionId === id && isOpen(invoice) && !invoice.arrears);

/** Oldest first. */
export const arrearsOf = (account: Account, { id }: Subscription): Invoice[] =>
  recordsOf(account, 'invoice')
    .filter((invoice) => invoice.subscriptionId === id && isOpen(invoice) && invoice.arrears)
    .toSorted((a, b) => a.number - b.number);

/** The invoices that are owed again because their debit was reversed, oldest first. */
export const reversedInvoicesIn = (account: Account): Invoice[] =>
  recordsOf(account, 'invoice')
    .filter((invoice) => isOpen(invoice) && invoice.reversals)
    .toSorted((a, b) => a.number - b.number);

/** The latest membership answers for a former one's reversed debit, unless Stripe bills it or its currency is another. */
export function answeringFor(account: Account, invoice: Invoice): Subscription {
  const own = recordOf(account, invoice.subscriptionId);
  const latest = invoice.reversals && isMembership(own) ? latestMembership(account) : undefined;
  return latest?.billedBy === 'DUES' && latest.currency === invoice.currency ? latest : own;
}

/** The reversed invoices that a subscription answers for. */
export const reversedInvoicesOf = (account: Account, { id }: Subscription): Invoice[] =>
  reversedInvoicesIn(account).filter((invoice) => answeringFor(account, invoice).id === id);

/** Its own, or one for the former membership's invoice that it is behind with. */
export const unresolvedAttemptOf = (account: Account, { id, state }: Subscription): Attempt | undefined =>
  recordsOf(account, 'attempt')
    .filter(isUnresolved)
    .find(
      ({ subscriptionId, invoiceId }) =>
        subscriptionId === id || ('invoiceId' in state && invoiceId === state.invoiceId),
    );

export const about = ({ id, planId }: Subscription, facts: Facts): About => ({
  subscriptionId: id,
  planId,
  planName: planOf(facts, planId).name,
});

/** The plan that the membership is to move to, by a change that waits or a period paid ahead. */
export function awaitedPlanId(account: Account): Id<'plan'> | null {
  const membership = liveMembership(account);
  const next = membership?.scheduledPlanId ?? membership?.periods.at(-1)?.planId;
  return next && next !== membership?.planId ? next : null;
}
