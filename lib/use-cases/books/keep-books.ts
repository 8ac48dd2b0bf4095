import { addUpTakings, type BookEntry, type Draft } from '../../model/books.ts';
import type { Member } from '../../model/member.ts';
import { type Series, takeNumber } from '../../model/series.ts';
import { batchesOf } from '../../platform/batches.ts';
import { type Id, memberIdOf } from '../../platform/ids.ts';
import { asStored, put, retryOnConflict } from '../../platform/table/writes.ts';
import type { BookFacts } from '../../rules/books/file.ts';
import { nextEntry } from '../../rules/books/next-entry.ts';
import { bookEntries, dayTakings, entryId, readSeries, series } from '../../store/book-items.ts';
import type { Context } from '../../store/context.ts';
import { type NamedFile, readInvoiceFiles, readMemberFiles } from '../../store/read-files.ts';
import type { Store } from '../../store/store.ts';

/** What to enter: single invoices, and all that some members have. */
export interface BookWork {
  invoiceIds: Id<'inv'>[];
  memberIds: Id<'mem'>[];
}

/** With a day's takings for each, and the series, they fit one transaction. */
const MOST_ENTRIES = 49;

async function readFiles(store: Store, work: BookWork): Promise<NamedFile[]> {
  const memberIds = new Set(work.memberIds);
  const invoiceIds = [...new Set(work.invoiceIds)].filter((id) => !memberIds.has(memberIdOf(id) ?? 'mem_'));
  const files = await Promise.all([
    readInvoiceFiles(store, invoiceIds),
    ...[...memberIds].map((id) => readMemberFiles(store, id)),
  ]);
  return files.flat();
}

function enter(file: NamedFile, draft: Draft, before: Series, prefix: string): [Series, BookEntry] {
  const filed = { id: entryId(file.id, file.entries.length), version: 0 };
  if (draft.kind === 'movement') return [before, { ...draft, ...filed }];
  const [after, documentNumber] = draft.documentNumber
    ? [before, draft.documentNumber]
    : takeNumber(before, draft.type, draft.day, prefix);
  return [after, { ...draft, ...filed, documentNumber }];
}

/** Every entry that the files lack, oldest first, each with the series as it stands after it. */
function* entriesDue(files: NamedFile[], start: Series, facts: BookFacts): Generator<[Series, BookEntry]> {
  const waitingIn = (file: NamedFile) => {
    const draft = nextEntry(file, facts);
    return draft ? [{ file, draft }] : [];
  };
  let [waiting, counted] = [files.flatMap(waitingIn), start];
  while (waiting.length > 0) {
    const first = waiting.reduce((oldest, one) => (one.draft.at < oldest.draft.at ? one : oldest));
    const [after, entry] = enter(first.file, first.draft, counted, facts.tenant.invoicePrefix);
    counted = after;
    yield [after, entry];
    const next = waitingIn({ ...first.file, entries: [...first.file.entries, entry] });
    waiting = waiting.flatMap((one) => (one === first ? next : [one]));
  }
}

/** A number is taken in the transaction that stores its document, so none is lost or given twice. */
async function commitEntries(store: Store, entries: BookEntry[], stored: Series, counted: Series): Promise<Series> {
  const numbered = counted.last !== stored.last;
  if (numbered && stored.handedOver) throw new Error('A restored table has taken over the document numbers');
  const movements = entries.filter((entry) => entry.kind === 'movement');
  const byDay = [...Map.groupBy(movements, ({ day }) => day)];
  const days = await store.getEach(
    dayTakings,
    byDay.map(([day]) => ({ day })),
  );
  const next = { ...stored, last: counted.last };
  await store.commit([
    ...entries.map((entry) => put(bookEntries, entry)),
    ...(numbered ? [put(series, next)] : []),
    ...byDay.map(([day, moved], n) => {
      const { version = 0, rows = [] } = days[n] ?? {};
      const added = addUpTakings([...rows, ...moved.map((movement) => ({ ...movement, count: 1 }))]);
      return put(dayTakings, { kind: 'takings', version, day, rows: added });
    }),
  ]);
  return numbered ? asStored(next) : stored;
}

/** A sale and its payment stay true. Any other entry may be out of date by the time that it is written. */
const mayBeOvertaken = (entry: BookEntry) =>
  entry.kind === 'document' ? entry.type !== 'INVOICE' : entry.refundId !== null || entry.amount < 0;

/** Brings the books in line with these records as they stand now. Doing it twice, or late, changes nothing. */
export async function keepBooks({ store, tenant, services }: Omit<Context, 'actor'>, work: BookWork): Promise<void> {
  for (let unsure = work; unsure.invoiceIds.length + unsure.memberIds.length > 0; ) {
    // Another worker may have seen such a record change back, and found nothing to enter. So it is looked at again.
    const again = new Set<Id<'mem'>>();
    await retryOnConflict(async () => {
      const files = await readFiles(store, unsure);
      let stored = await readSeries(store);
      const due = entriesDue(files, stored, { tenant, now: services.now() });
      for (const batch of batchesOf(MOST_ENTRIES, [...due])) {
        const entries = batch.map(([, entry]) => entry);
        for (const { memberId } of entries.filter(mayBeOvertaken)) again.add(memberId);
        stored = await commitEntries(store, entries, stored, batch.at(-1)?.[0] ?? stored);
      }
    });
    unsure = { invoiceIds: [], memberIds: [...again] };
  }
}

export function keepBooksOf(context: Omit<Context, 'actor'>, members: Member[]): Promise<void> {
  const memberIds = members.filter(({ invoiceCount }) => invoiceCount > 0).map(({ id }) => id);
  return keepBooks(context, { invoiceIds: [], memberIds });
}
