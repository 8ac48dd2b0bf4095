import * as z from 'zod';
import { ADMINS, memberInView } from '../../lib/access/permit.ts';
import { recordOf } from '../../lib/accounts/account.ts';
import { OpenAccount } from '../../lib/accounts/open-account.ts';
import { INVOICE_STATUSES } from '../../lib/invoices/invoice.ts';
import { listInvoices, readInvoice } from '../../lib/invoices/list-invoices.ts';
import { payOpenInvoice, writeOff } from '../../lib/invoices/open-invoice.ts';
import { payingCall } from '../../lib/payments/paying-call.ts';
import { pursueAll } from '../../lib/payments/pursue.ts';
import { amount, id, minorAmount, pageOf, pageQuery, pageView } from '../../lib/platform/http/fields.ts';
import type { Id } from '../../lib/platform/ids.ts';
import { sendRefund } from '../../lib/refunds/send-refund.ts';
import { catchUpWithStripe } from '../../lib/stripe-billing/follow.ts';
import type { Context } from '../../lib/tenants/context.ts';
import { route } from '../wiring/route.ts';
import { invoiceSchema, invoiceView } from './invoice-schemas.ts';
import { payingFields, payingSchema, payingView } from './paying-schemas.ts';
import { reasonField } from './subscription-schemas.ts';

const params = z.object({ id: id('inv') });

const openInvoice = (context: Context, id: Id<'inv'>) => OpenAccount.holding(context, id, 'inv', 'invoice');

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
  route({
    name: 'payInvoice',
    method: 'POST',
    path: '/invoices/{id}/pay',
    summary: 'Pay an open invoice',
    roles: [...ADMINS, 'MEMBER'],
    params,
    body: z.strictObject(payingFields).meta({ examples: [{ payment: 'CHECKOUT' }] }),
    rate: 'paying',
    response: payingSchema,
    async handle(context, { params: { id }, body }) {
      const open = await openInvoice(context, id);
      const options = { ...body, asStaff: context.asStaff };
      return payingView(
        await payingCall(open, options, (account, _, facts) => payOpenInvoice(account, recordOf(account, id), facts)),
      );
    },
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
    async handle(context, { params: { id }, body }) {
      const open = await openInvoice(context, id);
      await pursueAll(open);
      await catchUpWithStripe(open, recordOf(open.account, id).subscriptionId);
      await open.change((account, facts) => writeOff(account, recordOf(account, id), body.reason, facts));
      await pursueAll(open);
      return invoiceView(recordOf(open.account, id));
    },
  }),
  route({
    name: 'refundInvoice',
    method: 'POST',
    path: '/invoices/{id}/refund',
    summary: 'Refund part of a paid invoice, or all that is left of it',
    roles: ADMINS,
    params,
    body: z
      .strictObject({ amount: amount().optional(), reason: reasonField })
      .meta({ examples: [{ amount: 10, reason: 'The pool was closed' }] }),
    response: invoiceSchema,
    async handle(context, { params: { id }, body }) {
      const open = await openInvoice(context, id);
      const asked =
        body.amount === undefined ? undefined : minorAmount('amount', body.amount, recordOf(open.account, id).currency);
      await sendRefund(open, id, asked, body.reason);
      return invoiceView(recordOf(open.account, id));
    },
  }),
];
