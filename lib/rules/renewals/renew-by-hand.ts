import {
  type Account,
  arrearsOf,
  type Facts,
  liveMembership,
  openInvoiceOf,
  recordOf,
  reversedInvoicesOf,
} from '../../model/account.ts';
import { isOwed } from '../../model/invoice.ts';
import { requireNotArchived } from '../../model/member.ts';
import type { Order, Payer } from '../../model/order.ts';
import { type Plan, requireOnSale } from '../../model/plan.ts';
import { lastPeriod, type Subscription } from '../../model/subscription.ts';
import { addDays, type CalendarDate, elapsed, MINUTE } from '../../platform/calendar.ts';
import { conflict } from '../../platform/refusal.ts';
import { isBound, leavesOnE } from '../contracts/binding.ts';
import { requireNoWayOut } from '../contracts/way-out.ts';
import { requireNoSeat, requireSeatsFor } from '../families/refusals.ts';
import { payOpenInvoice } from '../invoices/open-invoice.ts';
import { abandonOffer } from '../subscriptions/abandon-offer.ts';
import {
  neverRenews,
  requireDuesBilling,
  requireMayRejoin,
  requireMembership,
  requireOtherPlan,
  requireStatus,
  setToCancel,
} from '../subscriptions/refusals.ts';
import { renewsAutomatically } from './automatic.ts';
import { renewalBill, renewalPlan } from './renewal-bill.ts';
import { renewalStart } from './renewal-start.ts';
import { awaitsPrice } from './unpriced.ts';

export const windowOpensOn = (end: CalendarDate, { tenant }: Facts): CalendarDate =>
  addDays(end, -tenant.renewalWindowDays);

/** A renewal this soon after another, or after a retry went through, is the same wish twice and not a wish to pay ahead. */
const JUST_RENEWED = 15 * MINUTE;

function requireRenewable(subscription: Subscription, facts: Facts): CalendarDate {
  requireStatus(subscription, 'ACTIVE', 'TRIAL', 'EXPIRED');
  requireDuesBilling(subscription, 'renew it early');
  const { start, end } = lastPeriod(subscription);
  if (!end) throw neverRenews();
  if (leavesOnE(subscription, facts)) throw setToCancel();
  if (start > facts.today) throw conflict('PAID_AHEAD', `The next period is already paid. Renew again from ${start}.`);
  if (subscription.renewedAt && elapsed(subscription.renewedAt, facts.now) < JUST_RENEWED) {
    throw conflict(
      'JUST_PAID',
      `The membership has just been paid for, through ${end}. To pay another period ahead, try again in 15 minutes.`,
    );
  }
  const opens = windowOpensOn(end, facts);
  if (facts.today < opens && !facts.tenant.allowEarlyRenewal)
    throw conflict('TOO_EARLY', `It is too early to renew. Renew from ${opens}.`);
  return end;
}

/** Adds a period from E, or after E from today. While a renewal is unpaid it pays that invoice, and makes no other. */
export function renewByHand(before: Account, picked: Plan | null, payer: Payer, facts: Facts): Order {
  const subscription = requireMembership(before);
  requireNotArchived(before.member);
  const open = reversedInvoicesOf(before, subscription)[0] ?? openInvoiceOf(before, subscription);
  if (open && isOwed(open) && subscription.state.status !== 'CANCELLED') {
    if (picked && picked.id !== (open.reversals ? subscription.planId : open.grant.terms.planId))
      throw conflict('UNPAID_INVOICE', 'The membership has an unpaid invoice. Pay it first, then change plan.');
    return payOpenInvoice(before, arrearsOf(before, subscription)[0] ?? open, facts);
  }

  requireNoSeat(before.member, facts);
  const end = requireRenewable(subscription, facts);
  const usual = renewalPlan(subscription, facts);
  const plan = picked ?? usual;
  // A plan that is merely off sale keeps its members.
  if (plan.id !== usual.id && plan.id !== lastPeriod(subscription).planId) requireOtherPlan(subscription, plan, payer);
  else if (plan.status === 'ARCHIVED') requireOnSale(plan, payer);
  if (plan.id !== usual.id && plan.id !== lastPeriod(subscription).planId) {
    requireNoWayOut(subscription, plan, facts);
    requireSeatsFor(subscription, plan, facts);
  }
  if ((!payer.asStaff || payer.asDesk) && awaitsPrice(subscription, plan))
    throw conflict(
      'PLAN_NOT_PRICED',
      'The club has not set the price of this plan yet. Ask one of its admins to renew it.',
    );

  // This replaces an unpaid renewal or change of plan, and an unpaid purchase made after a lapse.
  const account = abandonOffer(before, liveMembership(before) ?? subscription, facts);
  const goesOnFromE = !subscription.restarts && renewsAutomatically(account.member, subscription, facts);
  const due = facts.today > end && (goesOnFromE || isBound(subscription, facts));
  if (!renewalStart(subscription, plan.duration, { paidOn: facts.today, due }, facts).keepsStanding)
    requireMayRejoin(plan, payer);
  const bill = renewalBill(
    account.member,
    recordOf(account, subscription.id),
    { ...payer, plan, paidOn: facts.today, due },
    facts,
  );
  return { account, subscriptionId: subscription.id, collect: { type: 'BILL', bill } };
}
