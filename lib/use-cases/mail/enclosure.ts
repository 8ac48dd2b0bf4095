import type { BookEntry } from '../../model/books.ts';
import type { Event } from '../../model/event.ts';
import { isId } from '../../platform/ids.ts';
import type { Attachment } from '../../platform/raw-mail.ts';
import { accountRecords, memberListing } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { type Printable, printableInvoice, printableNote } from '../invoices/pdf/invoice-pdf.ts';
import { amountsOf } from '../invoices/pdf/sheet.ts';
import { pdfWording } from '../invoices/pdf/wording.ts';
import { documentOf } from './document-of.ts';
import type { Figures } from './layout.ts';

/** The document that goes with a mail: its figures, for the mail itself, and its PDF. */
export interface Enclosure {
  figures: Figures;
  file: Attachment;
}

async function readPrintable(context: Context, event: Event): Promise<Printable | null> {
  const id = documentOf(event);
  if (!id || !event.memberId) return null;
  if (isId('inv', id)) {
    const invoice = await context.store.get(accountRecords, { id });
    return invoice?.kind === 'invoice' ? printableInvoice(context, invoice) : null;
  }
  const entries = await context.store.all<BookEntry>(memberListing(event.memberId, 'book'));
  const note = entries
    .filter((entry) => entry.kind === 'document')
    .find(({ type, refundId }) => type === 'CREDIT_NOTE' && refundId === id);
  return note ? printableNote(context, note) : null;
}

export async function enclosureOf(context: Context, event: Event): Promise<Enclosure | null> {
  const printable = await readPrintable(context, event);
  if (!printable) return null;
  const { document, file } = printable;
  const { lines, beforeTotal, total, included } = amountsOf(document);
  const title = `${pdfWording[document.locale].titles[document.type]} ${document.documentNumber ?? ''}`.trim();
  return { file, figures: { title, rows: [...lines, ...beforeTotal.slice(1)], total, notes: included } };
}
