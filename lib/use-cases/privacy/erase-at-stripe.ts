import type { AccountEvent } from '../../model/event.ts';
import { fullName } from '../../model/member.ts';
import { isLost } from '../../model/stripe-setup.ts';
import type { Traces } from '../../rules/privacy/traces.ts';
import { customersMadeFor, eraseCustomer } from '../../stripe/erase-customer.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { waitForSweep } from '../stripe-setup/check-setup.ts';

/** Empties the member's customers in every account that the club has had. False if Stripe must be asked again. */
export async function eraseAtStripe(open: OpenAccount, history: AccountEvent[], { emails }: Traces): Promise<boolean> {
  const { context } = open;
  const { services, tenant } = context;
  const { member } = open.account;
  const former = (tenant.formerStripeAccounts ?? []).map(({ account }) => account);
  const accounts = new Set([tenant.stripeAccountId, member.stripeCustomer?.account ?? null, ...former]);
  // An event does not say which account its customer is in. The others do not know the id.
  const linked = history.flatMap(({ type, data }) => (type === 'STRIPE_CUSTOMER_LINKED' ? data.stripeCustomerId : []));

  let done = true;
  for (const account of accounts) {
    if (!account || isLost(tenant, account)) continue;
    try {
      const ids = [...linked, ...(member.stripeCustomer ? [member.stripeCustomer.id] : [])];
      for (const email of emails) ids.push(...(await customersMadeFor(services, account, member.id, email)));
      for (const id of new Set(ids)) await eraseCustomer(services, account, id, fullName(member));
    } catch (error) {
      const message = 'Stripe could not say whether it has erased a customer';
      if ((await waitForSweep(context, account, message, { memberId: member.id })(error)) !== 'GONE') done = false;
    }
  }
  return done;
}
