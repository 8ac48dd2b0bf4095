import type { BookDocument, BookEntry, DayTakings, DocumentType, PaymentMethod } from '../model/books.ts';
import { NEW_SERIES, type Series } from '../model/series.ts';
import type { CalendarDate } from '../platform/calendar.ts';
import { type Id, localNameOf, memberIdOf, memberRecordId } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';
import type { Listing, Store } from './store.ts';

/** A file is named by an id of the member's: its invoice's, or one made from Stripe's id for a stray payment. */
export type FileId = Id<string>;

export const entryId = (file: FileId, place: number): Id<'book'> =>
  memberRecordId('book', memberIdOf(file) ?? 'mem_', `${localNameOf(file)}-${String(place).padStart(4, '0')}`);

const splitEntryName = (id: Id<'book'>): string[] => localNameOf(id).split(/-(?=\d+$)/);

export const isInFile = (file: FileId, { id }: BookEntry): boolean => splitEntryName(id)[0] === localNameOf(file);

/** Two workers that decide on one file's next entry give it one key, so only one of them can write it. */
export const bookEntries: Collection<BookEntry, { id: Id<'book'> }> = {
  key: ({ id }) => ({ partition: ['MEMBER', memberIdOf(id) ?? ''], sort: ['book', ...splitEntryName(id)] }),
  indexes: (entry) => ({
    list: {
      partition: ['BOOKS', entry.kind === 'document' ? entry.type : entry.method],
      sort: [entry.day, entry.at, entry.id],
    },
  }),
};

export const fileListing = (file: FileId): Listing => ({
  partitions: [['MEMBER', memberIdOf(file) ?? '']],
  startsWith: ['book', localNameOf(file), ''],
});

/** A club's documents of some types and its movements by some methods, by date. */
export const booksListing = (
  shelves: readonly (DocumentType | PaymentMethod)[],
  { from, to }: { from?: CalendarDate | undefined; to?: CalendarDate | undefined } = {},
): Listing => ({
  index: 'list',
  partitions: shelves.map((shelf) => ['BOOKS', shelf]),
  between: { from, to },
});

/** The frozen form of each invoice that has one, which is the first entry in its file. */
export async function readInvoiceDocuments(store: Store, ids: Id<'inv'>[]): Promise<(BookDocument | null)[]> {
  const entries = await store.getEach(
    bookEntries,
    ids.map((id) => ({ id: entryId(id, 0) })),
  );
  return entries.map((entry) => (entry?.kind === 'document' ? entry : null));
}

export const series: Collection<Series, object> = { key: () => ({ partition: ['SERIES'], sort: ['SERIES'] }) };

export const readSeries = async (store: Store): Promise<Series> => (await store.get(series, {})) ?? NEW_SERIES;

export const TAKINGS = ['TAKINGS'];

export const dayTakings: Collection<DayTakings, { day: CalendarDate }> = {
  key: ({ day }) => ({ partition: TAKINGS, sort: [day] }),
};

/** How far the books have got with what was stored before there were any. `cursor` is a place in the list of members. */
export interface Backlog {
  kind: 'backlog';
  version: number;
  cursor: string | null;
  done: boolean;
}

export const backlogs: Collection<Backlog, object> = { key: () => ({ partition: ['BACKLOG'], sort: ['BACKLOG'] }) };
