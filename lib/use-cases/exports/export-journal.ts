import { type BookEntry, DOCUMENT_TYPES, PAYMENT_METHODS } from '../../model/books.ts';
import { atLeastZero, type Minor, negate } from '../../platform/money.ts';
import type { PageRequest } from '../../platform/table/pages.ts';
import { postingsOf } from '../../rules/books/journal.ts';
import type { Range } from '../../rules/reports/range.ts';
import { booksListing } from '../../store/book-items.ts';
import type { Context } from '../../store/context.ts';
import { requireWholeBooks } from '../books/backlog.ts';
import { type Columns, toCsv } from './csv.ts';
import type { ExportPart } from './export-members.ts';

interface Row {
  entry: BookEntry;
  account: string;
  amount: Minor;
}

const columns: Columns<Row> = {
  date: ({ entry }) => entry.day,
  document: ({ entry }) => entry.documentNumber,
  account: ({ account }) => account,
  debit: ({ entry, amount }) => ({ amount: atLeastZero(amount), currency: entry.currency }),
  credit: ({ entry, amount }) => ({ amount: atLeastZero(negate(amount)), currency: entry.currency }),
  currency: ({ entry }) => entry.currency,
  memberId: ({ entry }) => entry.memberId,
};

/** Oldest first. A part is counted in entries, so that each part balances. */
export async function exportJournal(context: Context, request: PageRequest & Partial<Range>): Promise<ExportPart> {
  await requireWholeBooks(context);
  const listing = booksListing([...DOCUMENT_TYPES, ...PAYMENT_METHODS], request);
  const { data, nextCursor } = await context.store.page<BookEntry>(listing, request);
  const rows = data.flatMap((entry) => postingsOf(entry).map(([account, amount]) => ({ entry, account, amount })));
  return { csv: toCsv(columns, rows), nextCursor };
}
