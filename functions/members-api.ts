import { liftMailBlockRoute } from './api/mail-blocks.ts';
import { memberRoutes } from './api/members.ts';
import { planRoutes } from './api/plans.ts';
import { updateTenantRoute } from './api/update-tenant.ts';
import { apiFunction } from './wiring/api-function.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';

/** The catalogue and the member list. */
export const definition = apiFunction({
  name: 'members-api',
  needs: { table: [...READ, 'Query', 'PutItem', 'DeleteItem'], indexes: ['list', 'group'], stripe: true },
  routes: [...planRoutes, ...memberRoutes, liftMailBlockRoute, updateTenantRoute],
});
export const handler = deployed(definition);
