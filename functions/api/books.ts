import * as z from 'zod';
import { type BookDocument, CREDIT_CAUSES, PAYMENT_METHODS, taxIn } from '../../lib/model/books.ts';
import { descriptionOf } from '../../lib/model/invoice.ts';
import {
  answerSchema,
  currency,
  date,
  id,
  pageOf,
  pageQuery,
  pageView,
  queryFlag,
  timestamp,
} from '../../lib/platform/http/fields.ts';
import { toMajor } from '../../lib/platform/money.ts';
import { forbidden, invalidField, invariant } from '../../lib/platform/refusal.ts';
import { openRange, reportRange } from '../../lib/rules/reports/range.ts';
import { todayIn } from '../../lib/store/context.ts';
import { isDesk } from '../../lib/use-cases/access/desk-limits.ts';
import { ADMINS, FRONT_DESK, memberInView } from '../../lib/use-cases/access/permit.ts';
import type { ListedPayment } from '../../lib/use-cases/books/read-books.ts';
import { listCreditNotes, listPayments, readCreditNote, readTakings } from '../../lib/use-cases/books/read-books.ts';
import { route } from '../wiring/route.ts';

const paymentSchema = answerSchema('Payment', () => ({
  id: id('book'),
  at: timestamp(),
  date: date().describe("The day in the club's time zone."),
  memberId: id('mem'),
  memberName: z.string().nullable(),
  invoiceId: id('inv').nullable().describe('Null for a payment that paid no invoice, and for its return.'),
  documentNumber: z.string().describe("The invoice or credit note. Without one, Stripe's id for the payment."),
  method: z.enum(PAYMENT_METHODS),
  amount: z.number().describe('Negative for a refund or a lost dispute.'),
  currency: currency(),
  reference: z.string().nullable(),
  takenBy: z.string().nullable().describe('At the desk: the email of the member of staff, or the id of the API key.'),
}));

function paymentView(payment: ListedPayment): z.output<typeof paymentSchema> {
  const { id, at, day, memberId, memberName, invoiceId, documentNumber, method, currency, reference, takenBy } =
    payment;
  const amount = toMajor(payment.amount, currency);
  return {
    id,
    at,
    date: day,
    memberId,
    memberName,
    invoiceId,
    documentNumber,
    method,
    amount,
    currency,
    reference,
    takenBy,
  };
}

const takingsSchema = answerSchema('Takings', () => ({
  from: date(),
  to: date(),
  data: z.array(
    z.object({
      currency: currency(),
      method: z.enum(PAYMENT_METHODS),
      amount: z.number().describe('Payments less refunds.'),
      count: z.number().describe('Payments and refunds.'),
    }),
  ),
}));

export const creditNoteSchema = answerSchema('CreditNote', () => ({
  id: id('book'),
  type: z.enum(['CREDIT_NOTE', 'REVERSAL']),
  documentNumber: z.string(),
  memberId: id('mem'),
  invoiceId: id('inv'),
  invoiceNumber: z.string(),
  reverses: z.string().nullable().describe('On a reversal: the number of the credit note that it undoes.'),
  cause: z.enum(CREDIT_CAUSES),
  description: z.string(),
  currency: currency(),
  total: z.number(),
  tax: z.number(),
  issuedAt: timestamp(),
}));

function creditNoteView(note: BookDocument): z.output<typeof creditNoteSchema> {
  const { id, documentNumber, memberId, invoiceId, currency, corrects } = note;
  invariant(corrects && note.type !== 'INVOICE', 'a credit note cites an invoice');
  return {
    id,
    type: note.type,
    documentNumber,
    memberId,
    invoiceId,
    ...corrects,
    description: descriptionOf(note),
    currency,
    total: toMajor(note.total, currency),
    tax: toMajor(taxIn(note.taxes), currency),
    issuedAt: note.at,
  };
}

export const bookRoutes = [
  route({
    name: 'listPayments',
    method: 'GET',
    path: '/payments',
    summary: 'List payments and refunds, newest first',
    roles: ADMINS,
    query: z.strictObject({
      ...pageQuery,
      from: date().optional(),
      to: date().optional(),
      method: z.enum(PAYMENT_METHODS).optional(),
    }),
    response: pageOf(paymentSchema),
    handle: async (context, { query }) =>
      pageView(await listPayments(context, { ...openRange(query), method: query.method }, query), query, paymentView),
  }),
  route({
    name: 'getTakings',
    method: 'GET',
    path: '/reports/takings',
    summary: "Add up a day's payments and refunds by way of paying",
    roles: FRONT_DESK,
    query: z.strictObject({
      date: date().optional().describe('Today unless given.'),
      from: date().optional().describe('With `to`, a range of days in place of one.'),
      to: date().optional(),
    }),
    response: takingsSchema,
    async handle(context, { query: { date, ...asked } }) {
      const isRange = Boolean(asked.from ?? asked.to);
      if (date && isRange) throw invalidField('date', 'date cannot be given together with from or to');
      if (isRange && isDesk(context)) throw forbidden('The desk sees one day at a time. Send date, or ask an admin.');
      const day = date ?? todayIn(context);
      const range = isRange ? reportRange(asked, day) : { from: day, to: day };
      const rows = await readTakings(context, range);
      return { ...range, data: rows.map((row) => ({ ...row, amount: toMajor(row.amount, row.currency) })) };
    },
  }),
  route({
    name: 'listCreditNotes',
    method: 'GET',
    path: '/credit-notes',
    summary: 'List credit notes, newest first',
    roles: [...ADMINS, 'MEMBER'],
    query: z.strictObject({
      ...pageQuery,
      memberId: id('mem').optional(),
      reversals: queryFlag().optional().describe('Also lists the reversals of credit notes.'),
    }),
    response: pageOf(creditNoteSchema),
    async handle(context, { query }) {
      const memberId = memberInView(context, query.memberId);
      return pageView(await listCreditNotes(context, memberId, query.reversals ?? false, query), query, creditNoteView);
    },
  }),
  route({
    name: 'getCreditNote',
    method: 'GET',
    path: '/credit-notes/{id}',
    summary: 'Read a credit note, or the reversal of one',
    roles: [...ADMINS, 'MEMBER'],
    params: z.object({ id: id('book') }),
    response: creditNoteSchema,
    handle: async (context, { params }) => creditNoteView(await readCreditNote(context, params.id)),
  }),
];
