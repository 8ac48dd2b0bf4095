import { recordOf } from '../../lib/model/account.ts';
import { payOpenInvoice } from '../../lib/rules/invoices/open-invoice.ts';
import { MANDATE, onPaper } from './on-paper.ts';

/** Joined by ACH on 1 April, at 30.00 a month. With `renewed` that debit has cleared, and the one of 1 May is on its way. */
export function debitingOnPaper({ plan = {}, renewed = true, ...options } = {}) {
  const paper = onPaper({ card: MANDATE, ...options });
  paper.buy(paper.plan(plan));
  if (renewed) {
    paper.clear();
    paper.moveTo('2027-05-01');
  }
  return Object.assign(paper, {
    standing: () => [paper.membership().state.status, paper.access()],
    statuses: () => paper.invoices().map(({ state }) => state.status),
    payInvoice: ({ id }, payment = 'OFFLINE') =>
      paper.pay((account, _, facts) => payOpenInvoice(account, recordOf(account, id), facts), { payment }),
  });
}
