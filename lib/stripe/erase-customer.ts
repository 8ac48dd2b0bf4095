import type { Id } from '../platform/ids.ts';
import type { Services } from '../platform/services.ts';
import { onAccount, orMissing } from '../platform/stripe.ts';
import { refusalIn } from './failures.ts';

/** Every customer that Dues made for a member under an address. A reply that was lost can have left a spare one. */
export async function customersMadeFor(services: Services, account: string, memberId: Id<'mem'>, email: string) {
  const { customers } = (await services.stripe()).client.v1;
  await services.paceStripe(account);
  const listed = await Array.fromAsync(customers.list({ email, limit: 100 }, onAccount(account)));
  return listed.filter(({ metadata }) => metadata.duesMemberId === memberId).map(({ id }) => id);
}

/** The customer is emptied, not deleted: deleting would also cancel whatever else the club bills it for at Stripe. */
export async function eraseCustomer(services: Services, account: string, id: string, name: string): Promise<void> {
  const { customers, paymentMethods } = (await services.stripe()).client.v1;
  const options = onAccount(account);
  await services.paceStripe(account);
  const customer = await orMissing(customers.retrieve(id, {}, options));
  if (!customer || customer.deleted) return;
  // Empty text clears a field.
  const metadata = Object.fromEntries(
    Object.keys(customer.metadata).flatMap((key) => (key === 'duesMemberId' ? [] : [[key, '']])),
  );
  const blank = { email: '', phone: '', description: '', address: '', shipping: '' } as const;
  await customers.update(id, { ...blank, name, metadata }, options);
  const attached = () => Array.fromAsync(customers.listPaymentMethods(id, { limit: 100 }, options));
  for (const method of await attached()) {
    await paymentMethods.detach(method.id, {}, options).catch(async (error: unknown) => {
      // The request and a sweep can both be erasing, and Stripe refuses whichever comes second.
      if (!refusalIn(error) || (await attached()).some((one) => one.id === method.id)) throw error;
    });
  }
}
