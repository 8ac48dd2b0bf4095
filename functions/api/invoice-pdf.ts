import * as z from 'zod';
import { fileAnswer } from '../../lib/platform/http/answers.ts';
import { id } from '../../lib/platform/http/fields.ts';
import { FRONT_DESK } from '../../lib/use-cases/access/permit.ts';
import { readInvoice } from '../../lib/use-cases/invoices/list-invoices.ts';
import { invoicePdf } from '../../lib/use-cases/invoices/pdf/invoice-pdf.ts';
import { route } from '../wiring/route.ts';

export const invoicePdfRoutes = [
  route({
    name: 'getInvoicePdf',
    method: 'GET',
    path: '/invoices/{id}/pdf',
    summary: 'Download an invoice as a PDF',
    roles: [...FRONT_DESK, 'MEMBER'],
    params: z.object({ id: id('inv') }),
    download: 'application/pdf',
    async handle(context, { params }) {
      const invoice = await readInvoice(context, params.id);
      return fileAnswer(await invoicePdf(context, invoice), {
        'content-type': 'application/pdf',
        'content-disposition': `attachment; filename="invoice-${invoice.number}.pdf"`,
      });
    },
  }),
];
