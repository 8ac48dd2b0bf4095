import type { Member } from '../model/member.ts';
import type { SignIn } from '../model/people.ts';
import type { Instant } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import { conflict } from '../platform/refusal.ts';
import type { Collection } from '../platform/table/collection.ts';
import { put, remove, type Write } from '../platform/table/writes.ts';
import { listEntryRemovals, listEntryWrites } from './list-entries.ts';
import { namesakeWrites } from './namesakes.ts';
import { passLinkWrites } from './pass-items.ts';
import { signIns } from './people-items.ts';
import { searchEntryWrites } from './search-entries.ts';
import type { Store } from './store.ts';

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

interface ExternalLink {
  kind: 'externalLink';
  version: number;
  externalId: string;
  memberId: Id<'mem'>;
}

/** Leads from the id that another system has for a member, and keeps that id unique in the tenant. */
export const externalLinks: Collection<ExternalLink, { externalId: string }> = {
  key: ({ externalId }) => ({ partition: ['EXTERNAL_ID', externalId], sort: ['LINK'] }),
};

async function externalLinkWrites(store: Store, before: Member | null, { id, externalId }: Member): Promise<Write[]> {
  if ((before?.externalId ?? null) === externalId) return [];
  if (externalId && (await store.get(externalLinks, { externalId }))) {
    throw conflict('EXTERNAL_ID_TAKEN', 'Another member has this externalId. Edit that member, or use another id.');
  }
  const old = before?.externalId ? await store.get(externalLinks, { externalId: before.externalId }) : null;
  return [
    ...(old ? [remove(externalLinks, old)] : []),
    ...(externalId ? [put(externalLinks, { kind: 'externalLink', version: 0, externalId, memberId: id })] : []),
  ];
}

async function changeSignIn(store: Store, email: string, change: (members: SignIn['members']) => SignIn['members']) {
  const signIn = (await store.get(signIns, { email })) ?? { kind: 'signIn', version: 0, email, members: [] };
  const members = change(signIn.members).toSorted((a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt));
  return members.length > 0 ? put(signIns, { ...signIn, members }) : remove(signIns, signIn);
}

/** The items through which a member is found, kept in the same transaction as the member. */
export async function memberLinkWrites(
  store: Store,
  before: Member | null,
  after: Member,
  now: Instant,
): Promise<Write[]> {
  const { id, createdAt, email } = after;
  const writes = [
    ...(await externalLinkWrites(store, before, after)),
    ...(await searchEntryWrites(store, before, after)),
    ...(await listEntryWrites(store, before, after)),
    ...(await namesakeWrites(store, before, after)),
    ...passLinkWrites(before, after),
  ];
  if (before?.email !== email) {
    if (before?.email)
      writes.push(await changeSignIn(store, before.email, (all) => all.filter((other) => other.id !== id)));
    // A member who is given an address comes after all who have it, however old their record is.
    const since = (all: SignIn['members']) =>
      (before ? [now, ...all.map((one) => one.createdAt)].toSorted().at(-1) : null) ?? createdAt;
    if (email) writes.push(await changeSignIn(store, email, (all) => [...all, { id, createdAt: since(all) }]));
  }
  const customerId = after.stripeCustomer?.id;
  if (customerId && customerId !== before?.stripeCustomer?.id) {
    const version = (await store.get(customerLinks, { customerId }))?.version ?? 0;
    writes.push(put(customerLinks, { kind: 'customerLink', version, customerId, memberId: id }));
  }
  return writes;
}

/** Takes away every item that leads to a member who is being removed. */
export async function memberUnlinkWrites(store: Store, member: Member): Promise<Write[]> {
  const { id, email, stripeCustomer } = member;
  const nobody = { ...member, externalId: null, firstName: '', lastName: '', email: null, phone: null };
  const customer = stripeCustomer && (await store.get(customerLinks, { customerId: stripeCustomer.id }));
  return [
    ...(await externalLinkWrites(store, member, nobody)),
    ...(await searchEntryWrites(store, member, nobody)),
    ...(await listEntryRemovals(store, member)),
    ...(await namesakeWrites(store, member, null)),
    ...(email ? [await changeSignIn(store, email, (all) => all.filter((other) => other.id !== id))] : []),
    ...(customer?.memberId === id ? [remove(customerLinks, customer)] : []),
  ];
}
