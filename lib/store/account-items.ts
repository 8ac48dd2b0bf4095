import type { AccountRecord, RecordId } from '../model/account.ts';
import type { Sweep } from '../model/chore.ts';
import type { Member } from '../model/member.ts';
import { taskStatus } from '../model/task.ts';
import type { Instant } from '../platform/calendar.ts';
import { type Id, localNameOf, memberIdOf, parseId } from '../platform/ids.ts';
import { type Collection, type Locator, locate } from '../platform/table/collection.ts';
import { foldCase } from '../platform/text.ts';
import { dueListing } from './directory.ts';
import type { Listing } from './store.ts';

/** The member as stored: it also says what to load with it, and when a sweep must next look at it. */
export interface MemberItem extends Member {
  inPlay: { id: RecordId; version: number }[];
  planIds: Id<'plan'>[];
  /** See `subscription-copies.ts`. */
  subscriptionsCopy?: string | undefined;
  awaitedPlanId?: Id<'plan'> | null;
  due: { sweep: Sweep; at: Instant } | null;
}

export const sortName = ({ firstName, lastName }: Member) =>
  [...foldCase(`${lastName} ${firstName}`)].slice(0, 60).join('');

export const members: Collection<MemberItem, { id: Id<'mem'> }> = {
  key: ({ id }) => ({ partition: ['MEMBER', id], sort: ['mem'] }),
  indexes: (member) => ({
    list: { partition: ['MEMBERS', member.status], sort: [sortName(member), member.id] },
    group: member.awaitedPlanId && { partition: ['AWAITING', member.awaitedPlanId], sort: [member.id] },
    directory: member.due && dueListing(member.due.sweep, member.due.at, member.id),
  }),
};

/** Everything that belongs to a member lies in the member's partition, under the prefix and local name of its id. */
export const accountRecords: Collection<AccountRecord, { id: RecordId }> = {
  key: ({ id }) => ({
    partition: ['MEMBER', memberIdOf(id) ?? ''],
    sort: [parseId(id)?.prefix ?? 'none', localNameOf(id)],
  }),
  indexes(record) {
    switch (record.kind) {
      case 'subscription': {
        const sort = [record.createdAt, record.id];
        return {
          list: { partition: ['SUBSCRIPTIONS', record.state.status], sort },
          group: { partition: ['PLAN', record.planId, record.state.status], sort },
        };
      }
      case 'invoice':
        return { list: { partition: ['INVOICES', record.state.status], sort: [record.issuedAt, record.id] } };
      case 'task':
        return {
          list: { partition: ['TASKS', taskStatus(record)], sort: [record.createdAt, record.id] },
        };
      case 'request':
        return { list: { partition: ['REQUESTS', record.state.status], sort: [record.createdAt, record.id] } };
      case 'checkIn':
        return {
          list: record.undoneAt ? null : { partition: ['CHECK_INS', record.day], sort: [record.at, record.id] },
        };
      default:
        return {};
    }
  },
};

/** All of one member's records with an id prefix, newest first. */
export const memberListing = (memberId: Id<'mem'>, prefix: string): Listing => ({
  partitions: [['MEMBER', memberId]],
  startsWith: [prefix, ''],
  descending: true,
});

/** A tenant's records in any of these statuses, newest first. */
export const statusListing = (list: string, statuses: readonly string[]): Listing => ({
  index: 'list',
  partitions: statuses.map((status) => [list, status]),
  descending: true,
});

export const planListing = (planId: Id<'plan'>, statuses: readonly string[]): Listing => ({
  index: 'group',
  partitions: statuses.map((status) => ['PLAN', planId, status]),
  descending: true,
});

/** The member whom an id names or belongs to, if any, to read ahead of need. */
export function locateMemberOf(id: string): Locator[] {
  const memberId = memberIdOf(id);
  return memberId ? [locate(members, { id: memberId })] : [];
}

/** The members who are waiting to move to a plan. */
export const waiterListing = (planId: Id<'plan'>): Listing => ({ index: 'group', partitions: [['AWAITING', planId]] });
