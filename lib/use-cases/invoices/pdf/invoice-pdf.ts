import type { BookDocument, DraftDocument } from '../../../model/books.ts';
import { type Invoice, isDocumented } from '../../../model/invoice.ts';
import type { Attachment } from '../../../platform/raw-mail.ts';
import { found } from '../../../platform/refusal.ts';
import { invoiceDocument } from '../../../rules/books/invoice-document.ts';
import { members } from '../../../store/account-items.ts';
import { readInvoiceDocuments } from '../../../store/book-items.ts';
import type { Context } from '../../../store/context.ts';
import { documentSheet } from './sheet.ts';

/** A document, and its file, which is drawn only when it is asked for. */
export interface Printable {
  document: DraftDocument;
  file: Attachment;
}

const FILE_NAMES = { INVOICE: 'invoice', CREDIT_NOTE: 'credit-note', REVERSAL: 'reversal' };

function printable({ tenant }: Context, document: DraftDocument, invoice: Invoice | null): Printable {
  const name = `${FILE_NAMES[document.type]}-${document.documentNumber ?? 'pro-forma'}`;
  const content = async () => (await import('./draw.ts')).drawSheet(documentSheet(document, invoice, tenant.timeZone));
  return {
    document,
    file: { filename: `${name.replace(/[^\w-]/g, '-')}.pdf`, contentType: 'application/pdf', content },
  };
}

export const printableNote = (context: Context, note: BookDocument): Printable => printable(context, note, null);

/** An invoice that the books do not hold yet is shown as it would be frozen now. Without a number it is pro forma. */
export async function printableInvoice(context: Context, invoice: Invoice): Promise<Printable> {
  const { store, tenant, services } = context;
  const [frozen] = await readInvoiceDocuments(store, [invoice.id]);
  if (frozen) return printable(context, frozen, invoice);
  const member = found(await store.get(members, { id: invoice.memberId }), 'member');
  const payer = invoice.payerId && (await store.get(members, { id: invoice.payerId }));
  const draft = invoiceDocument(invoice, member, payer ?? member, { tenant, now: services.now() });
  return printable(context, isDocumented(invoice) ? draft : { ...draft, documentNumber: null }, invoice);
}
