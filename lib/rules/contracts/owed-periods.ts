import type { Account, Facts } from '../../model/account.ts';
import { about, apply, recordOf } from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import { event } from '../../model/event.ts';
import type { Bill, Invoice } from '../../model/invoice.ts';
import { sumOfLines } from '../../model/invoice.ts';
import type { Member } from '../../model/member.ts';
import { withTax } from '../../model/period.ts';
import type { Subscription } from '../../model/subscription.ts';
import { bindingOf, paidThrough } from '../../model/subscription.ts';
import { earlierDate } from '../../platform/calendar.ts';
import { minor, money, ZERO } from '../../platform/money.ts';
import { issueInvoice, nextInvoiceId } from '../invoices/issue.ts';
import { markPaid } from '../invoices/mark-paid.ts';
import { withNewPeriods } from '../ledger/funding.ts';
import { cardOnFile } from '../renewals/automatic.ts';
import { giveUp, retrySchedule } from '../renewals/failed-payments.ts';
import { priceOnE, renewalBill, renewalPlan } from '../renewals/renewal-bill.ts';
import { cancel } from '../subscriptions/leave.ts';
import { afresh, newPeriod } from '../subscriptions/new-period.ts';
import { interruptFreeze } from '../subscriptions/resume.ts';
import { isBound, lastOwedEnd } from './binding.ts';

// The periods that a member is held to are invoiced, and stay owed, whatever becomes of their card.

export function committedBill(member: Member, subscription: Subscription, facts: Facts): Bill | null {
  const end = paidThrough(subscription);
  if (!end || !isBound(subscription, facts)) return null;
  const renewal = {
    plan: renewalPlan(subscription, facts),
    paidOn: end,
    due: true,
    payment: 'CARD',
    promo: null,
  } as const;
  return renewalBill(member, subscription, renewal, facts);
}

const owedEvent = (subscription: Subscription, { id, total, currency, periodStart }: Invoice, facts: Facts) =>
  event('RENEWAL_OWED', {
    ...about(subscription, facts),
    invoiceId: id,
    amount: money(total, currency),
    periodStart,
    endsOn: lastOwedEnd(subscription, facts) ?? periodStart,
  });

/** No card can be charged, so the member has as long to pay as the retries would have taken, within its period. */
export function fallDue(before: Account, invoice: Invoice, facts: Facts): Account {
  const account = interruptFreeze(before, recordOf(before, invoice.subscriptionId), facts);
  const subscription = recordOf(account, invoice.subscriptionId);
  const retryOn = retrySchedule(invoice.periodStart, facts.today, facts)
    .map((day) => earlierDate(day, invoice.periodEnd ?? day))
    .filter((day) => day > facts.today);
  const told = apply(account, owedEvent(subscription, invoice, facts));
  if (retryOn.length === 0) return giveUp(told, subscription, invoice, '', facts);
  const state = {
    status: 'PAST_DUE',
    invoiceId: invoice.id,
    amountDue: invoice.total,
    declinedCardId: '',
    retryOn,
    mayResend: false,
  } as const;
  return apply(told, { ...subscription, state });
}

/** Once its open invoice's period has gone by unpaid. The next is at no higher a price, since no notice goes to a debtor. */
function afterUnpaid(held: Subscription, invoice: Invoice, facts: Facts): Subscription {
  const { terms } = invoice.grant;
  const starts =
    invoice.grant.type === 'RENEWAL' && invoice.grant.startsContract ? { keeps: bindingOf(held) } : undefined;
  const period = newPeriod(
    held,
    { kind: 'OWED', terms, start: invoice.periodStart, anchorDay: held.anchorDay, starts },
    facts.now,
  );
  const promise = {
    planId: terms.planId,
    subtotal: sumOfLines(invoice.lines, 'PLAN', 'DISCOUNT', 'LOYALTY', 'FAMILY'),
    total: invoice.total,
  };
  const isWhole = period.spans.every(({ days, wholeDays }) => days === wholeDays);
  return {
    ...held,
    ...afresh(facts.today),
    planId: terms.planId,
    periods: [period],
    paidPeriodCount: period.number,
    feeSettled: invoice.fee?.settles ?? held.feeSettled,
    notice: period.end && isWhole ? { end: period.end, sentOn: facts.today, promise } : null,
  };
}

/** Moves past a period that went by unpaid, and invoices the next. */
function passUnpaid(
  before: Account,
  held: Subscription,
  invoice: Invoice,
  declinedCardId: string,
  facts: Facts,
): Account {
  const subscription = afterUnpaid(held, invoice, facts);
  const account = apply(withNewPeriods(before, subscription), { ...invoice, arrears: true });
  const bill = committedBill(account.member, subscription, facts);
  if (!bill)
    return cancel(
      account,
      subscription,
      { cause: 'PERIOD_END', reason: held.cancelAtPeriodEnd?.reason ?? null, ranItsCourse: false },
      facts,
    );

  const issued = issueInvoice(account, bill, facts);
  const next = recordOf(issued, nextInvoiceId(subscription));
  const state = { status: 'DEBT', invoiceId: next.id, amountDue: next.total, declinedCardId } as const;
  const owing = apply(issued, { ...recordOf(issued, held.id), state });
  if (next.total === 0) return markPaid(owing, next, { method: 'NONE', at: facts.now, amount: ZERO }, facts);
  return apply(owing, owedEvent(subscription, next, facts));
}

/** A debtor's committed periods go on falling due. After the last of them the membership ends, and the debts remain. */
export function arrearsChore(account: Account, subscription: Subscription, facts: Facts): Chore | null {
  const { state } = subscription;
  if (state.status !== 'DEBT' || state.reversed || !isBound(subscription, facts)) return null;
  const invoice = recordOf(account, state.invoiceId);
  const run = (due: Account) => passUnpaid(due, subscription, invoice, state.declinedCardId, facts);
  const type = cardOnFile(account.member, subscription, facts) ? 'BILLING' : 'CALENDAR';
  return invoice.periodEnd && { on: invoice.periodEnd, type, run };
}

/** Tax can still make a debtor's next period dearer, and so can a new price after a part-period. They are told at once. */
export function debtorNewsChore(account: Account, subscription: Subscription, facts: Facts): Chore | null {
  const { state, toldPrice, currency } = subscription;
  if ((state.status !== 'DEBT' && state.status !== 'PAST_DUE') || state.reversed || !isBound(subscription, facts))
    return null;
  const invoice = recordOf(account, state.invoiceId);
  const next = afterUnpaid(subscription, invoice, facts);
  if (!isBound(next, facts)) return null;
  const { start: on, terms } = priceOnE(next, facts);
  const { planId, recurringPrice, tax } = invoice.grant.terms;
  if (terms.planId !== planId) return null;
  const told = toldPrice?.planId === planId ? toldPrice.amount : ZERO;
  const [from, to] = [minor(Math.max(told, withTax(recurringPrice, tax))), withTax(terms.price, terms.tax)];
  if (to <= from) return null;
  const figures = {
    ...about(next, facts),
    from: money(from, currency),
    to: money(to, currency),
    on,
    held: true as const,
  };
  const run = (due: Account) =>
    apply(due, { ...subscription, toldPrice: { planId, amount: to } }, event('PRICE_RISE_ANNOUNCED', figures));
  return { on: facts.today, type: 'NOTICE', run };
}
