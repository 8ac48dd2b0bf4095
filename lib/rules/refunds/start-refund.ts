import { type Account, apply, type Facts, nextKeyedId } from '../../model/account.ts';
import type { Attempt } from '../../model/attempt.ts';
import { event } from '../../model/event.ts';
import type { Invoice } from '../../model/invoice.ts';
import { joinLots, lotOf } from '../../model/lots.ts';
import type { Refund } from '../../model/refund.ts';
import { money, ZERO } from '../../platform/money.ts';
import { changeLedger } from '../ledger/balance.ts';
import { countRefund, straySource } from './count-refund.ts';

type CardRefund = Pick<Refund, 'invoiceId' | 'charge' | 'amount' | 'currency' | 'reason'>;

/** Like a charge, a refund is committed before Stripe hears of it. */
export function startCardRefund(account: Account, fields: CardRefund, facts: Facts): Account {
  const { now } = facts;
  const id = nextKeyedId(account, 'ref', now);
  const { invoiceId, reason } = fields;
  const [counted, fromCredit] = countRefund(account, fields, fields.amount, facts);
  return apply(
    counted,
    {
      kind: 'refund',
      version: 0,
      id,
      source: 'CARD',
      ...fields,
      fromCredit,
      state: { status: 'UNKNOWN', key: id, since: now },
      createdAt: now,
    },
    event('REFUND_STARTED', { refundId: id, invoiceId, amount: money(fields.amount, fields.currency), reason }),
  );
}

/** Sends back a payment for something that was already paid, replaced or cancelled. */
export function returnPayment(
  account: Account,
  attempt: Attempt,
  { total, currency }: Invoice,
  charge: NonNullable<Refund['charge']>,
  facts: Facts,
): Account {
  const from = straySource(charge);
  // It lies on the balance until it has gone, and again if its refund fails.
  const entered = changeLedger(account, currency, ({ strays, balance }) => ({
    strays: [
      ...strays,
      {
        from,
        amount: total,
        refunded: ZERO,
        afterInvoice: account.member.invoiceCount,
        ...(attempt.debit && { byDebit: true as const }),
      },
    ],
    balance: joinLots(balance, lotOf(from, total)),
  }));
  const recorded = apply(entered, event('PAYMENT_RETURNED', { attemptId: attempt.id, amount: money(total, currency) }));
  return startCardRefund(recorded, { invoiceId: null, charge, amount: total, currency, reason: null }, facts);
}
