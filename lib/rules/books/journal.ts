import { type BookDocument, type BookEntry, netIn, type PaymentMethod, taxIn } from '../../model/books.ts';
import { sumOfLines } from '../../model/invoice.ts';
import { type Minor, negate } from '../../platform/money.ts';

const RECEIVABLES = 'assets:receivables';
const CREDIT = 'liabilities:member-credit';
const TAX = 'liabilities:tax';
const SALES = 'income:sales';
const REFUNDS = 'income:refunds';

const accountOf = (method: PaymentMethod) => `assets:payments:${method.toLowerCase().replace('_', '-')}`;

/** A debit, or with a negative amount a credit. */
export type Posting = [account: string, amount: Minor];

function documentPostings({ type, refundId, total, lines, taxes }: BookDocument): Posting[] {
  const asInvoice: Posting[] = [
    [RECEIVABLES, total],
    [refundId ? REFUNDS : SALES, negate(netIn(taxes))],
    [TAX, negate(taxIn(taxes))],
    [CREDIT, negate(sumOfLines(lines, 'BALANCE'))],
  ];
  return type === 'CREDIT_NOTE' ? asInvoice.map(([account, amount]) => [account, negate(amount)]) : asInvoice;
}

/** An entry in double entry. Its postings add up to nothing. */
export function postingsOf(entry: BookEntry): Posting[] {
  const postings: Posting[] =
    entry.kind === 'document'
      ? documentPostings(entry)
      : [
          [accountOf(entry.method), entry.amount],
          [entry.invoiceId ? RECEIVABLES : CREDIT, negate(entry.amount)],
        ];
  const moving = postings.filter(([, amount]) => amount !== 0);
  // A document for nothing still has its number, which the journal must not skip.
  return moving.length > 0 ? moving : postings.slice(0, 2);
}
