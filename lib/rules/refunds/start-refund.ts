import { type Account, apply, type Facts, nextKeyedId } from '../../model/account.ts';
import type { Attempt } from '../../model/attempt.ts';
import { event } from '../../model/event.ts';
import type { Invoice } from '../../model/invoice.ts';
import type { Refund } from '../../model/refund.ts';
import { money } from '../../platform/money.ts';

type CardRefund = Pick<Refund, 'invoiceId' | 'charge' | 'amount' | 'currency' | 'reason'>;

/** Like a charge, a refund is committed before Stripe hears of it. */
export function startCardRefund(account: Account, fields: CardRefund, { now }: Facts): Account {
  const id = nextKeyedId(account, 'ref', now);
  const { invoiceId, reason } = fields;
  return apply(
    account,
    {
      kind: 'refund',
      version: 0,
      id,
      source: 'CARD',
      ...fields,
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
  charge: Refund['charge'],
  facts: Facts,
): Account {
  const recorded = apply(account, event('PAYMENT_RETURNED', { attemptId: attempt.id, amount: money(total, currency) }));
  return startCardRefund(recorded, { invoiceId: null, charge, amount: total, currency, reason: null }, facts);
}
