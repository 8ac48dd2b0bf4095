import * as z from 'zod';
import { answerSchema, id, text } from '../../lib/platform/http/fields.ts';
import { countMembersNow } from '../../lib/store/plan-holders.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { createPlan, duplicatePlan } from '../../lib/use-cases/plans/create-plan.ts';
import { archivePlan, deletePlan, editPlan, restorePlan } from '../../lib/use-cases/plans/edit-plan.ts';
import { givePlanStripePrice } from '../../lib/use-cases/plans/give-plan-price.ts';
import { route } from '../wiring/route.ts';
import { editedPlanFields, newPlanBody, newPlanFields, planEditBody } from './plan-input.ts';
import { countedView, planListRoutes, withCount } from './plan-lists.ts';
import { countedPlanSchema } from './plan-schemas.ts';

const params = z.object({ id: id('plan') });

const archivedSchema = answerSchema('ArchivedPlan', () => ({
  id: id('plan'),
  status: z.literal('ARCHIVED'),
  message: z.string(),
  activeMemberCount: z.number(),
}));

const archivedMessage = (count: number) =>
  count === 0
    ? 'Plan archived. It has no active members.'
    : `Plan archived. Its ${count} active ${count === 1 ? 'member' : 'members'} will finish the paid period, and must then pick another plan.`;

export const planRoutes = [
  ...planListRoutes,
  route({
    name: 'createPlan',
    method: 'POST',
    path: '/membership-plans',
    summary: 'Create a plan',
    roles: ADMINS,
    body: newPlanBody,
    response: countedPlanSchema,
    status: 201,
    handle: async (context, { body }) =>
      countedView(context, await createPlan(context, newPlanFields(body, context.tenant)), 0),
  }),
  route({
    name: 'editPlan',
    method: 'PATCH',
    path: '/membership-plans/{id}',
    summary: 'Edit a plan. Null clears a field',
    roles: ADMINS,
    params,
    body: planEditBody,
    response: countedPlanSchema,
    handle: async (context, { params, body }) =>
      withCount(context, await editPlan(context, params.id, (plan) => editedPlanFields(body, plan))),
  }),
  route({
    name: 'deletePlan',
    method: 'DELETE',
    path: '/membership-plans/{id}',
    summary: 'Delete a plan that nobody ever held',
    roles: ADMINS,
    params,
    status: 204,
    handle: (context, { params }) => deletePlan(context, params.id),
  }),
  route({
    name: 'archivePlan',
    method: 'POST',
    path: '/membership-plans/{id}/archive',
    summary: 'Take a plan off sale, and stop renewing its members',
    roles: ADMINS,
    params,
    body: z.strictObject({}),
    response: archivedSchema,
    async handle(context, { params }) {
      const { id } = await archivePlan(context, params.id);
      const activeMemberCount = await countMembersNow(context.store, id);
      return { id, status: 'ARCHIVED' as const, message: archivedMessage(activeMemberCount), activeMemberCount };
    },
  }),
  route({
    name: 'restorePlan',
    method: 'POST',
    path: '/membership-plans/{id}/restore',
    summary: 'Put an archived plan back on sale',
    roles: ADMINS,
    params,
    body: z.strictObject({}),
    response: countedPlanSchema,
    handle: async (context, { params }) => withCount(context, await restorePlan(context, params.id)),
  }),
  route({
    name: 'duplicatePlan',
    method: 'POST',
    path: '/membership-plans/{id}/duplicate',
    summary: 'Copy a plan. The copy is INACTIVE',
    roles: ADMINS,
    params,
    body: z
      .strictObject({ name: text(1, 100).optional(), code: text(1, 50).optional() })
      .meta({ examples: [{ name: 'Monthly, off-peak' }] }),
    response: countedPlanSchema,
    status: 201,
    handle: async (context, { params, body }) => countedView(context, await duplicatePlan(context, params.id, body), 0),
  }),
  route({
    name: 'createStripePrice',
    method: 'POST',
    path: '/membership-plans/{id}/stripe-price',
    summary: "Create the plan's Product and Price, so that Stripe bills its new members",
    roles: ADMINS,
    params,
    body: z.strictObject({}),
    response: countedPlanSchema,
    handle: async (context, { params }) => withCount(context, await givePlanStripePrice(context, params.id)),
  }),
];
