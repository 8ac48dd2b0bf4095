import type { Subscription } from '../../model/subscription.ts';
import { conflict } from '../../platform/refusal.ts';

export const onlyDuesCan = (what: string) =>
  conflict(
    'BILLED_BY_STRIPE',
    `Stripe bills this membership, and only Dues can ${what}. An admin can move its billing to Dues with a take-over.`,
  );

export function requireDuesBilling({ billedBy }: Subscription, what: string): void {
  if (billedBy === 'STRIPE') throw onlyDuesCan(what);
}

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

export const alreadyLinked = () =>
  conflict('ALREADY_LINKED', 'This Stripe subscription is already linked to a member. Check its id.');
