import type Stripe from 'stripe';
import type { StripeCustomer } from '../model/member.ts';
import type { Locale } from '../model/tenant.ts';
import type { Services } from '../platform/services.ts';
import { onAccount } from '../platform/stripe.ts';
import { problemIn, refusalIn } from './failures.ts';

// Dues brings its own configuration: an account may have no default, and the default may let members cancel behind its
// back, or save a way to pay that Dues cannot charge.

const METHODS_NAME = 'Dues portal';

/** Each of these is saved as a card. */
const CARD_METHODS = ['card', 'apple_pay', 'google_pay', 'cartes_bancaires', 'jcb'];

type Choice = Partial<Stripe.PaymentMethodConfiguration.Card> | null;

const otherMethodsIn = (methods: Stripe.PaymentMethodConfiguration): string[] =>
  Object.entries(methods).flatMap(([name, choice]) =>
    (choice as Choice)?.display_preference?.value === 'on' && !CARD_METHODS.includes(name) ? [name] : [],
  );

const preferring = (preference: 'on' | 'off') => ({ display_preference: { preference } });

/** A portal that offers too much is better than none, since it is how a member replaces a card that fails. */
const doWithout =
  <T>(services: Services, instead: T) =>
  (error: unknown): T => {
    if (!refusalIn(error) && problemIn(error) !== 'PERMISSION') throw error;
    services.log.error("Stripe refuses the portal's list of payment methods", error);
    return instead;
  };

async function readSetup(services: Services, account: string) {
  const { v1 } = (await services.stripe()).client;
  const [portals, methodLists] = await Promise.all([
    Array.fromAsync(v1.billingPortal.configurations.list({ active: true, limit: 100 }, onAccount(account))),
    Array.fromAsync(v1.paymentMethodConfigurations.list({ limit: 100 }, onAccount(account))).catch(
      doWithout(services, []),
    ),
  ]);
  return {
    portal: portals.find(({ metadata }) => metadata?.duesPortal),
    methods: methodLists.find(({ name, active }) => active && name === METHODS_NAME),
  };
}

function faultsIn(
  { features }: Stripe.BillingPortal.Configuration,
  methods?: Stripe.PaymentMethodConfiguration,
): string[] {
  const { enabled, payment_method_configuration: offered } = features.payment_method_update;
  const others = methods && offered === methods.id ? otherMethodsIn(methods) : ["the account's default ways to pay"];
  return [
    !enabled && 'it does not let members change their card',
    others.length > 0 && `it offers ${others.join(', ')}`,
    (features.subscription_cancel?.enabled || features.subscription_update?.enabled) &&
      'it lets members change or cancel subscriptions',
  ].filter((fault) => typeof fault === 'string');
}

/** What is wrong with Dues's portal configuration. Null while there is none. */
export async function portalFaults(services: Services, account: string): Promise<string[] | null> {
  const { portal, methods } = await readSetup(services, account);
  return portal ? faultsIn(portal, methods) : null;
}

async function listOfCards(services: Services, account: string, found?: Stripe.PaymentMethodConfiguration) {
  const { paymentMethodConfigurations: lists } = (await services.stripe()).client.v1;
  const methods = found ?? (await lists.create({ name: METHODS_NAME, card: preferring('on') }, onAccount(account)));
  const others = otherMethodsIn(methods).map((name) => [name, preferring('off')]);
  if (others.length > 0) await lists.update(methods.id, Object.fromEntries(others), onAccount(account));
  return methods.id;
}

/** Makes the configuration, or puts right the one that is there. */
async function portalConfiguration(services: Services, account: string): Promise<string> {
  const { portal, methods: found } = await readSetup(services, account);
  if (portal && faultsIn(portal, found).length === 0) return portal.id;

  const { billingPortal } = (await services.stripe()).client.v1;
  const options = onAccount(account);
  const methodsId = await listOfCards(services, account, found).catch(doWithout(services, undefined));
  const features = {
    payment_method_update: { enabled: true, payment_method_configuration: methodsId },
    customer_update: { enabled: true, allowed_updates: ['address' as const] },
    subscription_cancel: { enabled: false },
    subscription_update: { enabled: false },
  };
  const { id } = portal
    ? await billingPortal.configurations.update(portal.id, { features }, options)
    : await billingPortal.configurations.create({ features, metadata: { duesPortal: 'card' } }, options);
  return id;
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
