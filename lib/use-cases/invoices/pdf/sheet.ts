import { type Invoice, paymentOf, refundedOf } from '../../../model/invoice.ts';
import { fullName, type Member } from '../../../model/member.ts';
import type { Refund } from '../../../model/refund.ts';
import type { Tenant } from '../../../model/tenant.ts';
import { dateAt, type Instant } from '../../../platform/calendar.ts';
import { formatsFor } from '../../../platform/formats.ts';
import { type Minor, money, negate, subtract } from '../../../platform/money.ts';
import { pdfWording } from './wording.ts';

export type Row = [label: string, value: string];

/** What an invoice says, with nothing left to decide but where it goes on the page. */
export interface Sheet {
  locale: string;
  title: string;
  status: string;
  issuedAt: Instant;
  seller: { name: string; details: string[] };
  buyer: { label: string; name: string; details: string[] };
  facts: Row[];
  columns: Row;
  lines: Row[];
  total: Row;
  afterTotal: Row[];
  reference: string;
}

export function invoiceSheet(tenant: Tenant, member: Member, invoice: Invoice, refunds: Refund[]): Sheet {
  const words = pdfWording[tenant.locale];
  const formats = formatsFor(tenant.locale);
  const amount = (minor: Minor) => formats.money(money(minor, invoice.currency));
  const day = (at: Instant) => formats.date(dateAt(at, tenant.timeZone));
  const { state, periodStart, periodEnd, amountRefunded } = invoice;
  const payment = paymentOf(invoice);

  const facts: Row[] = [
    [words.number, String(invoice.number)],
    [words.issued, day(invoice.issuedAt)],
  ];
  if (payment) facts.push([words.paidOn, day(payment.at)]);
  if (state.status === 'VOID') facts.push([words.voidedOn, day(state.at)]);
  facts.push(
    [words.periodStart, formats.date(periodStart)],
    [words.periodEnd, periodEnd ? formats.date(periodEnd) : words.noEnd],
  );

  let status = words.status[state.status];
  const afterTotal: Row[] = [];
  if (invoice.taxIncluded !== 0) afterTotal.push([words.taxIncluded, amount(invoice.taxIncluded)]);
  if (state.status === 'OPEN') afterTotal.push([words.due, amount(invoice.total)]);
  if (payment) afterTotal.push([words.paidBy[payment.method], amount(payment.amount)]);
  if (payment && amountRefunded > 0) {
    status = amountRefunded < payment.amount ? words.partlyRefunded : words.fullyRefunded;
    afterTotal.push(
      ...refunds
        .filter((refund) => refund.invoiceId === invoice.id && refund.state.status !== 'FAILED')
        .toSorted((a, b) => a.createdAt.localeCompare(b.createdAt))
        .map((refund): Row => [`${words.refunded}, ${day(refund.createdAt)}`, amount(negate(refund.amount))]),
      [words.netPaid, amount(subtract(payment.amount, refundedOf(invoice)))],
    );
  }

  const taxId = tenant.taxId && `${words.taxId}: ${tenant.taxId}`;
  const sellerDetails = [...(tenant.address ?? '').split('\n'), taxId ?? '', tenant.replyToEmail ?? ''];
  return {
    locale: tenant.locale,
    title: `${words.invoice} ${invoice.number}`,
    status,
    issuedAt: invoice.issuedAt,
    seller: { name: tenant.name, details: sellerDetails.filter((line) => line.trim()) },
    buyer: { label: words.billedTo, name: fullName(member), details: member.email ? [member.email] : [] },
    facts,
    columns: [words.description, words.amount],
    lines: invoice.lines.map((line) => [line.description, amount(line.amount)]),
    total: [words.total, amount(invoice.total)],
    afterTotal,
    reference: `${words.reference}: ${invoice.id}`,
  };
}
