import { doctorRoutes } from './api/doctor.ts';
import { stripeAccountRoute } from './api/stripe-account.ts';
import { apiFunction } from './wiring/api-function.ts';
import { READ } from './wiring/definition.ts';
import { deployed } from './wiring/deployed.ts';

/** On its own so that no other function is granted the reads of the AWS account. */
export const definition = apiFunction({
  name: 'doctor',
  needs: { table: READ, indexes: ['directory'], stripe: true, mailAccount: true, awsAccount: true },
  routes: [...doctorRoutes, stripeAccountRoute],
});
export const handler = deployed(definition);
