import type { BookDocument } from '../../model/books.ts';
import { INVOICE_STATUSES, type Invoice, type InvoiceState, isAbandoned, isDocumented } from '../../model/invoice.ts';
import { type Id, isId } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import { type Page, type PageRequest, pageOfList } from '../../platform/table/pages.ts';
import { accountRecords, memberListing, statusListing } from '../../store/account-items.ts';
import { readInvoiceDocuments } from '../../store/book-items.ts';
import type { Context } from '../../store/context.ts';

/** An invoice as its document has it. */
export type NumberedInvoice = Invoice & { documentNumber: string | null };

/** A numbered invoice keeps its dates, even where a late payment has moved the period that it bought. */
function numbered(invoice: Invoice, frozen: BookDocument | null | undefined): NumberedInvoice {
  if (!frozen) return { ...invoice, documentNumber: (isDocumented(invoice) && invoice.givenNumber) || null };
  const { documentNumber, periodStart, periodEnd } = frozen;
  return { ...invoice, documentNumber, periodStart, periodEnd };
}

async function withNumbers({ store }: Context, invoices: Invoice[]): Promise<NumberedInvoice[]> {
  const documents = await readInvoiceDocuments(
    store,
    invoices.map(({ id }) => id),
  );
  return invoices.map((invoice, n) => numbered(invoice, documents[n]));
}

export const withNumber = async ({ store }: Context, invoice: Invoice): Promise<NumberedInvoice> =>
  numbered(invoice, (await readInvoiceDocuments(store, [invoice.id]))[0]);

export async function readInvoice({ store }: Context, id: Id<'inv'>): Promise<Invoice> {
  const record = isId('inv', id) ? await store.get(accountRecords, { id }) : null;
  return found(record?.kind === 'invoice' ? record : null, 'invoice');
}

/** Newest first. */
export async function listInvoices(
  context: Context,
  memberId: Id<'mem'> | null,
  { status, abandoned = true }: { status?: InvoiceState['status'] | undefined; abandoned?: boolean | undefined },
  request: PageRequest,
): Promise<Page<NumberedInvoice>> {
  const { store } = context;
  const matches = (invoice: Invoice) =>
    (!status || invoice.state.status === status) && (abandoned || !isAbandoned(invoice));
  const own = memberId && (await store.all<Invoice>(memberListing(memberId, 'inv')));
  const page = own
    ? pageOfList(
        own.filter(matches).toSorted((a, b) => b.number - a.number),
        request,
      )
    : await store.page<Invoice>(statusListing('INVOICES', status ? [status] : INVOICE_STATUSES), request);
  return { ...page, data: await withNumbers(context, page.data.filter(matches)) };
}
