import { type SetupProblem, stripeAccountOf } from '../../model/tenant.ts';
import { onStripeError } from '../../platform/stripe.ts';
import type { Context } from '../../store/context.ts';
import { examineAccount } from '../../stripe/setup.ts';

/** Only asks. An account is saved whatever Stripe says of it, since the club may connect it later. */
export const checkStripeAccount = ({ services, tenant }: Context): Promise<SetupProblem | 'UNANSWERED' | null> =>
  examineAccount(services, stripeAccountOf(tenant)).then(
    ({ problem }) => problem,
    onStripeError(() => 'UNANSWERED' as const),
  );
