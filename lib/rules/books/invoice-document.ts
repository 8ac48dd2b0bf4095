import type { DraftDocument } from '../../model/books.ts';
import { type Invoice, isOwed, paymentOf } from '../../model/invoice.ts';
import { fullName, type Member } from '../../model/member.ts';
import type { Tenant } from '../../model/tenant.ts';
import { type BookFacts, dated } from './file.ts';
import { taxesOf } from './taxes.ts';

export const sellerOf = ({ name, address, taxId, replyToEmail }: Tenant) => ({
  name,
  address,
  taxId,
  email: replyToEmail,
});

/** An invoice as it would be frozen now. An offer is dated when it is paid. */
export function invoiceDocument(invoice: Invoice, member: Member, facts: BookFacts): DraftDocument {
  const { id, memberId, currency, lines, total, periodStart, periodEnd, issuedAt, givenNumber } = invoice;
  const { tenant } = facts;
  return {
    kind: 'document',
    type: 'INVOICE',
    documentNumber: givenNumber ?? null,
    memberId,
    invoiceId: id,
    refundId: null,
    ...dated(isOwed(invoice) ? issuedAt : (paymentOf(invoice)?.at ?? issuedAt), facts),
    currency,
    locale: tenant.locale,
    seller: sellerOf(tenant),
    buyer: { name: fullName(member), address: member.address, taxId: null, email: member.email },
    lines,
    taxes: taxesOf(invoice),
    total,
    periodStart,
    periodEnd,
    corrects: null,
  };
}
