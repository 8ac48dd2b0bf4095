import { DAY, type Instant, later } from '../platform/calendar.ts';
import type { Collection } from '../platform/table/collection.ts';
import { put, retryOnConflict } from '../platform/table/writes.ts';
import type { Context } from './context.ts';

interface Checkpoint {
  kind: 'reconciliation';
  version: number;
  /** The end of the last comparison that was finished. */
  through: Instant;
  /** The audit log has been searched for Stripe accounts that the tenant left under release 0.1.0. */
  formerAccountsKnown?: boolean;
  /** Disputes that were old and still open when they were last seen. */
  lingering?: { id: string; account: string; createdAt: Instant }[];
}

export const checkpoints: Collection<Checkpoint, object> = {
  key: () => ({ partition: ['RECONCILIATION'], sort: ['CHECKPOINT'] }),
};

interface Sighting {
  kind: 'sighting';
  version: number;
  paymentIntentId: string;
  at: Instant;
}

/** A payment that Stripe has shown as made. It spares the other side of the comparison a read from Stripe. */
const sightings: Collection<Sighting, { paymentIntentId: string }> = {
  key: ({ paymentIntentId }) => ({ partition: ['SIGHTING', paymentIntentId], sort: ['SIGHTING'] }),
  expiresAt: ({ at }) => later(at, 7 * DAY),
};

export async function notSighted({ store }: Context, paymentIntentIds: string[]): Promise<string[]> {
  const found = await store.getEach(
    sightings,
    paymentIntentIds.map((paymentIntentId) => ({ paymentIntentId })),
  );
  return paymentIntentIds.filter((_, n) => !found[n]);
}

/** Takes at most a page of a hundred. */
export async function noteSightings(context: Context, paymentIntentIds: string[]): Promise<void> {
  const at = context.services.now();
  await retryOnConflict(async () => {
    const fresh = await notSighted(context, paymentIntentIds);
    await context.store.commit(
      fresh.map((paymentIntentId) => put(sightings, { kind: 'sighting', version: 0, paymentIntentId, at })),
    );
  });
}
