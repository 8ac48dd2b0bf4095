import type { SeenDispute } from '../../model/refund.ts';
import { DAY, elapsed } from '../../platform/calendar.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { checkpoints } from '../../store/reconciliation-items.ts';
import type { Return } from '../../stripe/listings.ts';
import type { Run } from './run.ts';

// Stripe lists disputes by the day of their creation. One that stays open is followed for as long as it takes.

const MOST_END_WITHIN = 180 * DAY;

/** How much earlier than the comparison the list of disputes starts. */
export async function disputesLookBack({ context, stripeAccount, from }: Run): Promise<number> {
  const { lingering = [] } = (await context.store.get(checkpoints, {})) ?? {};
  const here = lingering.filter(({ account }) => account === stripeAccount);
  return Math.max(MOST_END_WITHIN, ...here.map(({ createdAt }) => elapsed(createdAt, from) + DAY));
}

export async function noteLingering({ context, stripeAccount, to }: Run, page: Return<SeenDispute>[]): Promise<void> {
  const old = page.filter(({ createdAt }) => elapsed(createdAt, to) > MOST_END_WITHIN / 2);
  if (old.length === 0) return;
  const stillOpen = old
    .filter(({ seen }) => seen.status === 'OPEN')
    .map(({ seen, createdAt }) => ({ id: seen.id, account: stripeAccount, createdAt }));
  await retryOnConflict(async () => {
    const last = await context.store.get(checkpoints, {});
    const known = last?.lingering ?? [];
    const others = known.filter(({ id }) => !old.some(({ seen }) => seen.id === id));
    if (last && (stillOpen.length > 0 || others.length < known.length))
      await context.store.commit([put(checkpoints, { ...last, lingering: [...others, ...stillOpen] })]);
  });
}
