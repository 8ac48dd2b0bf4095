import { onAccount } from '../../platform/stripe.ts';
import { orUnavailable } from '../../stripe/unavailable.ts';
import { appLink } from '../accounts/app-link.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { ensureCustomer } from './customer.ts';
import { checkReturnUrls } from './return-urls.ts';

/** Dues brings its own configuration: an account may have no default, and the default may let members cancel behind its back. */
async function portalConfiguration({ context }: OpenAccount, account: string): Promise<string> {
  const { configurations } = (await context.services.stripe()).client.v1.billingPortal;
  for await (const { id, metadata } of configurations.list({ active: true, limit: 100 }, onAccount(account))) {
    if (metadata?.duesPortal) return id;
  }
  const features = {
    payment_method_update: { enabled: true },
    customer_update: { enabled: true, allowed_updates: ['address' as const] },
  };
  return (await configurations.create({ features, metadata: { duesPortal: 'card' } }, onAccount(account))).id;
}

/** Stripe's page for changing card and address. */
export async function openPortal(open: OpenAccount, returnUrl: string | undefined): Promise<string> {
  const { context } = open;
  checkReturnUrls(context, { returnUrl });
  const { account, id: customer } = await ensureCustomer(open);
  const configuration = await orUnavailable(open, portalConfiguration(open, account));
  const return_url = returnUrl ?? appLink(context, '/membership/manage?from=portal');
  const { sessions } = (await context.services.stripe()).client.v1.billingPortal;
  return (
    await orUnavailable(
      open,
      sessions.create({ customer, configuration, return_url, locale: context.tenant.locale }, onAccount(account)),
    )
  ).url;
}
