import type { Plan, Schemas } from '../api/types.ts';

/** A plan as staff or visitors get it. A draft in a form fits too. */
export type PlanOffer = Pick<Plan, 'name' | 'type' | 'price' | 'currency'> & Partial<Plan & Schemas['PublicPlan']>;

/** Stripe bills the list price: no discount, tax or freeze of Dues's applies. */
export const isBilledByStripe = ({ stripePriceId, billedBy }: PlanOffer) =>
  Boolean(stripePriceId) || billedBy === 'STRIPE';
