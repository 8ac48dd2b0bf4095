import { apiKeyRoutes } from './api/api-keys.ts';
import { endpointRoutes } from './api/endpoints.ts';
import { eventRoutes } from './api/events.ts';
import { exportRoutes } from './api/exports.ts';
import { healthRoutes } from './api/health.ts';
import { meRoutes } from './api/me.ts';
import { onboardingRoutes } from './api/onboarding.ts';
import { listOwnTenants } from './api/own-tenants.ts';
import { publicRoute } from './api/public.ts';
import { reportRoutes } from './api/reports.ts';
import { staffRoutes } from './api/staff.ts';
import { tenantRoutes } from './api/tenants.ts';
import { apiFunction, DEFAULT_API_FUNCTION } from './wiring/api-function.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';

/** Running the club: its settings, staff, sign-up and reports. */
export const definition = apiFunction({
  name: DEFAULT_API_FUNCTION,
  needs: { table: [...READ, 'Query', 'PutItem', 'DeleteItem'], indexes: ['list', 'directory'] },
  routes: [
    ...healthRoutes,
    publicRoute,
    ...tenantRoutes,
    ...onboardingRoutes,
    ...staffRoutes,
    ...apiKeyRoutes,
    ...endpointRoutes,
    listOwnTenants,
    ...meRoutes,
    ...eventRoutes,
    ...exportRoutes,
    ...reportRoutes,
  ],
});
export const handler = deployed(definition);
