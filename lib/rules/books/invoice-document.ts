import type { DraftDocument } from '../../model/books.ts';
import { type Invoice, isOwed, paymentOf } from '../../model/invoice.ts';
import { fullName, type Member } from '../../model/member.ts';
import type { Tenant } from '../../model/tenant.ts';
import { fromUnixSeconds, type Instant, unixSeconds } from '../../platform/calendar.ts';
import { type BookFacts, dated } from './file.ts';
import { taxesOf } from './taxes.ts';

export const sellerOf = ({ name, address, taxId, replyToEmail }: Tenant) => ({
  name,
  address,
  taxId,
  email: replyToEmail,
});

/** An offer is dated when it is paid, and no invoice after its payment, which Stripe times in whole seconds. */
function issuedAtOf(invoice: Invoice): Instant {
  const issued = fromUnixSeconds(unixSeconds(invoice.issuedAt));
  const paid = paymentOf(invoice)?.at;
  return !paid || (isOwed(invoice) && issued < paid) ? issued : paid;
}

/** An invoice as it would be frozen now. */
export function invoiceDocument(invoice: Invoice, member: Member, buyer: Member, facts: BookFacts): DraftDocument {
  const { id, memberId, currency, lines, total, periodStart, periodEnd, givenNumber } = invoice;
  const { tenant } = facts;
  return {
    kind: 'document',
    type: 'INVOICE',
    documentNumber: givenNumber ?? null,
    memberId,
    invoiceId: id,
    refundId: null,
    ...dated(issuedAtOf(invoice), facts),
    currency,
    locale: tenant.locale,
    seller: sellerOf(tenant),
    buyer: { name: fullName(buyer), address: buyer.address, taxId: null, email: buyer.email },
    forMember: buyer.id === member.id ? undefined : fullName(member),
    lines,
    taxes: taxesOf(invoice),
    total,
    periodStart,
    periodEnd,
    corrects: null,
  };
}
