import { recordsOf } from '../../lib/model/account.ts';
import { NEW_SERIES, takeNumber } from '../../lib/model/series.ts';
import { creditedOn } from '../../lib/rules/books/file.ts';
import { postingsOf } from '../../lib/rules/books/journal.ts';
import { nextEntry } from '../../lib/rules/books/next-entry.ts';

/** The books of an account on paper. They hear of it only when `catchUp` is called. */
export function booksOn(paper) {
  const entries = [];
  let series = NEW_SERIES;
  function catchUp() {
    for (const invoice of paper.invoices()) {
      const refunds = recordsOf(paper.account, 'refund').filter(({ invoiceId }) => invoiceId === invoice.id);
      const file = () => ({
        invoice,
        refunds: refunds.toSorted((a, b) => a.createdAt.localeCompare(b.createdAt)),
        credited: creditedOn(invoice, paper.invoices(), paper.account.member),
        member: paper.account.member,
        entries: entries.filter(({ invoiceId }) => invoiceId === invoice.id),
      });
      for (let draft = nextEntry(file(), paper.facts()); draft; draft = nextEntry(file(), paper.facts())) {
        if (!draft.documentNumber) [series, draft.documentNumber] = takeNumber(series, draft.type, draft.day, '');
        entries.push(draft);
      }
    }
    return entries;
  }
  return {
    catchUp,
    documents: (type) => catchUp().filter((entry) => entry.type === type),
    /** Debits less credits, for each account that does not come to nothing. */
    balances() {
      const sums = {};
      for (const [account, amount] of catchUp().flatMap(postingsOf)) sums[account] = (sums[account] ?? 0) + amount;
      return Object.fromEntries(Object.entries(sums).filter(([, amount]) => amount !== 0));
    },
  };
}
