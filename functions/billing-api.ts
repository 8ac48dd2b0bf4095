import { invoiceRoutes } from './api/invoices.ts';
import { subscriptionRoutes } from './api/subscriptions.ts';
import { apiFunction } from './wiring/api-function.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';

/** Everything that can move money. */
export const definition = apiFunction({
  name: 'billing-api',
  needs: { table: [...READ, 'Query', 'PutItem', 'DeleteItem'], stripe: true },
  routes: [...subscriptionRoutes, ...invoiceRoutes],
});
export const handler = deployed(definition);
