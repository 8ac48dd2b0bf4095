import type { TenantId } from '../platform/ids.ts';
import type { Table } from '../platform/table/reads.ts';
import { put, type Write } from '../platform/table/writes.ts';
import { type KeyedRequest, keyedRequests } from './keyed-request.ts';
import { Store } from './store.ts';

const MOST_WRITES = 100;

/**
 * Marks the request in the first commit of its work. After a crash, the mark says whether running the work again is
 * safe; and a run whose key was taken over fails that commit, so it can change nothing.
 */
export class MarkingStore extends Store {
  #mark: Write | null;
  #turn: Promise<unknown> = Promise.resolve();

  constructor(table: Table, tenantId: TenantId, request: KeyedRequest) {
    super(table, tenantId);
    this.#mark = put(keyedRequests, { ...request, changedSomething: true });
  }

  override commit(writes: Write[]): Promise<void> {
    if (!this.#mark || writes.length === 0) return super.commit(writes);
    // Commits made side by side would conflict over the mark, so they take turns.
    const done = this.#turn.then(async () => {
      const fits = writes.length < MOST_WRITES;
      const mark = this.#mark;
      if (mark) await super.commit(fits ? [...writes, mark] : [mark]);
      this.#mark = null;
      if (!mark || !fits) await super.commit(writes);
    });
    this.#turn = done.catch(() => {});
    return done;
  }
}
