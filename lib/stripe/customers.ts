import { sameAddress } from '../model/address.ts';
import { SCHEME_NAMES, type SchemeName } from '../model/debit.ts';
import type { Card, CustomerDetails, Member, StripeCustomer } from '../model/member.ts';
import { customerDetailsOf } from '../model/member.ts';
import { sha256 } from '../platform/ids.ts';
import { invalidField } from '../platform/refusal.ts';
import type { Services } from '../platform/services.ts';
import { onAccount, orMissing, QUICK_LOOK, stripeIdOf } from '../platform/stripe.ts';
import { addressParams, addressText } from './addresses.ts';
import { DEFAULT_FIELDS, defaultOf, wayToPayOf } from './outcomes.ts';

/** The customer with their default card or mandate under `schemes`, or their only one. Dues does not choose among several. */
export async function readCustomer(
  services: Services,
  account: string,
  id: string,
  schemes: SchemeName[] = [],
): Promise<StripeCustomer> {
  const { customers } = (await services.stripe()).client.v1;
  await services.paceStripe(account);
  const customer = await orMissing(customers.retrieve(id, { expand: DEFAULT_FIELDS }, onAccount(account)));
  if (!customer || customer.deleted)
    throw invalidField('stripeCustomerId', 'The club’s Stripe account has no customer with this id');

  const preferred = wayToPayOf(defaultOf(customer), schemes);
  let card = preferred;
  if (!card) {
    await services.paceStripe(account);
    const filter = schemes.length > 0 ? { limit: 100 } : { type: 'card' as const, limit: 2 };
    const { data } = await customers.listPaymentMethods(id, filter, onAccount(account));
    const [only, another] = data.flatMap((method) => wayToPayOf(method, schemes) ?? []);
    card = only && !another ? only : null;
  }
  return { account, id, card: card && { ...card, blocked: false }, defaultCardId: preferred?.id ?? null };
}

/** Empty text clears a field. */
const detailParams = ({ name, email }: CustomerDetails) => ({ name, email: email ?? '' });

export async function sendCustomerDetails(
  services: Services,
  { account, id, address: held }: StripeCustomer,
  details: CustomerDetails,
): Promise<void> {
  const { v1 } = (await services.stripe()).client;
  // One from Stripe's portal has its town and country in fields of their own, which sending it back would lose.
  const address = sameAddress(held, details.address) ? undefined : addressParams(details.address);
  await v1.customers.update(id, { ...detailParams(details), address }, onAccount(account));
}

export async function createCustomer(services: Services, account: string, member: Member): Promise<string> {
  const { client } = await services.stripe();
  const params = {
    ...detailParams(customerDetailsOf(member)),
    email: member.email ?? undefined,
    address: addressParams(member.address) || undefined,
    metadata: { duesMemberId: member.id },
  };
  // A spare customer does no harm, but a failure replayed under one key would block the member for a day.
  const key = `customer-${sha256(JSON.stringify([params, member.version, services.now().slice(0, 16)]))}`;
  return (await client.v1.customers.create(params, onAccount(account, key))).id;
}

export async function setDefaultCard(
  services: Services,
  { account, id }: StripeCustomer,
  cardId: string,
): Promise<void> {
  const { v1 } = (await services.stripe()).client;
  const params = { invoice_settings: { default_payment_method: cardId } };
  await v1.customers.update(id, params, { ...onAccount(account), ...QUICK_LOOK });
}

/** The customer's default card, and their address. Null when Stripe no longer has the customer. */
export async function readCardAndAddress(
  services: Services,
  { account, id }: StripeCustomer,
  schemes: SchemeName[] = [],
): Promise<{ card: Card | null; address: string | null } | null> {
  const { v1 } = (await services.stripe()).client;
  const customer = await orMissing(v1.customers.retrieve(id, { expand: DEFAULT_FIELDS }, onAccount(account)));
  if (!customer || customer.deleted) return null;
  return { card: wayToPayOf(defaultOf(customer), schemes), address: addressText(customer.address) };
}

/** Null once the card has been taken off its customer. */
export async function readCard(services: Services, account: string, cardId: string): Promise<Card | null> {
  const { v1 } = (await services.stripe()).client;
  const method = await v1.paymentMethods.retrieve(cardId, {}, onAccount(account));
  return method.customer ? wayToPayOf(method) : null;
}

/** The way to pay, and its customer, of a mandate that can no longer be used. Null while it is pending or active. */
export async function readEndedMandate(services: Services, account: string, id: string) {
  const { v1 } = (await services.stripe()).client;
  const { status, payment_method: method } = await v1.mandates.retrieve(
    id,
    { expand: ['payment_method'] },
    onAccount(account),
  );
  if (status !== 'inactive' || typeof method === 'string') return null;
  return { cardId: method.id, customerId: stripeIdOf(method.customer) };
}

/** Whether the mandate that a debit was sent under has ended since. */
export async function hasMandateEnded(services: Services, account: string, paymentIntentId: string): Promise<boolean> {
  const { v1 } = (await services.stripe()).client;
  const { latest_charge: charge } = await v1.paymentIntents.retrieve(
    paymentIntentId,
    { expand: ['latest_charge'] },
    onAccount(account),
  );
  const details = typeof charge === 'string' ? null : charge?.payment_method_details;
  const [id] = SCHEME_NAMES.flatMap((name) => stripeIdOf(details?.[name]?.mandate) ?? []);
  return id !== undefined && (await readEndedMandate(services, account, id)) !== null;
}
