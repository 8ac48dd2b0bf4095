import * as z from 'zod';
import { SETUP_PROBLEMS } from '../../lib/model/tenant.ts';
import { checkStripeAccount } from '../../lib/use-cases/tenants/check-stripe-account.ts';
import { tenantForOperator } from '../../lib/use-cases/tenants/update-tenant.ts';
import { operatorRoute } from '../wiring/route.ts';
import { tenantParams } from './tenants.ts';

export const stripeAccountRoute = operatorRoute({
  name: 'checkStripeAccount',
  method: 'GET',
  path: '/tenants/{id}/stripe-account',
  summary: "Ask Stripe whether a tenant's account can take payments",
  params: tenantParams,
  response: z.object({
    problem: z
      .enum([...SETUP_PROBLEMS, 'UNANSWERED'])
      .nullable()
      .describe('`DISCONNECTED` is also an account that Stripe does not know.'),
  }),
  handle: async ({ services, actor }, { params }) => ({
    problem: await checkStripeAccount(await tenantForOperator(services, actor, params.id)),
  }),
});
