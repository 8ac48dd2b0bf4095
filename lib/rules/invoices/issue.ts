import { type Account, apply, type Facts, recordOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { type Bill, type Invoice, sumOfLines } from '../../model/invoice.ts';
import { addToBalance, countUse } from '../../model/member.ts';
import type { Subscription } from '../../model/subscription.ts';
import { type Id, localNameOf, memberRecordId } from '../../platform/ids.ts';
import { money, negate, ZERO } from '../../platform/money.ts';

/** An invoice's key is its subscription and period. The last part tells it from one that was voided, or an upgrade. */
export function nextInvoiceId({ id, memberId, paidPeriodCount, invoicesSinceLastPeriod }: Subscription): Id<'inv'> {
  return memberRecordId('inv', memberId, `${localNameOf(id)}-${paidPeriodCount + 1}-${invoicesSinceLastPeriod}`);
}

/** Gives a bill the member's next number, and stores it as an open invoice. */
export function addInvoice(account: Account, id: Id<'inv'>, bill: Bill, { now }: Facts): Account {
  const { member } = account;
  const number = member.invoiceCount + 1;
  const invoice: Invoice = {
    ...bill,
    kind: 'invoice',
    version: 0,
    id,
    number,
    memberId: member.id,
    state: { status: 'OPEN' },
    amountRefunded: ZERO,
    issuedAt: now,
  };
  const lines = bill.lines.map(({ kind, amount }) => ({ kind, amount: money(amount, bill.currency) }));
  const issued = event('INVOICE_ISSUED', { invoiceId: id, number, lines, total: money(bill.total, bill.currency) });
  return apply(account, { ...member, invoiceCount: number }, invoice, issued);
}

/** Takes the bill's part of the balance and its promo code's use. Voiding gives both back. */
export function issueInvoice(account: Account, bill: Bill, facts: Facts): Account {
  const subscription = recordOf(account, bill.subscriptionId);
  const drawnOn = apply(
    account,
    addToBalance(countUse(account.member, bill.promo, 1), bill.currency, sumOfLines(bill.lines, 'BALANCE')),
    { ...subscription, invoicesSinceLastPeriod: subscription.invoicesSinceLastPeriod + 1 },
  );
  return addInvoice(drawnOn, nextInvoiceId(subscription), bill, facts);
}

export function voidInvoice(account: Account, invoice: Invoice, reason: string, { now }: Facts): Account {
  return apply(
    account,
    addToBalance(
      countUse(account.member, invoice.promo, -1),
      invoice.currency,
      negate(sumOfLines(invoice.lines, 'BALANCE')),
    ),
    { ...invoice, state: { status: 'VOID', at: now } },
    event('INVOICE_VOIDED', { invoiceId: invoice.id, reason }),
  );
}
