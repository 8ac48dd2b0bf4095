import * as z from 'zod';
import { PLAN_STATUSES, type Plan } from '../../lib/model/plan.ts';
import { id, pageQuery, queryNumber, text } from '../../lib/platform/http/fields.ts';
import type { Context } from '../../lib/store/context.ts';
import { memberCounts } from '../../lib/store/plan-holders.ts';
import { type Audience, STAFF } from '../../lib/use-cases/access/permit.ts';
import { listPlans, readPlan, SORT_FIELDS, type SortField } from '../../lib/use-cases/plans/list-plans.ts';
import { route } from '../wiring/route.ts';
import { countedPlanSchema } from './plan-schemas.ts';
import { planView } from './plan-view.ts';

const READERS: Audience[] = [...STAFF, 'MEMBER', 'VISITOR'];

export const countedView = ({ tenant }: Context, plan: Plan, activeMemberCount: number) => ({
  ...planView(plan),
  tenantId: tenant.id,
  activeMemberCount,
});

export const withCount = async (context: Context, plan: Plan) =>
  countedView(context, plan, (await memberCounts(context.store))[plan.id] ?? 0);

const sort = z
  .string()
  .trim()
  .regex(
    new RegExp(`^(${SORT_FIELDS.join('|')})(, *(asc|desc|ASC|DESC))?$`),
    `must be one of ${SORT_FIELDS.join(', ')}, then a comma and asc or desc, such as price,asc`,
  )
  .transform((value) => ({ field: value.split(',')[0] as SortField, descending: /desc$/i.test(value) }));

export const planListRoutes = [
  route({
    name: 'listPlans',
    method: 'GET',
    path: '/membership-plans',
    summary: 'List plans. Members and visitors see those that are public and on sale',
    roles: READERS,
    query: z.strictObject({
      page: queryNumber(1, 100_000).default(1),
      limit: pageQuery.limit,
      status: z.enum(PLAN_STATUSES).optional(),
      search: text(0, 100).optional(),
      sort: sort.optional(),
    }),
    response: z.object({
      data: z.array(countedPlanSchema),
      pagination: z.object({ page: z.number(), limit: z.number(), total: z.number(), totalPages: z.number() }),
    }),
    async handle(context, { query: { page, limit, ...query } }) {
      const all = await listPlans(context, query);
      return {
        data: all
          .slice((page - 1) * limit, page * limit)
          .map((plan) => countedView(context, plan, plan.activeMemberCount)),
        pagination: { page, limit, total: all.length, totalPages: Math.ceil(all.length / limit) },
      };
    },
  }),
  route({
    name: 'listActivePlans',
    method: 'GET',
    path: '/membership-plans/active',
    summary: 'List every plan that is on sale to the caller',
    roles: READERS,
    response: z.array(countedPlanSchema),
    async handle(context) {
      const onSale = await listPlans(context, { status: 'ACTIVE' });
      return onSale.map((plan) => countedView(context, plan, plan.activeMemberCount));
    },
  }),
  route({
    name: 'getPlan',
    method: 'GET',
    path: '/membership-plans/{id}',
    summary: 'Read a plan',
    roles: READERS,
    params: z.object({ id: id('plan') }),
    response: countedPlanSchema,
    handle: async (context, { params }) => withCount(context, await readPlan(context, params.id)),
  }),
];
