import { INVOICE_STATUSES, type Invoice, type InvoiceState } from '../../model/invoice.ts';
import { type Id, isId } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import { type Page, type PageRequest, pageOfList } from '../../platform/table/pages.ts';
import { accountRecords, memberListing, statusListing } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';

export async function readInvoice({ store }: Context, id: Id<'inv'>): Promise<Invoice> {
  const record = isId('inv', id) ? await store.get(accountRecords, { id }) : null;
  return found(record?.kind === 'invoice' ? record : null, 'invoice');
}

/** Newest first. */
export async function listInvoices(
  { store }: Context,
  memberId: Id<'mem'> | null,
  status: InvoiceState['status'] | undefined,
  request: PageRequest,
): Promise<Page<Invoice>> {
  const matches = ({ state }: Invoice) => !status || state.status === status;
  if (memberId) {
    const invoices = await store.all<Invoice>(memberListing(memberId, 'inv'));
    return pageOfList(
      invoices.filter(matches).toSorted((a, b) => b.number - a.number),
      request,
    );
  }
  const page = await store.page<Invoice>(statusListing('INVOICES', status ? [status] : INVOICE_STATUSES), request);
  return { ...page, data: page.data.filter(matches) };
}
