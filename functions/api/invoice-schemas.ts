import * as z from 'zod';
import {
  debitIn,
  descriptionOf,
  INVOICE_STATUSES,
  LINE_KINDS,
  paymentOf,
  refundedOf,
  wayOf,
} from '../../lib/model/invoice.ts';
import type { Quote } from '../../lib/model/order.ts';
import { answerSchema, currency, date, id, timestamp } from '../../lib/platform/http/fields.ts';
import { toMajor } from '../../lib/platform/money.ts';
import type { NumberedInvoice } from '../../lib/use-cases/invoices/list-invoices.ts';

const lineSchema = answerSchema('Line', () => ({
  kind: z.enum(LINE_KINDS),
  description: z.string(),
  amount: z.number(),
}));

const amounts = () => ({
  currency: currency(),
  lines: z.array(lineSchema),
  total: z.number(),
  taxIncluded: z.number(),
});

const amountsView = ({ currency, lines, total, taxIncluded }: Quote) => ({
  currency,
  lines: lines.map(({ kind, description, amount }) => ({ kind, description, amount: toMajor(amount, currency) })),
  total: toMajor(total, currency),
  taxIncluded: toMajor(taxIncluded, currency),
});

export const quoteSchema = answerSchema('Quote', () => ({
  effectiveDate: date(),
  periodEnd: date().nullable(),
  ...amounts(),
  dueAtRenewal: z.number().nullable().describe('For a change that waits for the renewal: what will be charged then.'),
  nextBillingDate: date().nullable().describe('Once this is paid: when the next automatic charge is made, if one is.'),
  nextBillingAmount: z.number().nullable(),
  dueOnApproval: z
    .number()
    .nullable()
    .describe(
      'For an application: the most that approving it will charge. The next billing is as if it were approved today.',
    ),
  commitmentEnd: date().nullable().describe('Once this is paid: the end of any commitment that is still running.'),
  noticeDays: z.number().nullable(),
  earlyExitFee: z.number().nullable().describe('Before added tax.'),
}));

function bindingView({ binding, periodStart, currency }: Quote) {
  const { commitmentEnd, noticeDays, earlyExitFee = null } = binding ?? {};
  return {
    commitmentEnd: commitmentEnd && commitmentEnd > periodStart ? commitmentEnd : null,
    noticeDays: noticeDays || null,
    earlyExitFee: earlyExitFee === null ? null : toMajor(earlyExitFee, currency),
  };
}

export const quoteView = (quote: Quote): z.output<typeof quoteSchema> => ({
  effectiveDate: quote.periodStart,
  periodEnd: quote.periodEnd,
  ...amountsView(quote),
  dueAtRenewal: quote.dueAtRenewal === undefined ? null : toMajor(quote.dueAtRenewal, quote.currency),
  nextBillingDate: quote.nextBilling?.on ?? null,
  nextBillingAmount: quote.nextBilling ? toMajor(quote.nextBilling.amount, quote.currency) : null,
  dueOnApproval: quote.dueOnApproval === undefined ? null : toMajor(quote.dueOnApproval, quote.currency),
  ...bindingView(quote),
});

export const invoiceSchema = answerSchema('Invoice', () => ({
  id: id('inv'),
  number: z.number().describe("Counts the member's invoices."),
  documentNumber: z.string().nullable().describe('Given within moments of its being paid or owed. Null until then.'),
  description: z.string(),
  memberId: id('mem'),
  subscriptionId: id('sub'),
  membershipPlanId: id('plan'),
  status: z.enum(INVOICE_STATUSES),
  ...amounts(),
  amountPaid: z.number(),
  amountRefunded: z.number(),
  payment: z.enum(['CARD', 'BANK_DEBIT', 'OFFLINE', 'WAIVED', 'NONE']).nullable(),
  debit: z
    .enum(['ON_ITS_WAY', 'CLEARED', 'FAILED', 'RETURNED'])
    .nullable()
    .describe('An invoice is PAID while its debit is on its way, and OPEN again if that fails or is returned.'),
  periodStart: date(),
  periodEnd: date().nullable(),
  issuedAt: timestamp(),
  paidAt: timestamp().nullable(),
}));

function debitView(invoice: NumberedInvoice) {
  const payment = paymentOf(invoice);
  const debit = payment ? debitIn(payment) : invoice.reversals?.at(-1);
  if (!debit) return null;
  if (payment) return debit.clearedAt ? 'CLEARED' : 'ON_ITS_WAY';
  return debit.clearedAt ? 'RETURNED' : 'FAILED';
}

export function invoiceView(invoice: NumberedInvoice): z.output<typeof invoiceSchema> {
  const { id, number, memberId, subscriptionId, currency, periodStart, periodEnd, issuedAt } = invoice;
  const payment = paymentOf(invoice);
  return {
    id,
    number,
    documentNumber: invoice.documentNumber,
    description: descriptionOf(invoice),
    memberId,
    subscriptionId,
    membershipPlanId: invoice.grant.terms.planId,
    status: invoice.state.status,
    ...amountsView(invoice),
    amountPaid: payment ? toMajor(payment.amount, currency) : 0,
    amountRefunded: toMajor(refundedOf(invoice), currency),
    payment: payment && wayOf(payment),
    debit: debitView(invoice),
    periodStart,
    periodEnd,
    issuedAt,
    paidAt: payment?.at ?? null,
  };
}
