import { type Account, apply, type Facts, recordOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { type Invoice, isOpen, type Payment } from '../../model/invoice.ts';
import { hasStatus } from '../../model/subscription.ts';
import { money } from '../../platform/money.ts';
import { invariant } from '../../platform/refusal.ts';
import { grantPlanChange } from '../plan-changes/grant-change.ts';
import { grantFirstPeriod, grantRenewal } from '../subscriptions/grant-period.ts';

export function recordPayment(account: Account, invoice: Invoice, payment: Payment): Account {
  const figures = { invoiceId: invoice.id, amount: money(payment.amount, invoice.currency), method: payment.method };
  return apply(account, { ...invoice, state: { status: 'PAID', payment } }, event('INVOICE_PAID', figures));
}

/** Records a payment, however it was made, and gives the member what the invoice was for. */
export function markPaid(account: Account, open: Invoice, payment: Payment, facts: Facts): Account {
  invariant(isOpen(open), 'only an open invoice is paid');
  const paid = recordPayment(account, open, payment);
  const invoice = recordOf(paid, open.id);

  // A debt can outlive its membership. Paying it then settles the debt and buys nothing.
  if (hasStatus(recordOf(account, invoice.subscriptionId), 'CANCELLED')) return paid;
  switch (invoice.grant.type) {
    case 'FIRST_PERIOD':
      return grantFirstPeriod(paid, invoice, payment, facts);
    case 'RENEWAL':
      return grantRenewal(paid, invoice, payment, facts);
    case 'PLAN_CHANGE':
      return grantPlanChange(paid, invoice, invoice.grant, payment, facts);
  }
}
