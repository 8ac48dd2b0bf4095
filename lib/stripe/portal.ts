import type { StripeCustomer } from '../model/member.ts';
import type { Locale } from '../model/tenant.ts';
import type { Services } from '../platform/services.ts';
import { onAccount } from '../platform/stripe.ts';

/** Dues brings its own configuration: an account may have no default, and the default may let members cancel behind its back. */
async function portalConfiguration(services: Services, account: string): Promise<string> {
  const { configurations } = (await services.stripe()).client.v1.billingPortal;
  for await (const { id, metadata } of configurations.list({ active: true, limit: 100 }, onAccount(account))) {
    if (metadata?.duesPortal) return id;
  }
  const features = {
    payment_method_update: { enabled: true },
    customer_update: { enabled: true, allowed_updates: ['address' as const] },
  };
  return (await configurations.create({ features, metadata: { duesPortal: 'card' } }, onAccount(account))).id;
}

export async function createPortalPage(
  services: Services,
  { account, id: customer }: StripeCustomer,
  { returnUrl, locale }: { returnUrl: string; locale: Locale },
): Promise<string> {
  const configuration = await portalConfiguration(services, account);
  const { sessions } = (await services.stripe()).client.v1.billingPortal;
  return (await sessions.create({ customer, configuration, return_url: returnUrl, locale }, onAccount(account))).url;
}
