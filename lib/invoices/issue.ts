import { type Account, apply, type Facts, recordOf } from '../accounts/account.ts';
import { event } from '../events/event.ts';
import { addToBalance } from '../members/member.ts';
import { type Id, localNameOf, memberRecordId } from '../platform/ids.ts';
import { money, negate, ZERO } from '../platform/money.ts';
import { countUse } from '../promo-codes/promo-code.ts';
import type { Subscription } from '../subscriptions/subscription.ts';
import { type Bill, type Invoice, sumOfLines } from './invoice.ts';

/** An invoice's key is its subscription and period. The last part tells it from one that was voided, or an upgrade. */
export function nextInvoiceId({ id, memberId, paidPeriodCount, invoicesSinceLastPeriod }: Subscription): Id<'inv'> {
  return memberRecordId('inv', memberId, `${localNameOf(id)}-${paidPeriodCount + 1}-${invoicesSinceLastPeriod}`);
}

/** Takes the bill's part of the balance and its promo code's use. Voiding gives both back. */
export function issueInvoice(account: Account, bill: Bill, { now }: Facts): Account {
  const subscription = recordOf(account, bill.subscriptionId);
  const { currency, lines, total } = bill;
  const number = account.member.invoiceCount + 1;
  const invoice: Invoice = {
    ...bill,
    kind: 'invoice',
    version: 0,
    id: nextInvoiceId(subscription),
    number,
    memberId: account.member.id,
    state: { status: 'OPEN' },
    amountRefunded: ZERO,

    issuedAt: now,
  };
  const member = addToBalance(countUse(account.member, bill.promo, 1), currency, sumOfLines(lines, 'BALANCE'));
  const figures = lines.map(({ kind, amount }) => ({ kind, amount: money(amount, currency) }));
  return apply(
    account,
    { ...member, invoiceCount: number },
    { ...subscription, invoicesSinceLastPeriod: subscription.invoicesSinceLastPeriod + 1 },
    invoice,
    event('INVOICE_ISSUED', { invoiceId: invoice.id, number, lines: figures, total: money(total, currency) }),
  );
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
