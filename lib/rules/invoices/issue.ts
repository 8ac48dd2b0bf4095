import { type Account, apply, type Facts, recordOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { type Bill, type Invoice, sumOfLines } from '../../model/invoice.ts';
import type { Lot } from '../../model/lots.ts';
import { countUse } from '../../model/member.ts';
import type { Subscription } from '../../model/subscription.ts';
import { type Id, localNameOf, memberRecordId } from '../../platform/ids.ts';
import { money, subtract, ZERO } from '../../platform/money.ts';
import { addToBalance, drawOnBalance } from '../ledger/balance.ts';
import { closeTasksAbout } from '../tasks/open-task.ts';

/** An invoice's key is its subscription and period. The last part tells it from one that was voided, or an upgrade. */
export function nextInvoiceId({ id, memberId, paidPeriodCount, invoicesSinceLastPeriod }: Subscription): Id<'inv'> {
  return memberRecordId('inv', memberId, `${localNameOf(id)}-${paidPeriodCount + 1}-${invoicesSinceLastPeriod}`);
}

/** Gives a bill the member's next number, and stores it as an open invoice. */
export function addInvoice(account: Account, id: Id<'inv'>, bill: Bill, { now }: Facts, drawn: Lot[] = []): Account {
  const { member } = account;
  const number = member.invoiceCount + 1;
  const invoice: Invoice = {
    ...bill,
    kind: 'invoice',
    version: 0,
    id,
    number,
    memberId: member.id,
    payerId: member.payerId,
    state: { status: 'OPEN' },
    drawn,
    amountRefunded: ZERO,
    issuedAt: now,
  };
  const lines = bill.lines.map(({ kind, amount }) => ({ kind, amount: money(amount, bill.currency) }));
  const issued = event('INVOICE_ISSUED', { invoiceId: id, number, lines, total: money(bill.total, bill.currency) });
  return apply(account, { ...member, invoiceCount: number }, invoice, issued);
}

/** Takes the bill's part of the balance and its promo code's use. Voiding gives both back. */
export function issueInvoice(before: Account, bill: Bill, facts: Facts): Account {
  // A change of plan's surplus reaches the balance only with the change itself.
  const surplus = bill.grant.type === 'PLAN_CHANGE' ? bill.grant.surplus : ZERO;
  const [account, drawn] = drawOnBalance(before, bill.currency, subtract(surplus, sumOfLines(bill.lines, 'BALANCE')));
  const subscription = recordOf(account, bill.subscriptionId);
  const counted = apply(account, countUse(account.member, bill.promo, 1), {
    ...subscription,
    invoicesSinceLastPeriod: subscription.invoicesSinceLastPeriod + 1,
  });
  return addInvoice(counted, nextInvoiceId(subscription), bill, facts, drawn);
}

export function voidInvoice(account: Account, invoice: Invoice, reason: string, facts: Facts): Account {
  const voided = apply(
    closeTasksAbout(account, 'PAYMENT_FAILED', invoice.id, facts),
    countUse(account.member, invoice.promo, -1),
    { ...invoice, state: { status: 'VOID', at: facts.now }, drawn: [] },
    event('INVOICE_VOIDED', { invoiceId: invoice.id, reason }),
  );
  return addToBalance(voided, invoice.currency, invoice.drawn);
}
