import { apply } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import type { StripeCustomer } from '../../model/member.ts';
import { customerDetailsOf, customerOf } from '../../model/member.ts';
import { stripeAccountOf } from '../../model/tenant.ts';
import { invariant } from '../../platform/refusal.ts';
import { noteCustomerDetails } from '../../rules/payments/customer-details.ts';
import { createCustomer } from '../../stripe/customers.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { orUnavailable } from '../stripe-setup/or-unavailable.ts';

/** Makes the member a Stripe customer, if they are not one yet. */
export async function ensureCustomer(open: OpenAccount): Promise<StripeCustomer> {
  const { services, tenant } = open.context;
  const { member } = open.account;
  const account = stripeAccountOf(tenant);
  if (!customerOf(member, tenant)) {
    const id = await orUnavailable(open.context, createCustomer(services, account, member));
    await open.change((current, facts) => {
      if (customerOf(current.member, tenant)) return current;
      const stripeCustomer = { account, id, card: null, defaultCardId: null };
      const linked = apply(
        current,
        { ...current.member, stripeCustomer },
        event('STRIPE_CUSTOMER_LINKED', { stripeCustomerId: id }),
      );
      return noteCustomerDetails(linked, customerDetailsOf(member), facts);
    });
  }
  const customer = customerOf(open.account.member, tenant);
  invariant(customer, 'the customer was stored');
  return customer;
}
