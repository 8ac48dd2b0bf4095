import { updateTenantAsOperator } from '../../lib/use-cases/tenants/change-stripe-account.ts';
import { tenantForOperator } from '../../lib/use-cases/tenants/update-tenant.ts';
import { operatorRoute } from '../wiring/route.ts';
import { tenantChanges, tenantSchema, tenantView } from './tenant-schemas.ts';
import { tenantParams } from './tenants.ts';

/** Apart from the other routes of tenants because it asks Stripe, whose key their function may not read. */
export const updateTenantRoute = operatorRoute({
  name: 'updateTenant',
  method: 'PATCH',
  path: '/tenants/{id}',
  summary: "Change any tenant's Stripe account, features or settings",
  params: tenantParams,
  body: tenantChanges,
  response: tenantSchema,
  handle: async ({ services, actor }, { params, body }) =>
    tenantView(await updateTenantAsOperator(await tenantForOperator(services, actor, params.id), body), services),
});
