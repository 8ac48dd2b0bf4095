import { createTenant } from '../../lib/tenants/create-tenant.ts';
import { operatorRoute } from '../wiring/route.ts';
import { newTenantBody, tenantSchema, tenantView } from './tenant-schemas.ts';

export const tenantRoutes = [
  operatorRoute({
    name: 'createTenant',
    method: 'POST',
    path: '/tenants',
    summary: 'Create a tenant and its first owner',
    body: newTenantBody,
    response: tenantSchema,
    status: 201,
    handle: async ({ services, actor }, { body }) => tenantView(await createTenant(services, actor, body)),
  }),
];
