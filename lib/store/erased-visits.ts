import { type CheckIn, type ErasedVisits, isVisit } from '../model/check-in.ts';
import type { CalendarDate } from '../platform/calendar.ts';
import type { Collection, Key } from '../platform/table/collection.ts';
import { put, type Write } from '../platform/table/writes.ts';
import type { Store } from './store.ts';

const PARTITION = ['ERASED_VISITS'];

const erasedVisits: Collection<ErasedVisits, { day: CalendarDate }> = {
  key: ({ day }) => ({ partition: PARTITION, sort: [day] }),
};

/** Counts check-ins as nobody's. It belongs in the transaction that deletes them. */
export async function erasedVisitWrites(store: Store, checkIns: CheckIn[]): Promise<Write[]> {
  const byDay = [...Map.groupBy(checkIns.filter(isVisit), ({ day }) => day)];
  const stored = await store.getEach(
    erasedVisits,
    byDay.map(([day]) => ({ day })),
  );
  return byDay.map(([day, visits], n) => {
    const byHour = { ...stored[n]?.byHour };
    for (const { hour } of visits) byHour[hour] = (byHour[hour] ?? 0) + 1;
    return put(erasedVisits, { kind: 'erasedVisits', version: stored[n]?.version ?? 0, day, byHour });
  });
}

export async function erasedVisitKeys(store: Store): Promise<Key[]> {
  return (await store.all<ErasedVisits>({ partitions: [PARTITION] })).map(erasedVisits.key);
}
