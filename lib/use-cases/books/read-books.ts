import type { BookDocument, BookEntry, DayTakings, Movement, PaymentMethod, TakingsRow } from '../../model/books.ts';
import { addUpTakings, PAYMENT_METHODS } from '../../model/books.ts';
import type { DeskPayment } from '../../model/invoice.ts';
import { fullName } from '../../model/member.ts';
import { type Id, isId } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import { type Page, type PageRequest, pageOfList } from '../../platform/table/pages.ts';
import type { Range } from '../../rules/reports/range.ts';
import { accountRecords, memberListing, members } from '../../store/account-items.ts';
import { bookEntries, booksListing, TAKINGS } from '../../store/book-items.ts';
import type { Context } from '../../store/context.ts';
import { requireWholeBooks } from './backlog.ts';

export type ListedPayment = Movement & Pick<DeskPayment, 'reference' | 'takenBy'> & { memberName: string | null };

/** Newest first. Names and staff's free text are looked up, so that an erasure finds none of them in a movement. */
export async function listPayments(
  context: Context,
  filter: Partial<Range> & { method?: PaymentMethod | undefined },
  request: PageRequest,
): Promise<Page<ListedPayment>> {
  const { store } = context;
  await requireWholeBooks(context);
  const listing = booksListing(filter.method ? [filter.method] : PAYMENT_METHODS, filter);
  const page = await store.page<Movement>({ ...listing, descending: true }, request);
  const sourceOf = ({ refundId, invoiceId }: Movement) => refundId ?? invoiceId;
  const atDesk = page.data
    .filter(({ method }) => method !== 'CARD' && method !== 'BANK_DEBIT')
    .flatMap((one) => sourceOf(one) ?? []);
  const [owners, sources] = await Promise.all([
    store.getEach(
      members,
      page.data.map(({ memberId }) => ({ id: memberId })),
    ),
    store.getEach(
      accountRecords,
      atDesk.map((id) => ({ id })),
    ),
  ]);
  const data = page.data.map((movement, n) => {
    const source = sources.find((record) => record?.id === sourceOf(movement));
    const desk = source?.kind === 'invoice' && movement.method !== 'BANK_DEBIT' ? source.desk : undefined;
    return {
      ...movement,
      memberName: owners[n] ? fullName(owners[n]) : null,
      reference: desk?.reference ?? null,
      takenBy: (source?.kind === 'refund' ? source.madeBy : desk?.takenBy) ?? null,
    };
  });
  return { ...page, data };
}

/** Reads one small item for each day on which money moved. */
export async function readTakings(context: Context, range: Range): Promise<TakingsRow[]> {
  await requireWholeBooks(context);
  const days = await context.store.all<DayTakings>({ partitions: [TAKINGS], between: range });
  return addUpTakings(days.flatMap(({ rows }) => rows));
}

const isCorrection = (entry: BookEntry | null): entry is BookDocument =>
  entry?.kind === 'document' && entry.type !== 'INVOICE';

/** A credit note, or the reversal of one. */
export async function readCreditNote({ store }: Context, id: Id<'book'>): Promise<BookDocument> {
  const entry = isId('book', id) ? await store.get(bookEntries, { id }) : null;
  return found(isCorrection(entry) ? entry : null, 'credit note');
}

/** Newest first. */
export async function listCreditNotes(
  context: Context,
  memberId: Id<'mem'> | null,
  withReversals: boolean,
  request: PageRequest,
): Promise<Page<BookDocument>> {
  const { store } = context;
  await requireWholeBooks(context);
  const types = withReversals ? (['CREDIT_NOTE', 'REVERSAL'] as const) : (['CREDIT_NOTE'] as const);
  if (!memberId) return store.page<BookDocument>({ ...booksListing(types), descending: true }, request);
  const notes = (await store.all<BookEntry>(memberListing(memberId, 'book')))
    .filter(isCorrection)
    .filter((note) => types.some((type) => type === note.type));
  return pageOfList(
    notes.toSorted((a, b) => b.at.localeCompare(a.at)),
    request,
  );
}
