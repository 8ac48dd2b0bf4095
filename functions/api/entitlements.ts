import { STAFF } from '../../lib/access/permit.ts';
import { members } from '../../lib/accounts/account-items.ts';
import { OpenAccount } from '../../lib/accounts/open-account.ts';
import { type Id, isId } from '../../lib/platform/ids.ts';
import { locate } from '../../lib/platform/table/collection.ts';
import { entitlementsOf } from '../../lib/subscriptions/entitlements.ts';
import { route } from '../wiring/route.ts';
import type { entitlementsSchemas } from './entitlements-schemas.ts';
import { planView } from './plan-view.ts';

/** Its schemas are kept apart, because loading zod and building them would take a third of the door's cold start. */
export const entitlementsRoute = (schemas?: typeof entitlementsSchemas) =>
  route({
    name: 'getEntitlements',
    method: 'GET',
    path: '/members/{id}/entitlements',
    summary: 'The door check: what a member may use right now',
    roles: [...STAFF, 'MEMBER'],
    ...(schemas as Pick<typeof entitlementsSchemas, 'response'>),
    readAhead: ({ id = '' }) => (isId('mem', id) ? [locate(members, { id })] : []),
    async handle(context, { event }) {
      const { account, facts } = await OpenAccount.of(context, event.pathParameters?.id as Id<'mem'>);
      const { plan, ...entitlements } = entitlementsOf(account, facts);
      return { ...entitlements, plan: plan && planView(plan) };
    },
  });
