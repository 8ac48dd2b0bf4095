import { type BookDocument, type CreditCause, type DraftDocument, grossIn } from '../../model/books.ts';
import { descriptionOf, type Line, mostRefundedOf, paymentOf } from '../../model/invoice.ts';
import type { Refund } from '../../model/refund.ts';
import type { Instant } from '../../platform/calendar.ts';
import { type Minor, negate, smallest, subtract, sum, ZERO } from '../../platform/money.ts';
import { lineWording } from '../prices/line-wording.ts';
import { type BookFacts, dated, documentsIn, failedAt, type InvoiceFile, stands, wasUndone } from './file.ts';
import { sellerOf } from './invoice-document.ts';
import { shareOfTaxes } from './taxes.ts';

type Figures = Pick<BookDocument, 'lines' | 'taxes' | 'total'>;

interface Correction {
  cause: CreditCause;
  refundId: BookDocument['refundId'];
  at: Instant;
  /** The credit note that it undoes, which makes it a reversal. */
  undoes?: BookDocument;
}

function correction(issued: BookDocument, figures: Figures, why: Correction, facts: BookFacts): DraftDocument {
  const { id: _id, version: _version, ...invoice } = issued;
  const { cause, refundId, at, undoes } = why;
  return {
    ...invoice,
    lines: figures.lines,
    taxes: figures.taxes,
    total: figures.total,
    ...dated(at, facts),
    type: undoes ? 'REVERSAL' : 'CREDIT_NOTE',
    documentNumber: null,
    seller: sellerOf(facts.tenant),
    refundId,
    corrects: { invoiceNumber: issued.documentNumber, cause, reverses: undoes?.documentNumber ?? null },
  };
}

/** Voiding or waiving cancels the whole invoice. One that Stripe collects after all is restored by a reversal. */
export function nextCancellation(file: InvoiceFile, issued: BookDocument, facts: BookFacts): DraftDocument | null {
  const { state } = file.invoice;
  const payment = paymentOf(file.invoice);
  const waived = payment?.method === 'WAIVED' && (issued.total > 0 || grossIn(issued.taxes) > 0);
  const last = documentsIn(file).findLast(({ corrects }) => corrects?.cause === 'VOID' || corrects?.cause === 'WAIVER');
  const standing = last?.type === 'CREDIT_NOTE' ? last : undefined;
  if ((state.status === 'VOID' || waived) === Boolean(standing)) return null;
  const at = state.status === 'VOID' ? state.at : (payment?.at ?? facts.now);
  const cause = standing?.corrects?.cause ?? (waived ? 'WAIVER' : 'VOID');
  // After a reversed debit only the money is forgone. What the invoice drew from the balance was spent.
  const reversal = file.invoice.reversals?.at(-1);
  const figures = reversal ? figuresOf(issued, issued.total, reversal.fromCredit, ZERO) : issued;
  return correction(issued, figures, { cause, refundId: null, at, ...(standing && { undoes: standing }) }, facts);
}

/** What credit notes come to, less their reversals. */
const credited = (notes: BookDocument[], amountOf: (note: BookDocument) => Minor): Minor =>
  sum(...notes.map((note) => (note.type === 'REVERSAL' ? negate(amountOf(note)) : amountOf(note))));

const saleIn = ({ taxes }: BookDocument) => grossIn(taxes);

/**
 * A note for the whole sale repeats the invoice's lines. What comes out of the member's credit was taken off a sale, with
 * its tax, when it was put there.
 */
function figuresOf(issued: BookDocument, total: Minor, credit: Minor, soldBefore: Minor): Figures {
  const sale = subtract(total, credit);
  const isWhole = credit === 0 && soldBefore === 0 && total === issued.total && total === saleIn(issued);
  if (isWhole) return issued;
  const { balancePaidOut, toBalance } = lineWording[issued.locale];
  const lines: Line[] = [
    { kind: 'PLAN', description: descriptionOf(issued), amount: sale },
    { kind: 'BALANCE', description: credit > 0 ? balancePaidOut : toBalance, amount: credit },
  ];
  return {
    lines: lines.filter(({ amount }) => amount !== 0),
    taxes: shareOfTaxes(issued.taxes, soldBefore, sale),
    total,
  };
}

const partialNotesIn = (file: InvoiceFile) =>
  documentsIn(file).filter(({ refundId, corrects }) => refundId || corrects?.cause === 'CREDIT');

/** Part of a sale that has become the member's credit. No money moves, so the note comes to nothing. */
export function nextNoteOfCredit(file: InvoiceFile, issued: BookDocument, facts: BookFacts): DraftDocument | null {
  const notes = partialNotesIn(file);
  const missing = subtract(file.credited ?? ZERO, ...notes.filter(({ refundId }) => !refundId).map(saleIn));
  if (missing <= 0) return null;
  const figures = figuresOf(issued, ZERO, negate(missing), credited(notes, saleIn));
  return correction(issued, figures, { cause: 'CREDIT', refundId: null, at: facts.now }, facts);
}

/** A dispute can take back money that was already refunded. No more than the payment is credited. */
function countedOf(refund: Refund, { invoice, refunds }: InvoiceFile): Minor {
  const paid = mostRefundedOf(invoice);
  const earlier = refunds.slice(0, refunds.indexOf(refund)).filter(stands);
  return smallest(refund.amount, subtract(paid, smallest(paid, sum(...earlier.map(({ amount }) => amount)))));
}

/** The credit note or reversal that brings the books in line with a refund or dispute. */
export function nextRefundNote(
  file: InvoiceFile,
  issued: BookDocument,
  refund: Refund,
  facts: BookFacts,
): DraftDocument | null {
  const notes = partialNotesIn(file);
  const own = notes.filter(({ refundId }) => refundId === refund.id);
  const wanted = stands(refund) || (wasUndone(refund) && own.length === 0) ? countedOf(refund, file) : ZERO;
  const missing = subtract(
    wanted,
    credited(own, ({ total }) => total),
  );
  const why = { cause: refund.source === 'DISPUTE' ? 'DISPUTE' : 'REFUND', refundId: refund.id } as const;
  const sold = credited(notes, saleIn);
  const undoes = own.findLast(({ type }) => type === 'CREDIT_NOTE');

  if (missing > 0) {
    const addsToNote = own.at(-1)?.type === 'CREDIT_NOTE';
    const credit = addsToNote ? ZERO : smallest(missing, refund.fromCredit ?? ZERO);
    const at = addsToNote ? facts.now : refund.createdAt;
    return correction(issued, figuresOf(issued, missing, credit, sold), { ...why, at }, facts);
  }
  if (missing === 0 || !undoes) return null;
  const total = negate(missing);
  const credit = smallest(total, (refund.state.status === 'FAILED' && refund.state.toCredit) || ZERO);
  const sale = subtract(total, credit);
  const mirrors = undoes.total === total && saleIn(undoes) === sale;
  const figures = mirrors ? undoes : figuresOf(issued, total, credit, subtract(sold, sale));
  return correction(issued, figures, { ...why, at: failedAt(refund, facts), undoes }, facts);
}
