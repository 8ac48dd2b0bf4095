import { bookingRoutes } from './api/bookings.ts';
import { bookRoutes } from './api/books.ts';
import { cancellationRequestRoutes } from './api/cancellation-requests.ts';
import { contractRoutes } from './api/contracts.ts';
import { invoiceRoutes } from './api/invoices.ts';
import { ledgerRoutes } from './api/ledger.ts';
import { linkRoutes } from './api/links.ts';
import { membershipRoutes } from './api/membership.ts';
import { promoCodeRoutes } from './api/promo-codes.ts';
import { stripeBillingRoutes } from './api/stripe-billing.ts';
import { subscriptionRoutes } from './api/subscriptions.ts';
import { taskRoutes } from './api/tasks.ts';
import { apiFunction } from './wiring/api-function.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';

/** Everything that can move money. */
export const definition = apiFunction({
  name: 'billing-api',
  needs: { table: [...READ, 'Query', 'PutItem', 'DeleteItem'], indexes: ['list', 'group'], stripe: true },
  routes: [
    ...subscriptionRoutes,
    ...contractRoutes,
    ...membershipRoutes,
    ...linkRoutes,
    ...invoiceRoutes,
    ...ledgerRoutes,
    ...bookRoutes,
    ...promoCodeRoutes,
    ...cancellationRequestRoutes,
    ...stripeBillingRoutes,
    ...taskRoutes,
    ...bookingRoutes,
  ],
});
export const handler = deployed(definition);
