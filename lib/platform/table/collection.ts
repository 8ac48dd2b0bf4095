import { type Instant, unixSeconds } from '../calendar.ts';
import type { TenantId } from '../ids.ts';
import { FORMAT, type IndexName, tableLayout } from './layout.ts';

/** `version` is the one that was read: 0 for a document that is not stored yet. */
export interface Document {
  kind: string;
  version: number;
}

/** Key parts within a tenant. They are escaped, so any text is safe in one. */
export interface Key {
  partition: string[];
  sort: string[];
}

/** How one kind of document maps to table items. `Ref` is what it takes to find one. */
export interface Collection<Doc extends Document, Ref = Doc> {
  key(ref: Ref): Key;
  indexes?(doc: Doc, tenantId: TenantId): Partial<Record<IndexName, Key | null>>;
  expiresAt?(doc: Doc): Instant | null;
  /** Keyed outside every tenant. Only the directory declares such a collection. */
  acrossTenants?: true;
}

export type ItemKey = { pk: string; sk: string };
export type Item = ItemKey & Record<string, unknown>;

/** The address of one document. */
export interface Locator {
  key: Key;
  acrossTenants?: true;
}

export const locate = <Doc extends Document, Ref>(collection: Collection<Doc, Ref>, ref: Ref): Locator => ({
  key: collection.key(ref),
  acrossTenants: collection.acrossTenants,
});

const escaped = (part: string) => (/[%#]/.test(part) ? part.replaceAll('%', '%25').replaceAll('#', '%23') : part);

export const joinKey = (parts: string[]): string => parts.map(escaped).join('#');

export const tenantPartition = (tenantId: TenantId, partition: string[]): string =>
  joinKey(['T', tenantId, ...partition]);

export const directoryPartition = (partition: string[]): string => joinKey(['DIRECTORY', ...partition]);

export const itemKey = (tenantId: TenantId, { key, acrossTenants }: Locator): ItemKey => ({
  pk: acrossTenants ? directoryPartition(key.partition) : tenantPartition(tenantId, key.partition),
  sk: joinKey(key.sort),
});

/** Reads an item's own key back into its tenant and parts. Null for an item outside every tenant. */
export function splitItemKey({ pk, sk }: ItemKey): { tenantId: TenantId; key: Key } | null {
  const split = (text: string) => text.split('#').map((part) => part.replaceAll('%23', '#').replaceAll('%25', '%'));
  const [scope, tenantId, ...partition] = split(pk);
  return scope === 'T' && tenantId ? { tenantId: tenantId as TenantId, key: { partition, sort: split(sk) } } : null;
}

export function toItem<Doc extends Document & Ref, Ref>(
  tenantId: TenantId,
  collection: Collection<Doc, Ref>,
  doc: Doc,
): Item {
  const item: Item = {
    ...(doc as Document),
    ...itemKey(tenantId, locate(collection, doc)),
    format: FORMAT,
    version: doc.version + 1,
  };
  for (const [index, key] of Object.entries(collection.indexes?.(doc, tenantId) ?? {})) {
    if (!key) continue;
    const { partition, sort } = tableLayout.indexes[index as IndexName];
    item[partition] =
      index === 'directory' ? directoryPartition(key.partition) : tenantPartition(tenantId, key.partition);
    item[sort] = joinKey(key.sort);
  }
  const expiresAt = collection.expiresAt?.(doc);
  if (expiresAt) item[tableLayout.timeToLive] = unixSeconds(expiresAt);
  return item;
}
