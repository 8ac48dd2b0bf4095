import type { Account, Facts } from '../../model/account.ts';
import { answeringFor, apply, recordOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import type { Invoice, Payment } from '../../model/invoice.ts';
import { isOpen, onItsWay, wayOf } from '../../model/invoice.ts';
import { hasStatus } from '../../model/subscription.ts';
import { money } from '../../platform/money.ts';
import { invariant } from '../../platform/refusal.ts';
import { earnFee } from '../contracts/joining-fee.ts';
import { followReversals } from '../debits/behind.ts';
import { restoreFunds } from '../debits/reverse.ts';
import { earn } from '../ledger/balance.ts';
import { takePayment } from '../ledger/funding.ts';
import { grantPlanChange } from '../plan-changes/grant-change.ts';
import type { Settled } from '../subscriptions/grant-period.ts';
import { grantFirstPeriod, grantRenewal } from '../subscriptions/grant-period.ts';
import { cancel } from '../subscriptions/leave.ts';
import { closeTasksAbout } from '../tasks/open-task.ts';

/** The caller must place the money that it answers with. */
export function recordPayment(
  before: Account,
  open: Invoice,
  payment: Payment,
  { buysNothing }: { buysNothing: boolean },
  facts: Facts,
): [Account, Settled] {
  const [account, funds] = takePayment(closeTasksAbout(before, 'PAYMENT_FAILED', open.id, facts), open, payment);
  const figures = {
    invoiceId: open.id,
    amount: money(payment.amount, open.currency),
    method: wayOf(payment),
    ...onItsWay(payment),
    ...(buysNothing && { buysNothing }),
  };
  return [apply(account, event('INVOICE_PAID', figures)), { invoice: recordOf(account, open.id), payment, funds }];
}

/** Records a payment, however it was made, and gives the member what the invoice was for. */
export function markPaid(
  before: Account,
  billed: Invoice,
  payment: Payment,
  facts: Facts,
  { payerId }: Pick<Invoice, 'payerId'> = before.member,
): Account {
  const paid = grantPaid(before, { ...billed, payerId }, payment, facts);
  return withDaysInReceipt(followReversals(paid, answeringFor(paid, billed), facts), billed);
}

/** The receipt tells of any days that the payment has brought back, which are known only after it. */
function withDaysInReceipt(account: Account, { id }: Invoice): Account {
  const last = account.events.at(-1);
  if (last?.type !== 'DAYS_GIVEN_BACK') return account;
  const { days, periodEnd, credit } = last.data;
  const givenBack = { days, periodEnd, ...(credit && { credit }) };
  const events = account.events.map((one) =>
    one.type === 'INVOICE_PAID' && one.data.invoiceId === id ? { ...one, data: { ...one.data, givenBack } } : one,
  );
  return { ...account, events };
}

function grantPaid(before: Account, open: Invoice, payment: Payment, facts: Facts): Account {
  const account = apply(before, open);
  invariant(isOpen(open), 'only an open invoice is paid');
  const { grant } = open;
  // A debt can outlive its period, or its membership. Paying it then settles the debt and buys nothing.
  const outlived = open.arrears || hasStatus(recordOf(account, open.subscriptionId), 'CANCELLED');
  const buysNothing = outlived || grant.type === 'EXIT';
  const [paid, settled] = recordPayment(account, open, payment, { buysNothing }, facts);
  const reversal = open.reversals?.at(-1);
  if (reversal) return restoreFunds(paid, settled.invoice, reversal, facts);
  if (outlived) return earn(paid, open.currency, settled.funds);

  if (grant.type === 'PLAN_CHANGE') return grantPlanChange(paid, settled, grant, facts);
  if (grant.type === 'EXIT') {
    const ending = { cause: 'LEFT_EARLY', reason: grant.reason } as const;
    return cancel(earn(paid, open.currency, settled.funds), recordOf(paid, open.subscriptionId), ending, facts);
  }
  const [feePaid, funds] = earnFee(paid, open, settled.funds);
  return (grant.type === 'FIRST_PERIOD' ? grantFirstPeriod : grantRenewal)(feePaid, { ...settled, funds }, facts);
}
