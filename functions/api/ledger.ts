import * as z from 'zod';
import { paymentOf } from '../../lib/model/invoice.ts';
import { answerSchema, currency, id, timestamp } from '../../lib/platform/http/fields.ts';
import type { Minor } from '../../lib/platform/money.ts';
import { toMajor } from '../../lib/platform/money.ts';
import type { Statement } from '../../lib/rules/ledger/statement.ts';
import { FRONT_DESK } from '../../lib/use-cases/access/permit.ts';
import { readLedger } from '../../lib/use-cases/members/read-ledger.ts';
import { route } from '../wiring/route.ts';

const ledgerSchema = answerSchema('Ledger', () => ({
  currency: currency(),
  paid: z.number(),
  opening: z.number().describe('Imported value, and credit that no payment explains. It is never refunded.'),
  returned: z.number().describe('Refunds and lost disputes.'),
  earned: z.number(),
  held: z.number().describe('For days still to come, and what an open invoice has drawn from the balance.'),
  balance: z.number().describe('Credit, also where Stripe keeps it. Negative is owed on the next invoice.'),
  credits: z
    .array(
      z.object({
        source: z.enum(['PAYMENT', 'OPENING', 'CARRIED']).describe('`CARRIED` is owed, and negative.'),
        amount: z.number(),
        invoiceId: id('inv').nullable().describe('The invoice whose payment it was.'),
        invoiceNumber: z.number().nullable(),
        paidAt: timestamp().nullable(),
        atStripe: z.boolean(),
      }),
    )
    .describe('What the balance came from.'),
}));

function ledgerView({ currency, credits, ...sums }: Statement): z.output<typeof ledgerSchema> {
  const major = (amount: Minor) => toMajor(amount, currency);
  return {
    currency,
    paid: major(sums.paid),
    opening: major(sums.opening),
    returned: major(sums.returned),
    earned: major(sums.earned),
    held: major(sums.held),
    balance: major(sums.balance),
    credits: credits.map(({ from, amount, invoice, atStripe }) => ({
      source: from === 'OPENING' || from === 'CARRIED' ? from : 'PAYMENT',
      amount: major(amount),
      invoiceId: invoice?.id ?? null,
      invoiceNumber: invoice?.number ?? null,
      paidAt: (invoice && paymentOf(invoice)?.at) ?? null,
      atStripe,
    })),
  };
}

export const ledgerRoutes = [
  route({
    name: 'getLedger',
    method: 'GET',
    path: '/members/{id}/ledger',
    summary: "See where a member's money is today: paid + opening − returned = earned + held + balance",
    roles: [...FRONT_DESK, 'MEMBER'],
    params: z.object({ id: id('mem') }),
    response: z.object({ data: z.array(ledgerSchema) }),
    handle: async (context, { params }) => ({ data: (await readLedger(context, params.id)).map(ledgerView) }),
  }),
];
