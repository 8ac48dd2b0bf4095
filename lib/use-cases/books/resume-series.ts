import { DOCUMENT_TYPES } from '../../model/books.ts';
import { resumeAbove, runOf, type Series } from '../../model/series.ts';
import { dateAt, type Instant } from '../../platform/calendar.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { readSeries, series } from '../../store/book-items.ts';
import type { Context, Stamping } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';
import type { Store } from '../../store/store.ts';

// A restored table has forgotten the numbers given since its restore point, and members hold documents that bear them.

/** More than any club is taken to give between a restore point and its restore. */
const LEAP = 100_000;

type Resuming = Stamping & { store: Store };

function resume(context: Resuming, highestOf: (stored: Series) => Series['last'] | null) {
  const { store, services } = context;
  return retryOnConflict(async () => {
    const stored = await readSeries(store);
    const highest = highestOf(stored);
    if (!highest) return [];
    const { resumed, gaps } = resumeAbove(stored, highest, services.now());
    const recorded = gaps.length > 0 ? [tenantEvent(context, 'TENANT_NUMBERS_SKIPPED', { gaps })] : [];
    await store.commit([put(series, resumed), ...recorded]);
    return gaps;
  });
}

/** Stops the old table's series first, so that the highest number read from it stays the highest. */
export async function handOverSeries(old: Store, restored: Resuming) {
  const { last } = await retryOnConflict(async () => {
    const stored = await readSeries(old);
    await old.commit([put(series, { ...stored, handedOver: true })]);
    return stored;
  });
  return resume(restored, () => last);
}

/** For a series that was not handed over, as when the old table is gone. */
export async function leapOverLostNumbers(context: Context, restoredTo: Instant, lostUntil: Instant): Promise<void> {
  const days = [restoredTo, lostUntil].map((at) => dateAt(at, context.tenant.timeZone));
  const runs = days.flatMap((day) => DOCUMENT_TYPES.map((type) => runOf(type, day)));
  await resume(context, ({ last, resumedAt }) =>
    resumedAt && resumedAt >= restoredTo ? null : Object.fromEntries(runs.map((run) => [run, (last[run] ?? 0) + LEAP])),
  );
}
