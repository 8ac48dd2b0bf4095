import * as z from 'zod';
import { STAFF } from '../../lib/access/permit.ts';
import { members } from '../../lib/accounts/account-items.ts';
import { OpenAccount } from '../../lib/accounts/open-account.ts';
import { date, id } from '../../lib/platform/http/fields.ts';
import { isId } from '../../lib/platform/ids.ts';
import { locate } from '../../lib/platform/table/collection.ts';
import { ACCESS_LEVELS } from '../../lib/subscriptions/access.ts';
import { entitlementsOf } from '../../lib/subscriptions/entitlements.ts';
import { route } from '../wiring/route.ts';
import { planSchema, planView } from './plan-schemas.ts';

const entitlementsSchema = z
  .object({
    access: z.enum(ACCESS_LEVELS),
    validUntil: date().nullable(),
    graceEndsOn: date().nullable(),
    remainingCredits: z
      .number()
      .nullable()
      .describe('All that the member can book with, packs included. Null when unlimited.'),
    packs: z.array(
      z.object({
        subscriptionId: id('sub'),
        planName: z.string(),
        remainingCredits: z.number().nullable(),
        validUntil: date().nullable(),
      }),
    ),
    courses: z.array(z.string()).describe('The programId of each course that the member has access to.'),
    plan: planSchema.nullable(),
  })
  .meta({ id: 'Entitlements' });

export const entitlementRoutes = [
  route({
    name: 'getEntitlements',
    method: 'GET',
    path: '/members/{id}/entitlements',
    summary: 'The door check: what a member may use right now',
    roles: [...STAFF, 'MEMBER'],
    params: z.object({ id: id('mem') }),
    response: entitlementsSchema,
    readAhead: ({ id = '' }) => (isId('mem', id) ? [locate(members, { id })] : []),
    async handle(context, { params }) {
      const { account, facts } = await OpenAccount.of(context, params.id);
      const { plan, ...entitlements } = entitlementsOf(account, facts);
      return { ...entitlements, plan: plan && planView(plan) };
    },
  }),
];
