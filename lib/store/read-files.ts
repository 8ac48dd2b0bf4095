import type { BookEntry } from '../model/books.ts';
import type { Invoice } from '../model/invoice.ts';
import { currenciesOf, ledgerIn } from '../model/member.ts';
import type { Refund } from '../model/refund.ts';
import { type Id, idFromStripe, memberIdOf } from '../platform/ids.ts';
import { type BookFile, creditedOn } from '../rules/books/file.ts';
import { sourceOf } from '../rules/refunds/count-refund.ts';
import { accountRecords, memberListing, members } from './account-items.ts';
import { type FileId, fileListing, isInFile } from './book-items.ts';
import type { Store } from './store.ts';

// Entries are read before records. Records older than the entries would have the books undo what is right.

export type NamedFile = BookFile & { id: FileId };

/** Whom an invoice is addressed to matters only until it is frozen. */
async function withPayers(store: Store, files: NamedFile[]): Promise<NamedFile[]> {
  const payerIdOf = (file: NamedFile) =>
    'invoice' in file && file.entries.length === 0 ? file.invoice.payerId : undefined;
  const ids = [...new Set(files.flatMap((file) => payerIdOf(file) ?? []))];
  const payers = await store.getEach(
    members,
    ids.map((id) => ({ id })),
  );
  return files.map((file) => ({ ...file, payer: payers.find((payer) => payer && payer.id === payerIdOf(file)) }));
}

/** These invoices without their refunds, which is all that a sale or a payment needs. */
export async function readInvoiceFiles(store: Store, ids: Id<'inv'>[]): Promise<NamedFile[]> {
  const entries = await Promise.all(ids.map((id) => store.all<BookEntry>(fileListing(id))));
  const [invoices, owners] = await Promise.all([
    store.getEach(
      accountRecords,
      ids.map((id) => ({ id })),
    ),
    store.getEach(
      members,
      ids.map((id) => ({ id: memberIdOf(id) ?? 'mem_' })),
    ),
  ]);
  const files = ids.flatMap((id, n) => {
    const [invoice, member] = [invoices[n], owners[n]];
    return invoice?.kind === 'invoice' && member
      ? [{ id, invoice, member, refunds: [], entries: entries[n] ?? [] }]
      : [];
  });
  return withPayers(store, files);
}

/** Every file of a member's, whole. */
export async function readMemberFiles(store: Store, memberId: Id<'mem'>): Promise<NamedFile[]> {
  const oldestFirst = <Doc extends BookEntry | Refund | Invoice>(prefix: string) =>
    store.all<Doc>({ ...memberListing(memberId, prefix), descending: false });
  const entries = await oldestFirst<BookEntry>('book');
  const refunds = (await oldestFirst<Refund>('ref')).toSorted((a, b) => a.createdAt.localeCompare(b.createdAt));
  const [invoices, member] = await Promise.all([oldestFirst<Invoice>('inv'), store.get(members, { id: memberId })]);
  if (!member) return [];

  const papers = (id: FileId, source: string) => ({
    id,
    member,
    refunds: refunds.filter((refund) => sourceOf(refund) === source),
    entries: entries.filter((entry) => isInFile(id, entry)),
  });
  const strays = currenciesOf(member).flatMap((currency) => ledgerIn(member, currency).strays);
  return withPayers(store, [
    ...invoices.map((invoice) => ({
      ...papers(invoice.id, invoice.id),
      invoice,
      credited: creditedOn(invoice, invoices, member),
    })),
    ...strays.map(({ from, amount, byDebit }) => ({
      ...papers(idFromStripe('stray', memberId, from), from),
      stray: { paymentIntentId: from.slice('stray:'.length), amount, byDebit },
    })),
  ]);
}
