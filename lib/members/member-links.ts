import { type SignIn, signIns } from '../access/people.ts';
import type { Id } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';
import type { Store } from '../platform/table/store.ts';
import { put, remove, type Write } from '../platform/table/writes.ts';
import type { Member } from './member.ts';

interface CustomerLink {
  kind: 'customerLink';
  version: number;
  customerId: string;
  memberId: Id<'mem'>;
}

/** Leads from a Stripe customer, which is all that some webhooks name, to the member. */
export const customerLinks: Collection<CustomerLink, { customerId: string }> = {
  key: ({ customerId }) => ({ partition: ['CUSTOMER', customerId], sort: ['LINK'] }),
};

async function changeSignIn(store: Store, email: string, change: (members: SignIn['members']) => SignIn['members']) {
  const signIn = (await store.get(signIns, { email })) ?? { kind: 'signIn', version: 0, email, members: [] };
  const members = change(signIn.members).toSorted((a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt));
  return members.length > 0 ? put(signIns, { ...signIn, members }) : remove(signIns, signIn);
}

/** The items through which a member is found, kept in the same transaction as the member. */
export async function memberLinkWrites(store: Store, before: Member | null, after: Member): Promise<Write[]> {
  const { id, createdAt, email } = after;
  const writes: Write[] = [];
  if (before?.email !== email) {
    if (before?.email)
      writes.push(await changeSignIn(store, before.email, (all) => all.filter((other) => other.id !== id)));
    if (email) writes.push(await changeSignIn(store, email, (all) => [...all, { id, createdAt }]));
  }
  const customerId = after.stripeCustomer?.id;
  if (customerId && customerId !== before?.stripeCustomer?.id) {
    const version = (await store.get(customerLinks, { customerId }))?.version ?? 0;
    writes.push(put(customerLinks, { kind: 'customerLink', version, customerId, memberId: id }));
  }
  return writes;
}
