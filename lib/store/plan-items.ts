import type { Plan } from '../model/plan.ts';
import { type Id, isId, sha256 } from '../platform/ids.ts';
import { found } from '../platform/refusal.ts';
import type { Collection } from '../platform/table/collection.ts';
import { foldCase } from '../platform/text.ts';
import type { Store } from './store.ts';

/** A tenant's plans share a partition, so the whole catalogue is one consistent query. */
export const plans: Collection<Plan, { id: Id<'plan'> }> = {
  key: ({ id }) => ({ partition: ['PLANS'], sort: [id] }),
};

export const allPlans = (store: Store): Promise<Plan[]> => store.all<Plan>({ partitions: [['PLANS']] });

export const getPlan = async (store: Store, id: Id<'plan'>): Promise<Plan> =>
  found(isId('plan', id) ? await store.get(plans, { id }) : null, 'plan');

interface PlanClaim {
  kind: 'planClaim';
  version: number;
  field: 'name' | 'code';
  text: string;
  planId: Id<'plan'>;
}

/** Written only if absent, in the plan's own transaction, so two plans never share a name or a code. */
export const planClaims: Collection<PlanClaim, Pick<PlanClaim, 'field' | 'text'>> = {
  key: ({ field, text }) => ({ partition: ['PLAN_CLAIMS'], sort: [field, sha256(foldCase(text))] }),
};

/** Raised by every commit that takes a plan off sale, so that two of them cannot each count on the other's plan. */
export const saleGuards: Collection<{ kind: 'saleGuard'; version: number }, object> = {
  key: () => ({ partition: ['PLAN_CLAIMS'], sort: ['ON_SALE'] }),
};
