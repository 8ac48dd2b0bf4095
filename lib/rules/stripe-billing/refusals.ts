import type { Facts } from '../../model/account.ts';
import { planOf } from '../../model/account.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';
import { conflict } from '../../platform/refusal.ts';
import { onlyDuesCan } from '../subscriptions/refusals.ts';

export const noPromoCodes = () =>
  conflict(
    'BILLED_BY_STRIPE',
    "Promo codes are Dues's own, and Stripe bills this plan. Go on without the code, or use it after a take-over.",
  );

export const noPageForChange = () =>
  conflict(
    'BILLED_BY_STRIPE',
    'Stripe bills this membership, and charges a change of plan to the saved card. To use another card, change it in the billing portal first. Then ask again with payment CARD.',
  );

export function requirePriceFor({ planId }: Subscription, { stripePriceId }: Plan, facts: Facts): string {
  if (stripePriceId && stripePriceId !== planOf(facts, planId).stripePriceId) return stripePriceId;
  throw onlyDuesCan('move it to a plan that has no Stripe price of its own');
}

export const refundedAtStripe = () =>
  conflict(
    'PERIOD_REFUNDED',
    'Money for this period has gone back, and Stripe would credit it a second time. Change plan at the renewal instead, or have an admin take over its billing first.',
  );

export const readOnlyAtStripe = () =>
  conflict(
    'READ_ONLY_AT_STRIPE',
    "The club made this subscription in Stripe itself, so Dues may not change it. Have staff change its plan in Stripe's dashboard, or take over its billing first.",
  );
