import { recordOf } from '../../lib/model/account.ts';
import { paidThrough } from '../../lib/model/subscription.ts';
import { payOpenInvoice, writeOff } from '../../lib/rules/invoices/open-invoice.ts';
import { cancel } from '../../lib/rules/subscriptions/leave.ts';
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
    end: () => paidThrough(paper.membership()),
    voidInvoice: ({ id }) => paper.apply((account, facts) => writeOff(account, recordOf(account, id), null, facts)),
    cancel: () => paper.act((account, held, facts) => cancel(account, held, { cause: 'AT_ONCE', reason: null }, facts)),
    payInvoice: ({ id }, payment = 'OFFLINE') =>
      paper.pay((account, _, facts) => payOpenInvoice(account, recordOf(account, id), facts), { payment }),
  });
}
