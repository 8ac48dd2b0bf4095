import type { AccountRecord } from '../model/account.ts';
import { alreadyLinked } from '../model/stripe-link.ts';
import type { Id } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';
import { put, type Write } from '../platform/table/writes.ts';
import type { Store } from './store.ts';

interface SubscriptionLink {
  kind: 'stripeSubscriptionLink';
  version: number;
  stripeId: string;
  subscriptionId: Id<'sub'>;
}

/** Leads from Stripe's subscription to its mirror, and keeps it to one member. */
export const subscriptionLinks: Collection<SubscriptionLink, { stripeId: string }> = {
  key: ({ stripeId }) => ({ partition: ['STRIPE_SUBSCRIPTION', stripeId], sort: ['LINK'] }),
};

const stripeIdIn = (record: AccountRecord) => (record.kind === 'subscription' ? record.stripe?.id : undefined);

export async function stripeLinkWrites(
  store: Store,
  before: AccountRecord[],
  changed: AccountRecord[],
): Promise<Write[]> {
  const writes: Write[] = [];
  for (const record of changed) {
    const stripeId = stripeIdIn(record);
    if (record.kind !== 'subscription' || !stripeId) continue;
    if (before.some((old) => old.id === record.id && stripeIdIn(old) === stripeId)) continue;
    const link = await store.get(subscriptionLinks, { stripeId });
    // A link of the subscription's own means that a rival has just made this change, and the commit will conflict.
    if (link && link.subscriptionId !== record.id) throw alreadyLinked();
    writes.push(
      put(subscriptionLinks, { kind: 'stripeSubscriptionLink', version: 0, stripeId, subscriptionId: record.id }),
    );
  }
  return writes;
}
