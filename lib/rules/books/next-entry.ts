import type { Draft, Movement, PaymentMethod } from '../../model/books.ts';
import {
  debitIn,
  type Invoice,
  isDocumented,
  paymentOf,
  receivedAt,
  returnedDebitsOf,
  wasDebit,
} from '../../model/invoice.ts';
import type { Refund } from '../../model/refund.ts';
import { negate, subtract, sum, ZERO } from '../../platform/money.ts';
import { nextCancellation, nextNoteOfCredit, nextRefundNote } from './credit-notes.ts';
import type { BookFacts, BookFile, InvoiceFile, StrayFile } from './file.ts';
import { dated, documentsIn, failedAt, movementsIn, stands, wasUndone } from './file.ts';
import { invoiceDocument } from './invoice-document.ts';

type Common = Pick<Movement, 'kind' | 'memberId' | 'invoiceId' | 'currency' | 'method' | 'documentNumber'>;

function methodOf(invoice: Invoice): PaymentMethod {
  const payment = paymentOf(invoice);
  if (payment?.method !== 'CARD') return invoice.desk?.method ?? 'OTHER';
  return debitIn(payment) ? 'BANK_DEBIT' : 'CARD';
}

/** A refund goes under its payment's method, unless staff had to hand it back for a debit. */
function refundMethodOf(invoice: Invoice, { charge }: Refund): PaymentMethod {
  if (!charge) return paymentOf(invoice)?.method === 'OFFLINE' ? methodOf(invoice) : 'OTHER';
  return wasDebit(invoice, charge.paymentIntentId) ? 'BANK_DEBIT' : 'CARD';
}

/** Money goes out when a refund is stored, as in the ledger, and comes back if it fails. */
function nextRefundMovement(file: BookFile, refund: Refund, common: Common, facts: BookFacts): Draft | null {
  const own = movementsIn(file).filter(({ refundId }) => refundId === refund.id);
  const wanted = stands(refund) || (wasUndone(refund) && own.length === 0) ? negate(refund.amount) : ZERO;
  const amount = subtract(wanted, ...own.map((one) => one.amount));
  if (amount === 0) return null;
  const type = amount < 0 ? 'CREDIT_NOTE' : 'REVERSAL';
  const note = documentsIn(file).findLast((one) => one.refundId === refund.id && one.type === type);
  return {
    ...common,
    ...dated(amount < 0 ? refund.createdAt : failedAt(refund, facts), facts),
    documentNumber: note?.documentNumber ?? common.documentNumber,
    refundId: refund.id,
    amount,
  };
}

function nextForInvoice(file: InvoiceFile, facts: BookFacts): Draft | null {
  const { invoice, member, refunds } = file;
  const [issued] = documentsIn(file);
  if (!issued) return isDocumented(invoice) ? invoiceDocument(invoice, member, file.payer ?? member, facts) : null;
  const cancellation = nextCancellation(file, issued, facts);
  if (cancellation) return cancellation;

  const { memberId, invoiceId, currency, documentNumber } = issued;
  const payment = paymentOf(invoice);
  const received = movementsIn(file).filter(({ refundId }) => !refundId);
  const at = payment && receivedAt(payment);
  const amount = subtract(payment && at ? payment.amount : ZERO, sum(...received.map((one) => one.amount)));
  const method = (amount < 0 && received.at(-1)?.method) || methodOf(invoice);
  const common = { kind: 'movement', memberId, invoiceId, currency, documentNumber, method } as const;
  const past = returnedDebitsOf(invoice)[received.length];
  if (past) return { ...common, method: 'BANK_DEBIT', ...dated(past.at, facts), refundId: null, amount: past.amount };
  if (amount !== 0) return { ...common, ...dated(at ?? facts.now, facts), refundId: null, amount };

  for (const refund of refunds) {
    const next =
      nextRefundNote(file, issued, refund, facts) ??
      nextRefundMovement(file, refund, { ...common, method: refundMethodOf(invoice, refund) }, facts);
    if (next) return next;
  }
  return nextNoteOfCredit(file, issued, facts);
}

function nextForStray(file: StrayFile, facts: BookFacts): Draft | null {
  const { member, stray, refunds, entries } = file;
  const [first] = refunds;
  if (!first) return null;
  const common: Common = {
    kind: 'movement',
    memberId: member.id,
    invoiceId: null,
    currency: first.currency,
    documentNumber: stray.paymentIntentId,
    method: stray.byDebit ? 'BANK_DEBIT' : 'CARD',
  };
  if (entries.length === 0)
    return { ...common, ...dated(first.createdAt, facts), refundId: null, amount: stray.amount };
  return refunds.map((refund) => nextRefundMovement(file, refund, common, facts)).find(Boolean) ?? null;
}

/** The next entry that the books lack, or null when they agree with the records. Ask again after adding it. */
export const nextEntry = (file: BookFile, facts: BookFacts): Draft | null =>
  'invoice' in file ? nextForInvoice(file, facts) : nextForStray(file, facts);
