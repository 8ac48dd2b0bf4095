import { type Account, type Facts, latestMembership } from '../../model/account.ts';
import type { Quote } from '../../model/order.ts';
import { paidThrough } from '../../model/subscription.ts';
import { daysBetween } from '../../platform/calendar.ts';
import { Refusal } from '../../platform/refusal.ts';
import { catchUpWithCalendar } from '../accounts/agenda.ts';
import { fullQuote } from '../payments/billing-after.ts';
import { accessOf } from '../subscriptions/access.ts';
import { limitedThrough } from '../subscriptions/grace.ts';
import { renewByHand, windowOpensOn } from './renew-by-hand.ts';

function tryRenewal(account: Account, facts: Facts): { quote: Quote | null; reason: string | null } {
  try {
    return {
      quote: fullQuote(
        renewByHand(account, null, { payment: 'CARD', promo: null, asStaff: false }, facts),
        'CARD',
        facts,
      ),
      reason: null,
    };
  } catch (error) {
    if (error instanceof Refusal) return { quote: null, reason: error.message };
    throw error;
  }
}

/** Where a membership stands. Whether it can be renewed, and for how much, is asked of the rule that would renew it. */
export function renewalStatus(stored: Account, facts: Facts) {
  const account = catchUpWithCalendar(stored, facts);
  const membership = latestMembership(account);
  const end = membership ? paidThrough(membership) : null;
  const { quote, reason } = tryRenewal(account, facts);
  return {
    status: membership?.state.status ?? null,
    access: membership ? accessOf(account.member, membership, facts) : 'NONE',
    currentPeriodEnd: end,
    daysUntilExpiry: end && daysBetween(facts.today, end),
    graceEndsOn: membership ? limitedThrough(membership, facts) : null,
    inRenewalWindow: end !== null && facts.today >= windowOpensOn(end, facts),
    canRenew: quote !== null,
    reason,
    autoRenew: membership?.autoRenew ?? false,
    quote,
  };
}
