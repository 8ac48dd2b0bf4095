import { checkInRoutes } from './api/check-ins.ts';
import { familyRoutes } from './api/families.ts';
import { liftMailBlockRoute } from './api/mail-blocks.ts';
import { memberRoutes } from './api/members.ts';
import { planRoutes } from './api/plans.ts';
import { privacyRoutes } from './api/privacy.ts';
import { updateTenantRoute } from './api/update-tenant.ts';
import { apiFunction } from './wiring/api-function.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';

/** The catalogue, the member list and check-ins. */
export const definition = apiFunction({
  name: 'members-api',
  needs: { table: [...READ, 'Query', 'PutItem', 'DeleteItem'], indexes: ['list', 'group'], stripe: true },
  routes: [
    ...planRoutes,
    ...memberRoutes,
    ...familyRoutes,
    ...checkInRoutes,
    ...privacyRoutes,
    liftMailBlockRoute,
    updateTenantRoute,
  ],
});
export const handler = deployed(definition);
