import type { Facts } from '../../model/account.ts';
import type { Bill } from '../../model/invoice.ts';
import type { Terms } from '../../model/period.ts';
import type { Plan } from '../../model/plan.ts';
import { isCutOff } from '../../model/stripe-setup.ts';
import type { Subscription } from '../../model/subscription.ts';
import { hasStatus } from '../../model/subscription.ts';
import { addDuration, type CalendarDate } from '../../platform/calendar.ts';
import { type Minor, ZERO } from '../../platform/money.ts';
import { renewalPlan } from '../renewals/renewal-bill.ts';

/** Stripe works out any tax, so the terms carry none. */
export const termsAtStripe = ({ id, duration, taxInclusion }: Plan, listPrice: Minor, price = listPrice): Terms => ({
  planId: id,
  duration,
  listPrice,
  price,
  recurringPrice: price,
  contract: null,
  fixedDates: null,
  credits: null,
  tax: { ratePercent: 0, included: taxInclusion },
});

/** What Stripe is expected to bill on E. It serves access and notices, and is never issued. */
export function expectedRenewal(subscription: Subscription, end: CalendarDate, facts: Facts): Bill | null {
  const { stripe: link, id: subscriptionId, currency } = subscription;
  if (!link || link.ended || link.paused || (hasStatus(subscription, 'TRIAL') && !link.cardId)) return null;
  if (link.unfinalized || isCutOff(facts.tenant, facts.now)) return null;
  const plan = renewalPlan(subscription, facts);
  if (plan.status === 'ARCHIVED') return null;
  const total = plan.id === subscription.planId ? link.amount : plan.price;
  return {
    subscriptionId,
    currency,
    total,
    taxIncluded: ZERO,

    promo: null,
    lines: [{ kind: 'PLAN', description: plan.name, amount: total }],
    periodStart: end,
    periodEnd: plan.duration && addDuration(end, plan.duration, subscription.anchorDay),
    grant: { type: 'RENEWAL', terms: termsAtStripe(plan, total), due: true },
  };
}
