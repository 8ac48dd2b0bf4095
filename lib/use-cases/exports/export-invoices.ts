import { type Invoice, type LineKind, paymentOf, refundedOf, sumOfLines, wayOf } from '../../model/invoice.ts';
import type { Member } from '../../model/member.ts';
import { dateAt } from '../../platform/calendar.ts';
import { type Minor, ZERO } from '../../platform/money.ts';
import type { PageRequest } from '../../platform/table/pages.ts';
import { members } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { allPlans } from '../../store/plan-items.ts';
import { listInvoices, type NumberedInvoice } from '../invoices/list-invoices.ts';
import { type Columns, toCsv } from './csv.ts';
import type { ExportPart } from './export-members.ts';

interface Row {
  invoice: NumberedInvoice;
  member: Member | null | undefined;
  planName: string | undefined;
  timeZone: string;
}

const amount =
  (of: (invoice: Invoice) => Minor) =>
  ({ invoice }: Row) => ({ amount: of(invoice), currency: invoice.currency });

/** Every kind of line is in one column, so that the four add up to the total. */
const COLUMN_OF = {
  PLAN: 'subtotal',
  PRORATION_CHARGE: 'subtotal',
  PRORATION_CREDIT: 'subtotal',
  FEE: 'subtotal',
  DISCOUNT: 'discounts',
  LOYALTY: 'discounts',
  FAMILY: 'discounts',
  PROMO: 'discounts',
  TAX: 'taxAdded',
  BALANCE: 'balance',
} as const satisfies Record<LineKind, string>;

const lines = (column: (typeof COLUMN_OF)[LineKind]) =>
  amount((invoice) => sumOfLines(invoice.lines.filter(({ kind }) => COLUMN_OF[kind] === column)));

const columns: Columns<Row> = {
  id: ({ invoice }) => invoice.id,
  number: ({ invoice }) => invoice.number,
  memberId: ({ invoice }) => invoice.memberId,
  externalId: ({ member }) => member?.externalId,
  firstName: ({ member }) => member?.firstName,
  lastName: ({ member }) => member?.lastName,
  email: ({ member }) => member?.email,
  subscriptionId: ({ invoice }) => invoice.subscriptionId,
  planName: ({ planName }) => planName,
  status: ({ invoice }) => invoice.state.status,
  currency: ({ invoice }) => invoice.currency,
  subtotal: lines('subtotal'),
  discounts: lines('discounts'),
  taxAdded: lines('taxAdded'),
  balance: lines('balance'),
  total: amount(({ total }) => total),
  taxIncluded: amount(({ taxIncluded }) => taxIncluded),
  amountPaid: amount((invoice) => paymentOf(invoice)?.amount ?? ZERO),
  amountRefunded: amount(refundedOf),
  payment: ({ invoice: { state } }) => (state.status === 'PAID' ? wayOf(state.payment) : undefined),
  periodStart: ({ invoice }) => invoice.periodStart,
  periodEnd: ({ invoice }) => invoice.periodEnd,
  issuedAt: ({ invoice }) => invoice.issuedAt,
  paidAt: ({ invoice }) => paymentOf(invoice)?.at,
  paidOn: ({ invoice: { state }, timeZone }) => (state.status === 'PAID' ? dateAt(state.payment.at, timeZone) : null),
  documentNumber: ({ invoice }) => invoice.documentNumber,
};

/** Every invoice, newest first. */
export async function exportInvoices(context: Context, request: PageRequest): Promise<ExportPart> {
  const { store, tenant } = context;
  const { data, nextCursor } = await listInvoices(context, null, {}, request);
  const [owners, plans] = await Promise.all([
    store.getEach(
      members,
      data.map(({ memberId }) => ({ id: memberId })),
    ),
    allPlans(store),
  ]);
  const planNames = new Map(plans.map(({ id, name }) => [id, name]));
  const rows = data.map((invoice, n) => ({
    invoice,
    member: owners[n],
    planName: planNames.get(invoice.grant.terms.planId),
    timeZone: tenant.timeZone,
  }));
  return { csv: toCsv(columns, rows), nextCursor };
}
