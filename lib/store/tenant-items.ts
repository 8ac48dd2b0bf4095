import type { Tenant } from '../model/tenant.ts';
import type { Collection } from '../platform/table/collection.ts';
import { tenantListing } from './directory.ts';

export const tenants: Collection<Tenant, object> = {
  key: () => ({ partition: ['TENANT'], sort: ['TENANT'] }),
  indexes: ({ id, hasOldAccounts }) => ({ directory: tenantListing(id, !hasOldAccounts) }),
};
