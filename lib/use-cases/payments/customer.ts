import { apply } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { customerOf, fullName, type StripeCustomer } from '../../model/member.ts';
import { stripeAccountOf } from '../../model/tenant.ts';
import { sha256 } from '../../platform/ids.ts';
import { invariant } from '../../platform/refusal.ts';
import { onAccount } from '../../platform/stripe.ts';
import { orUnavailable } from '../../stripe/unavailable.ts';
import type { OpenAccount } from '../accounts/open-account.ts';

/** Makes the member a Stripe customer, if they are not one yet. */
export async function ensureCustomer(open: OpenAccount): Promise<StripeCustomer> {
  const { services, tenant } = open.context;
  const { member } = open.account;
  const account = stripeAccountOf(tenant);
  if (!customerOf(member, tenant)) {
    const { client } = await services.stripe();
    const params = { name: fullName(member), email: member.email ?? undefined, metadata: { duesMemberId: member.id } };
    // A spare customer does no harm, but a failure replayed under one key would block the member for a day.
    const key = `customer-${sha256(JSON.stringify([params, member.version, services.now().slice(0, 16)]))}`;
    const { id } = await orUnavailable(open, client.v1.customers.create(params, onAccount(account, key)));
    await open.change((current) => {
      if (customerOf(current.member, tenant)) return current;
      const stripeCustomer = { account, id, card: null, defaultCardId: null };
      return apply(
        current,
        { ...current.member, stripeCustomer },
        event('STRIPE_CUSTOMER_LINKED', { stripeCustomerId: id }),
      );
    });
  }
  const customer = customerOf(open.account.member, tenant);
  invariant(customer, 'the customer was stored');
  return customer;
}
