import type { StripeCustomer } from '../model/member.ts';
import { stripeAccountOf } from '../model/tenant.ts';
import { invalidField } from '../platform/refusal.ts';
import { onAccount, orMissing } from '../platform/stripe.ts';
import type { Context } from '../store/context.ts';
import { cardOf } from './outcomes.ts';

/** The customer with their default card, or their only one. Dues does not choose among several. */
export async function readCustomer({ services, tenant }: Context, id: string): Promise<StripeCustomer> {
  const account = stripeAccountOf(tenant);
  const { customers } = (await services.stripe()).client.v1;
  await services.paceStripe(account);
  const customer = await orMissing(
    customers.retrieve(id, { expand: ['invoice_settings.default_payment_method'] }, onAccount(account)),
  );
  if (!customer || customer.deleted)
    throw invalidField('stripeCustomerId', 'The club’s Stripe account has no customer with this id');

  const preferred = cardOf(customer.invoice_settings.default_payment_method);
  let card = preferred;
  if (!card) {
    await services.paceStripe(account);
    const { data } = await customers.listPaymentMethods(id, { type: 'card', limit: 2 }, onAccount(account));
    card = data.length === 1 ? cardOf(data[0]) : null;
  }
  return { account, id, card: card && { ...card, blocked: false }, defaultCardId: preferred?.id ?? null };
}
