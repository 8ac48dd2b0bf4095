import { ADMINS } from '../../lib/access/permit.ts';
import { createPlan } from '../../lib/plans/create-plan.ts';
import { route } from '../wiring/route.ts';
import { newPlanBody, planFields, planSchema, planView } from './plan-schemas.ts';

export const planRoutes = [
  route({
    name: 'createPlan',
    method: 'POST',
    path: '/membership-plans',
    summary: 'Create a plan',
    roles: ADMINS,
    body: newPlanBody,
    response: planSchema,
    status: 201,
    handle: async (context, { body }) => planView(await createPlan(context, planFields(body))),
  }),
];
