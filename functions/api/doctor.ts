import * as z from 'zod';
import { CHECK_STATUSES } from '../../lib/use-cases/doctor/check.ts';
import { diagnose } from '../../lib/use-cases/doctor/diagnose.ts';
import { API_PREFIX } from '../wiring/definition.ts';
import { operatorRoute } from '../wiring/route.ts';

const check = z.object({
  name: z.string(),
  status: z.enum(CHECK_STATUSES),
  message: z.string(),
  advice: z.string().nullable().describe('What to do, unless it passed.'),
});

export const doctorRoutes = [
  operatorRoute({
    name: 'checkDeployment',
    method: 'GET',
    path: '/doctor',
    summary: "Check the deployment's settings, Stripe's key and webhook endpoints, SES, Lambda and Cognito",
    response: z.object({ ok: z.boolean().describe('No check failed.'), checks: z.array(check) }),
    async handle({ services }, { event }) {
      // Stripe may call the API itself, or go through the web app's address.
      const { domainName } = event.requestContext;
      const origins = [...(domainName ? [`https://${domainName}`] : []), services.appUrl()];
      const checks = await diagnose(
        services,
        origins.map((origin) => `${origin}${API_PREFIX}/webhooks/stripe`),
      );
      return { ok: checks.every(({ status }) => status !== 'FAIL'), checks };
    },
  }),
];
