import * as z from 'zod';
import { recordOf } from '../../lib/model/account.ts';
import { INVOICE_STATUSES } from '../../lib/model/invoice.ts';
import { amount, id, minorAmount, pageOf, pageQuery, pageView, queryFlag } from '../../lib/platform/http/fields.ts';
import { ADMINS, FRONT_DESK, memberInView } from '../../lib/use-cases/access/permit.ts';
import { openAccountOfInvoice, payInvoice, writeOffInvoice } from '../../lib/use-cases/invoices/act-on-invoice.ts';
import { listInvoices, readInvoice, withNumber } from '../../lib/use-cases/invoices/list-invoices.ts';
import { sendRefund } from '../../lib/use-cases/refunds/send-refund.ts';
import { route } from '../wiring/route.ts';
import { invoiceSchema, invoiceView } from './invoice-schemas.ts';
import { payingFields, payingSchema, payingView } from './paying-schemas.ts';
import { reasonField } from './subscription-schemas.ts';

const params = z.object({ id: id('inv') });

export const invoiceRoutes = [
  route({
    name: 'listInvoices',
    method: 'GET',
    path: '/invoices',
    summary: 'List invoices, newest first',
    roles: [...FRONT_DESK, 'MEMBER'],
    query: z.strictObject({
      ...pageQuery,
      memberId: id('mem').optional(),
      status: z.enum(INVOICE_STATUSES).optional(),
      abandoned: queryFlag().optional().describe('False leaves out offers that were never paid or owed, and are void.'),
    }),
    response: pageOf(invoiceSchema),
    handle: async (context, { query }) =>
      pageView(await listInvoices(context, memberInView(context, query.memberId), query, query), query, invoiceView),
  }),
  route({
    name: 'getInvoice',
    method: 'GET',
    path: '/invoices/{id}',
    summary: 'Read an invoice',
    roles: [...FRONT_DESK, 'MEMBER'],
    params,
    response: invoiceSchema,
    handle: async (context, { params }) =>
      invoiceView(await withNumber(context, await readInvoice(context, params.id))),
  }),
  route({
    name: 'payInvoice',
    method: 'POST',
    path: '/invoices/{id}/pay',
    summary: 'Pay an open invoice',
    roles: [...FRONT_DESK, 'MEMBER'],
    params,
    body: z.strictObject(payingFields).meta({ examples: [{ payment: 'CHECKOUT' }] }),
    rate: 'paying',
    response: payingSchema,
    handle: async (context, { params, body }) =>
      payingView(await payInvoice(context, params.id, { ...body, asStaff: context.asStaff })),
  }),
  route({
    name: 'voidInvoice',
    method: 'POST',
    path: '/invoices/{id}/void',
    summary: 'Write off an open invoice. A membership that was waiting on it is cancelled',
    roles: ADMINS,
    params,
    body: z.strictObject({ reason: reasonField }),
    response: invoiceSchema,
    handle: async (context, { params, body }) =>
      invoiceView(await withNumber(context, await writeOffInvoice(context, params.id, body.reason))),
  }),
  route({
    name: 'refundInvoice',
    method: 'POST',
    path: '/invoices/{id}/refund',
    summary: 'Refund part of a paid invoice, or all that is left of it',
    roles: ADMINS,
    params,
    body: z
      .strictObject({
        amount: amount().optional(),
        reason: reasonField,
        revoke: z.boolean().default(false).describe('Also ends the pack or membership that the invoice was for.'),
      })
      .meta({ examples: [{ amount: 10, reason: 'The pool was closed' }] }),
    response: invoiceSchema,
    async handle(context, { params: { id }, body }) {
      const open = await openAccountOfInvoice(context, id);
      const asked =
        body.amount === undefined ? undefined : minorAmount('amount', body.amount, recordOf(open.account, id).currency);
      await sendRefund(open, id, { ...body, amount: asked });
      return invoiceView(await withNumber(context, recordOf(open.account, id)));
    },
  }),
];
