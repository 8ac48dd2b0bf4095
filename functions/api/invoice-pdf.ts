import * as z from 'zod';
import { fileAnswer } from '../../lib/platform/http/answers.ts';
import { id } from '../../lib/platform/http/fields.ts';
import { ADMINS, FRONT_DESK } from '../../lib/use-cases/access/permit.ts';
import { readCreditNote } from '../../lib/use-cases/books/read-books.ts';
import { readInvoice } from '../../lib/use-cases/invoices/list-invoices.ts';
import { type Printable, printableInvoice, printableNote } from '../../lib/use-cases/invoices/pdf/invoice-pdf.ts';
import { route } from '../wiring/route.ts';

const download = async ({ file }: Printable) =>
  fileAnswer(await file.content(), {
    'content-type': file.contentType,
    'content-disposition': `attachment; filename="${file.filename}"`,
  });

export const invoicePdfRoutes = [
  route({
    name: 'getInvoicePdf',
    method: 'GET',
    path: '/invoices/{id}/pdf',
    summary: 'Download an invoice as a PDF',
    roles: [...FRONT_DESK, 'MEMBER'],
    params: z.object({ id: id('inv') }),
    download: 'application/pdf',
    handle: async (context, { params }) =>
      download(await printableInvoice(context, await readInvoice(context, params.id))),
  }),
  route({
    name: 'getCreditNotePdf',
    method: 'GET',
    path: '/credit-notes/{id}/pdf',
    summary: 'Download a credit note, or the reversal of one, as a PDF',
    roles: [...ADMINS, 'MEMBER'],
    params: z.object({ id: id('book') }),
    download: 'application/pdf',
    handle: async (context, { params }) => download(printableNote(context, await readCreditNote(context, params.id))),
  }),
];
