import type { TenantId } from '../platform/ids.ts';
import type { Collection, Document, Item, Key, Locator } from '../platform/table/collection.ts';
import { itemKey, joinKey, locate, splitItemKey, tenantPartition } from '../platform/table/collection.ts';
import type { IndexName } from '../platform/table/layout.ts';
import { type Page, type PageRequest, readPage } from '../platform/table/pages.ts';
import { keyText, type Range, readItems, readRange, type Table } from '../platform/table/reads.ts';
import { commitWrites, type Write } from '../platform/table/writes.ts';
import { openItem } from './open-item.ts';

/** Documents of one kind, from the table or an index. Several partitions are merged in sort order. */
export interface Listing {
  index?: Exclude<IndexName, 'directory'>;
  partitions: string[][];
  /** The start of the sort key. End it with an empty part to match the parts before it whole. */
  startsWith?: string[];
  /** In place of `startsWith`: what the first and the last sort key start with. */
  between?: { from?: string | undefined; to?: string | undefined };
  descending?: boolean;
}

const LAST_CHARACTER = '\u{10FFFF}';

/** The table as one tenant sees it. Every key that it reads or writes starts with that tenant. */
export class Store {
  readonly #table: Table;
  readonly #tenantId: TenantId;
  readonly #readAhead = new Map<string, Item | null>();

  constructor(table: Table, tenantId: TenantId) {
    this.#table = table;
    this.#tenantId = tenantId;
  }

  /** Reads in one round trip what is about to be asked for piece by piece. Each item serves one later `get`. */
  async readAhead(locators: Locator[]): Promise<void> {
    const keys = locators.map((locator) => itemKey(this.#tenantId, locator));
    const items = await readItems(this.#table, keys);
    for (const [n, key] of keys.entries()) this.#readAhead.set(keyText(key), items[n] ?? null);
  }

  /** Whether `readAhead` found the item. Asking does not use it up. */
  wasFound(locator: Locator): boolean {
    return Boolean(this.#readAhead.get(keyText(itemKey(this.#tenantId, locator))));
  }

  async get<Doc extends Document, Ref>(collection: Collection<Doc, Ref>, ref: Ref): Promise<Doc | null> {
    const key = itemKey(this.#tenantId, locate(collection, ref));
    const early = this.#readAhead.get(keyText(key));
    const [item] = this.#readAhead.delete(keyText(key)) ? [early] : await readItems(this.#table, [key]);
    return item ? openItem<Doc>(item) : null;
  }

  /** Answers in the order asked, with null for what does not exist. */
  async getEach<Doc extends Document, Ref>(collection: Collection<Doc, Ref>, refs: Ref[]): Promise<(Doc | null)[]> {
    const items = await readItems(
      this.#table,
      refs.map((ref) => itemKey(this.#tenantId, locate(collection, ref))),
    );
    return items.map((item) => item && openItem<Doc>(item));
  }

  /** Documents of several kinds at once. Leaves out what does not exist. */
  async getAll<Doc extends Document>(locators: Locator[]): Promise<Doc[]> {
    return this.#open(
      await readItems(
        this.#table,
        locators.map((locator) => itemKey(this.#tenantId, locator)),
      ),
    );
  }

  /** An index only points at items: they are read afresh, and may no longer be what it says. */
  async page<Doc extends Document>(listing: Listing, request: PageRequest): Promise<Page<Doc>> {
    const { data, nextCursor } = await readPage(this.#table, this.#ranges(listing), request);
    return { data: this.#open(listing.index ? await readItems(this.#table, data) : data), nextCursor };
  }

  /** Everything in a listing, partition by partition, a page at a time. */
  async *pages<Doc extends Document>(listing: Listing): AsyncGenerator<Doc[]> {
    for (const range of this.#ranges(listing)) {
      for await (const items of readRange(this.#table, { ...range, pageSize: 500 })) {
        yield this.#open(listing.index ? await readItems(this.#table, items) : items);
      }
    }
  }

  /** For listings that are small by nature, such as one member's invoices. */
  async all<Doc extends Document>(listing: Listing): Promise<Doc[]> {
    return (await Array.fromAsync(this.pages<Doc>(listing))).flat();
  }

  /** A whole partition with each document's key, for work on kinds that the caller does not know. */
  async partition(parts: string[]): Promise<{ key: Key; doc: Document }[]> {
    const pages = await Array.fromAsync(readRange(this.#table, { partition: tenantPartition(this.#tenantId, parts) }));
    return pages.flat().flatMap((item) => {
      const location = splitItemKey(item);
      return location ? [{ key: location.key, doc: openItem(item) }] : [];
    });
  }

  /** All or nothing. Throws `WriteConflict` when any document is no longer at the version that was read. */
  commit(writes: Write[]): Promise<void> {
    return commitWrites(this.#table, this.#tenantId, writes);
  }

  #ranges({ index, partitions, startsWith, between, descending }: Listing): Range[] {
    const from = startsWith ? joinKey(startsWith) : between?.from;
    const last = startsWith ? from : between?.to;
    const to = last && last + LAST_CHARACTER;
    return partitions.map((parts) => ({
      index,
      partition: tenantPartition(this.#tenantId, parts),
      from,
      to,
      descending,
    }));
  }

  #open<Doc extends Document>(items: (Item | null)[]): Doc[] {
    return items.flatMap((item) => (item ? [openItem<Doc>(item)] : []));
  }
}
