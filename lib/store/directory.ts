import type { Sweep } from '../model/chore.ts';
import type { Instant } from '../platform/calendar.ts';
import { type Id, sha256, type TenantId } from '../platform/ids.ts';
import type { Collection, Key } from '../platform/table/collection.ts';
import { directoryPartition, itemKey, locate, splitItemKey } from '../platform/table/collection.ts';
import { FORMAT } from '../platform/table/layout.ts';
import { readItems, readRange, type Table } from '../platform/table/reads.ts';
import { put, type Write, WriteConflict } from '../platform/table/writes.ts';
import { openItem } from './open-item.ts';

// Everything that is looked up across tenants is in this file. It answers with ids, never with a tenant's data.

/** Each shard takes 1,000 writes a second. The number may be raised, but never lowered. */
const DUE_SHARDS = 4;

export function dueListing(sweep: Sweep, at: Instant, memberId: Id<'mem'>): Key {
  const shard = Number.parseInt(sha256(memberId).slice(0, 4), 16) % DUE_SHARDS;
  return { partition: ['DUE', sweep, String(shard)], sort: [at] };
}

export const personListing = (email: string, tenantId: TenantId): Key => ({
  partition: ['PERSON', sha256(email)],
  sort: [tenantId],
});

/** The key ends with the format once every account is in it, so a sweep sees from the index alone who is behind. */
export const tenantListing = (tenantId: TenantId, upToDate: boolean): Key => ({
  partition: ['TENANTS'],
  sort: upToDate ? [tenantId, String(FORMAT)] : [tenantId],
});

async function* entries(table: Table, partition: string[], to?: string) {
  const range = { index: 'directory', partition: directoryPartition(partition), to, pageSize: 1000 } as const;
  for await (const items of readRange(table, range)) {
    yield items.flatMap((item) => {
      const location = splitItemKey(item);
      return location ? [{ ...location, position: String(item.directorySk) }] : [];
    });
  }
}

export interface DueMember {
  tenantId: TenantId;
  memberId: Id<'mem'>;
  dueAt: Instant;
}

/** Hands over, a page at a time, every member with work due by `now`. The shards are read side by side. */
export async function forEachDue(table: Table, sweep: Sweep, now: Instant, take: (due: DueMember[]) => Promise<void>) {
  const readShard = async (shard: number) => {
    for await (const page of entries(table, ['DUE', sweep, String(shard)], now)) {
      await take(
        page.map(({ tenantId, key, position }) => ({
          tenantId,
          memberId: key.partition[1] as Id<'mem'>,
          dueAt: position as Instant,
        })),
      );
    }
  };
  await Promise.all(Array.from({ length: DUE_SHARDS }, (_, shard) => readShard(shard)));
}

async function tenantsUnder(table: Table, partition: string[]): Promise<TenantId[]> {
  const pages = await Array.fromAsync(entries(table, partition));
  return [...new Set(pages.flat().map(({ tenantId }) => tenantId))];
}

export const tenantsOfPerson = (table: Table, email: string) => tenantsUnder(table, ['PERSON', sha256(email)]);
export const allTenantIds = (table: Table) => tenantsUnder(table, ['TENANTS']);

export async function tenantsWithOldAccounts(table: Table): Promise<TenantId[]> {
  const pages = await Array.fromAsync(entries(table, ['TENANTS']));
  return pages.flat().flatMap(({ tenantId, position }) => (position.endsWith(`#${FORMAT}`) ? [] : [tenantId]));
}

interface StripeAccountClaim {
  kind: 'stripeAccountClaim';
  version: number;
  account: string;
  tenantId: TenantId | null;
  /** Tenants that have left the account, and whose payments there can still be refunded or disputed. */
  formerTenantIds?: TenantId[];
}

const claims: Collection<StripeAccountClaim, { account: string }> = {
  key: ({ account }) => ({ partition: ['STRIPE_ACCOUNT', account], sort: ['CLAIM'] }),
  acrossTenants: true,
};

async function readClaim(table: Table, account: string): Promise<Required<StripeAccountClaim>> {
  const [item] = await readItems(table, [itemKey('' as TenantId, locate(claims, { account }))]);
  const stored = item && openItem<StripeAccountClaim>(item);
  return { kind: 'stripeAccountClaim', version: 0, account, tenantId: null, formerTenantIds: [], ...stored };
}

export const tenantOfStripeAccount = async (table: Table, account: string): Promise<TenantId | null> =>
  (await readClaim(table, account)).tenantId;

/** The tenant that holds the account, and those that once did. */
export async function tenantsAtStripeAccount(table: Table, account: string): Promise<TenantId[]> {
  const { tenantId, formerTenantIds } = await readClaim(table, account);
  return [...(tenantId ? [tenantId] : []), ...formerTenantIds];
}

/** Conflicts when another tenant holds the account. */
export async function claimStripeAccount(table: Table, account: string, tenantId: TenantId): Promise<Write> {
  const claim = await readClaim(table, account);
  if (claim.tenantId) throw new WriteConflict('The Stripe account has just been claimed');
  return put(claims, { ...claim, tenantId, formerTenantIds: claim.formerTenantIds.filter((id) => id !== tenantId) });
}

/** Leaves the account free, unless another tenant has it by now. Its events go on reaching this one. */
export async function leaveStripeAccount(table: Table, account: string, tenantId: TenantId): Promise<Write> {
  const claim = await readClaim(table, account);
  const formerTenantIds = [...new Set([...claim.formerTenantIds, tenantId])];
  return put(claims, { ...claim, tenantId: claim.tenantId === tenantId ? null : claim.tenantId, formerTenantIds });
}

interface OriginUse {
  kind: 'originUse';
  version: number;
  origin: string;
  /** How many tenants allow the origin. */
  tenants: number;
}

const originUses: Collection<OriginUse, { origin: string }> = {
  key: ({ origin }) => ({ partition: ['ORIGIN', sha256(origin)], sort: ['USE'] }),
  acrossTenants: true,
};

async function readOriginUse(table: Table, origin: string): Promise<OriginUse> {
  const [item] = await readItems(table, [itemKey('' as TenantId, locate(originUses, { origin }))]);
  return item ? openItem<OriginUse>(item) : { kind: 'originUse', version: 0, origin, tenants: 0 };
}

export const someTenantAllows = async (table: Table, origin: string): Promise<boolean> =>
  (await readOriginUse(table, origin)).tenants > 0;

/** To commit together with a change to a tenant's allowed origins. */
export function originWrites(table: Table, before: string[], after: string[]): Promise<Write[]> {
  const changed = [...new Set([...before, ...after])].filter((one) => before.includes(one) !== after.includes(one));
  return Promise.all(
    changed.map(async (origin) => {
      const use = await readOriginUse(table, origin);
      return put(originUses, { ...use, tenants: Math.max(0, use.tenants + (after.includes(origin) ? 1 : -1)) });
    }),
  );
}
