import type * as z from 'zod';
import type { Id } from '../../lib/platform/ids.ts';
import { entitlementsOf } from '../../lib/rules/subscriptions/entitlements.ts';
import { STAFF } from '../../lib/use-cases/access/permit.ts';
import { readForDoor } from '../../lib/use-cases/accounts/read-account.ts';
import { route } from '../wiring/route.ts';
import type { entitlementsSchema } from './entitlements-schemas.ts';
import { planView } from './plan-view.ts';

/** The manifest adds its schemas, because loading zod would add a third to the door's cold start. */
export const entitlementsRoute = route({
  name: 'getEntitlements',
  method: 'GET',
  path: '/members/{id}/entitlements',
  summary: 'The door check: what a member may use right now',
  roles: [...STAFF, 'MEMBER'],
  async handle(context, { event }): Promise<z.output<typeof entitlementsSchema>> {
    const { account, facts } = await readForDoor(context, event.pathParameters?.id as Id<'mem'>);
    const { plan, ...entitlements } = entitlementsOf(account, facts);
    return { ...entitlements, plan: plan && planView(plan) };
  },
});
