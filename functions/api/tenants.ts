import * as z from 'zod';
import { text } from '../../lib/platform/http/fields.ts';
import type { TenantId } from '../../lib/platform/ids.ts';
import { forbidden } from '../../lib/platform/refusal.ts';
import { ADMINS, STAFF } from '../../lib/use-cases/access/permit.ts';
import { createTenant } from '../../lib/use-cases/tenants/create-tenant.ts';
import { tenantForOperator, updateTenant } from '../../lib/use-cases/tenants/update-tenant.ts';
import { operatorRoute, route } from '../wiring/route.ts';
import { newTenantBody, tenantChanges, tenantSchema, tenantView } from './tenant-schemas.ts';

export const tenantParams = z.object({ id: text(1, 200).transform((id) => id as TenantId) });

export const tenantRoutes = [
  operatorRoute({
    name: 'createTenant',
    method: 'POST',
    path: '/tenants',
    summary: 'Create a tenant and its first owner',
    body: newTenantBody,
    example: { id: 'sample-gym', name: 'Sample Gym', ownerEmail: 'owner@example.com', timeZone: 'Europe/Istanbul' },
    response: tenantSchema,
    status: 201,
    handle: async ({ services, actor }, { body }) => tenantView(await createTenant(services, actor, body), services),
  }),
  operatorRoute({
    name: 'getTenant',
    method: 'GET',
    path: '/tenants/{id}',
    summary: 'Read any tenant',
    params: tenantParams,
    response: tenantSchema,
    handle: async ({ services, actor }, { params }) =>
      tenantView((await tenantForOperator(services, actor, params.id)).tenant, services),
  }),
  route({
    name: 'getOwnTenant',
    method: 'GET',
    path: '/tenant',
    summary: "Read the caller's tenant and its settings",
    roles: [...STAFF, 'MEMBER', 'VISITOR'],
    response: tenantSchema,
    async handle({ services, tenant, caller: { staffRole } }) {
      const { stripeAccountId, ...view } = tenantView(tenant, services);
      return staffRole && ADMINS.includes(staffRole) ? { ...view, stripeAccountId } : view;
    },
  }),
  route({
    name: 'updateOwnTenant',
    method: 'PATCH',
    path: '/tenant',
    summary: 'Change settings. The Stripe account and the features are for the operator to change',
    roles: ADMINS,
    body: tenantChanges,
    response: tenantSchema,
    async handle(context, { body }) {
      if ('stripeAccountId' in body || 'features' in body)
        throw forbidden('Only the operator may set stripeAccountId and features. Leave them out.');
      return tenantView(await updateTenant(context, body), context.services);
    },
  }),
];
