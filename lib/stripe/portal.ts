import type Stripe from 'stripe';
import { SCHEMES, type SchemeName } from '../model/debit.ts';
import type { StripeCustomer } from '../model/member.ts';
import type { Locale } from '../model/tenant.ts';
import type { Services } from '../platform/services.ts';
import { onAccount } from '../platform/stripe.ts';
import { problemIn, refusalIn } from './failures.ts';

// Dues brings its own configuration: an account may have no default, and the default may let members cancel behind its
// back, or save a way to pay that Dues cannot charge.

/** There is one configuration for cards alone, and one for each scheme beside them. */
type Offer = SchemeName | null;

const methodsName = (scheme: Offer) => (scheme ? `Dues portal with ${SCHEMES[scheme].label}` : 'Dues portal');

/** Each of these is saved as a card. */
const CARD_METHODS = ['card', 'apple_pay', 'google_pay', 'cartes_bancaires', 'jcb'];

type Choice = Partial<Stripe.PaymentMethodConfiguration.Card> | null;

const otherMethodsIn = (methods: Stripe.PaymentMethodConfiguration, scheme: Offer): string[] =>
  Object.entries(methods).flatMap(([name, choice]) =>
    (choice as Choice)?.display_preference?.value === 'on' && !CARD_METHODS.includes(name) && name !== scheme
      ? [name]
      : [],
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

async function readSetup(services: Services, account: string, scheme: Offer) {
  const { v1 } = (await services.stripe()).client;
  const [portals, methodLists] = await Promise.all([
    Array.fromAsync(v1.billingPortal.configurations.list({ active: true, limit: 100 }, onAccount(account))),
    Array.fromAsync(v1.paymentMethodConfigurations.list({ limit: 100 }, onAccount(account))).catch(
      doWithout(services, []),
    ),
  ]);
  return {
    portal: portals.find(({ metadata }) => metadata?.duesPortal === (scheme ?? 'card')),
    methods: methodLists.find(({ name, active }) => active && name === methodsName(scheme)),
  };
}

function faultsIn(
  { features }: Stripe.BillingPortal.Configuration,
  methods: Stripe.PaymentMethodConfiguration | undefined,
  scheme: Offer,
): string[] {
  const { enabled, payment_method_configuration: offered } = features.payment_method_update;
  const others =
    methods && offered === methods.id ? otherMethodsIn(methods, scheme) : ["the account's default ways to pay"];
  return [
    !enabled && 'it does not let members change their card',
    others.length > 0 && `it offers ${others.join(', ')}`,
    (features.subscription_cancel?.enabled || features.subscription_update?.enabled) &&
      'it lets members change or cancel subscriptions',
  ].filter((fault) => typeof fault === 'string');
}

/** What is wrong with Dues's portal configuration. Null while there is none. */
export async function portalFaults(services: Services, account: string): Promise<string[] | null> {
  const { portal, methods } = await readSetup(services, account, null);
  return portal ? faultsIn(portal, methods, null) : null;
}

async function listOfMethods(
  services: Services,
  account: string,
  scheme: Offer,
  found?: Stripe.PaymentMethodConfiguration,
) {
  const { paymentMethodConfigurations: lists } = (await services.stripe()).client.v1;
  const methods =
    found ??
    (await lists.create(
      { name: methodsName(scheme), card: preferring('on'), ...(scheme && { [scheme]: preferring('on') }) },
      onAccount(account),
    ));
  const others = otherMethodsIn(methods, scheme).map((name) => [name, preferring('off')]);
  if (others.length > 0) await lists.update(methods.id, Object.fromEntries(others), onAccount(account));
  return methods.id;
}

/** Makes the configuration, or puts right the one that is there. */
async function portalConfiguration(services: Services, account: string, scheme: Offer): Promise<string> {
  const { portal, methods: found } = await readSetup(services, account, scheme);
  if (portal && faultsIn(portal, found, scheme).length === 0) return portal.id;

  const { billingPortal } = (await services.stripe()).client.v1;
  const options = onAccount(account);
  const methodsId = await listOfMethods(services, account, scheme, found).catch(doWithout(services, undefined));
  const features = {
    payment_method_update: { enabled: true, payment_method_configuration: methodsId },
    customer_update: { enabled: true, allowed_updates: ['address' as const] },
    subscription_cancel: { enabled: false },
    subscription_update: { enabled: false },
  };
  const { id } = portal
    ? await billingPortal.configurations.update(portal.id, { features }, options)
    : await billingPortal.configurations.create({ features, metadata: { duesPortal: scheme ?? 'card' } }, options);
  return id;
}

export async function createPortalPage(
  services: Services,
  { account, id: customer }: StripeCustomer,
  { returnUrl, locale, scheme = null }: { returnUrl: string; locale: Locale; scheme?: Offer },
): Promise<string> {
  const configuration = await portalConfiguration(services, account, scheme);
  const { sessions } = (await services.stripe()).client.v1.billingPortal;
  return (await sessions.create({ customer, configuration, return_url: returnUrl, locale }, onAccount(account))).url;
}
