import type { Id } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';
import type { Plan } from './plan.ts';

/** A tenant's plans share a partition, so the whole catalogue is one consistent query. */
export const plans: Collection<Plan, { id: Id<'plan'> }> = {
  key: ({ id }) => ({ partition: ['PLANS'], sort: [id] }),
};
