import { SYSTEM } from '../lib/model/actor.ts';
import { instant } from '../lib/platform/calendar.ts';
import { randomToken } from '../lib/platform/services.ts';
import type { Table } from '../lib/platform/table/reads.ts';
import { allTenantIds } from '../lib/store/directory.ts';
import { Store } from '../lib/store/store.ts';
import { handOverSeries } from '../lib/use-cases/books/resume-series.ts';

/** Moves every club's document numbers from a table to its restored copy, and answers with those that the copy lacks. */
export async function handOverNumbers(old: Table, restored: Table, now = () => instant(Date.now())) {
  const skipped: { tenantId: string; from: string; to: string }[] = [];
  for (const id of await allTenantIds(old)) {
    const context = { services: { now, randomToken }, tenant: { id }, store: new Store(restored, id), actor: SYSTEM };
    const gaps = await handOverSeries(new Store(old, id), context);
    skipped.push(...gaps.map((gap) => ({ tenantId: id, ...gap })));
  }
  return skipped;
}
