import type { Account, Facts } from '../../model/account.ts';
import { apply, findRecord, liveMembership } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { wasReversed } from '../../model/invoice.ts';
import type { Refund, SeenDispute, SeenRefund } from '../../model/refund.ts';
import { refundIdsOf } from '../../model/refund.ts';
import { idFromStripe } from '../../platform/ids.ts';
import { money } from '../../platform/money.ts';
import { warnOfRefundAndReturn } from '../debits/reverse.ts';
import { switchAutoRenew } from '../renewals/switch-auto-renew.ts';
import { openTask } from '../tasks/open-task.ts';
import { failRefund } from './count-refund.ts';
import { recordRefund } from './refund-invoice.ts';
import { settleRefund } from './settle-refund.ts';

// Money that leaves through Stripe without Dues asking: dashboard refunds and disputes. Records are named after
// Stripe's own ids, so hearing of one twice records it once.

/** A payment, and the invoice that it paid if it paid one. */
export type Paid = Pick<Refund, 'invoiceId' | 'charge'>;

export function noteRefund(account: Account, paid: Paid, refund: SeenRefund, facts: Facts): Account {
  const own = refundIdsOf(account.member.id, refund).find((id) => findRecord(account, id));
  const id = own ?? idFromStripe('ref', account.member.id, refund.id);
  const state = { status: 'MADE', stripeId: refund.id } as const;
  const { minor: amount, currency } = refund.amount;
  const known = own
    ? account
    : recordRefund(account, { id, ...paid, amount, currency, source: 'DASHBOARD', reason: null, state }, facts);
  const settled = settleRefund(known, id, refund.outcome, facts);
  const invoice = paid.invoiceId ? findRecord(settled, paid.invoiceId) : undefined;
  const wasReturned = invoice && paid.charge && wasReversed(invoice, paid.charge.paymentIntentId);
  return invoice && wasReturned && !own && refund.outcome.type === 'MADE'
    ? warnOfRefundAndReturn(settled, invoice, facts)
    : settled;
}

/** A dispute turns off automatic renewal and opens an urgent task. What is lost counts as refunded, until an appeal wins. */
export function noteDispute(account: Account, paid: Paid, dispute: SeenDispute, facts: Facts): Account {
  const { status } = dispute;
  const { minor: amount, currency } = dispute.amount;
  const taskId = idFromStripe('task', account.member.id, dispute.id);
  const task = findRecord(account, taskId);
  if (task?.note === status) return account;

  let next = apply(
    account,
    event('PAYMENT_DISPUTED', { invoiceId: paid.invoiceId, amount: money(amount, currency), status }),
  );
  if (task) next = apply(next, { ...task, note: status });
  else {
    const membership = liveMembership(next);
    if (membership) next = switchAutoRenew(next, membership, false, facts);
    next = openTask(
      next,
      {
        id: taskId,
        taskKind: 'DISPUTE',
        about: paid.invoiceId ?? dispute.id,
        amount: money(amount, currency),
        note: status,
      },
      facts,
    );
  }

  const id = idFromStripe('ref', account.member.id, dispute.id);
  const loss = findRecord(next, id);
  const stripeId = dispute.id;
  if (status === 'LOST' && loss?.state.status !== 'MADE') {
    return recordRefund(
      next,
      {
        ...loss,
        id,
        ...paid,
        amount,
        currency,
        source: 'DISPUTE',
        reason: dispute.reason,
        state: { status: 'MADE', stripeId },
      },
      facts,
    );
  }
  if (status !== 'WON' || loss?.state.status !== 'MADE') return next;
  return failRefund(next, loss, stripeId, 'dispute_won', facts);
}
