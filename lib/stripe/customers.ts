import { sameAddress } from '../model/address.ts';
import type { Card, CustomerDetails, Member, StripeCustomer } from '../model/member.ts';
import { customerDetailsOf } from '../model/member.ts';
import { sha256 } from '../platform/ids.ts';
import { invalidField } from '../platform/refusal.ts';
import type { Services } from '../platform/services.ts';
import { onAccount, orMissing, QUICK_LOOK } from '../platform/stripe.ts';
import { addressParams, addressText } from './addresses.ts';
import { cardOf, DEFAULT_FIELDS, defaultOf } from './outcomes.ts';

/** The customer with their default card, or their only one. Dues does not choose among several. */
export async function readCustomer(services: Services, account: string, id: string): Promise<StripeCustomer> {
  const { customers } = (await services.stripe()).client.v1;
  await services.paceStripe(account);
  const customer = await orMissing(customers.retrieve(id, { expand: DEFAULT_FIELDS }, onAccount(account)));
  if (!customer || customer.deleted)
    throw invalidField('stripeCustomerId', 'The club’s Stripe account has no customer with this id');

  const preferred = cardOf(defaultOf(customer));
  let card = preferred;
  if (!card) {
    await services.paceStripe(account);
    const { data } = await customers.listPaymentMethods(id, { type: 'card', limit: 2 }, onAccount(account));
    card = data.length === 1 ? cardOf(data[0]) : null;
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
): Promise<{ card: Card | null; address: string | null } | null> {
  const { v1 } = (await services.stripe()).client;
  const customer = await orMissing(v1.customers.retrieve(id, { expand: DEFAULT_FIELDS }, onAccount(account)));
  if (!customer || customer.deleted) return null;
  return { card: cardOf(defaultOf(customer)), address: addressText(customer.address) };
}

/** Null once the card has been taken off its customer. */
export async function readCard(services: Services, account: string, cardId: string): Promise<Card | null> {
  const { v1 } = (await services.stripe()).client;
  const method = await v1.paymentMethods.retrieve(cardId, {}, onAccount(account));
  return method.customer ? cardOf(method) : null;
}
