import * as z from 'zod';
import { ADMINS, memberInView } from '../../lib/access/permit.ts';
import { INVOICE_STATUSES } from '../../lib/invoices/invoice.ts';
import { listInvoices, readInvoice } from '../../lib/invoices/list-invoices.ts';
import { id, pageOf, pageQuery, pageView } from '../../lib/platform/http/fields.ts';
import { route } from '../wiring/route.ts';
import { invoiceSchema, invoiceView } from './invoice-schemas.ts';

const params = z.object({ id: id('inv') });

export const invoiceRoutes = [
  route({
    name: 'listInvoices',
    method: 'GET',
    path: '/invoices',
    summary: 'List invoices, newest first',
    roles: [...ADMINS, 'MEMBER'],
    query: z.strictObject({
      ...pageQuery,
      memberId: id('mem').optional(),
      status: z.enum(INVOICE_STATUSES).optional(),
    }),
    response: pageOf(invoiceSchema),
    handle: async (context, { query }) =>
      pageView(
        await listInvoices(context, memberInView(context, query.memberId), query.status, query),
        query,
        invoiceView,
      ),
  }),
  route({
    name: 'getInvoice',
    method: 'GET',
    path: '/invoices/{id}',
    summary: 'Read an invoice',
    roles: [...ADMINS, 'MEMBER'],
    params,
    response: invoiceSchema,
    handle: async (context, { params }) => invoiceView(await readInvoice(context, params.id)),
  }),
];
