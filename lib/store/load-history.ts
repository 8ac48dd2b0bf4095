import type { AccountRecord } from '../model/account.ts';
import type { AccountEvent } from '../model/event.ts';
import type { Member } from '../model/member.ts';
import { isLive, isPack } from '../model/subscription.ts';
import type { History } from '../rules/upgrades/history.ts';
import type { Loaded } from './load-account.ts';
import { loadMore } from './load-account.ts';
import type { Store } from './store.ts';

/** Keeps the commit that opens a ledger within one transaction. */
const MOST_SPENT_PACKS = 50;

/** A member's whole history, and the account with whatever of it opening the ledgers may change. */
export async function loadHistory(store: Store, loaded: Loaded): Promise<{ loaded: Loaded; history: History }> {
  const items = await store.all<AccountRecord | AccountEvent | Member>({ partitions: [['MEMBER', loaded.member.id]] });
  const subscriptions = items.filter((item) => item.kind === 'subscription');
  const history = {
    subscriptions,
    invoices: items.filter((item) => item.kind === 'invoice').toSorted((a, b) => a.number - b.number),
    refunds: items.filter((item) => item.kind === 'refund'),
    events: items.filter((item) => item.kind === 'event'),
  };
  const openTasks = items.filter((item) => item.kind === 'task').filter(({ completedAt }) => !completedAt);
  // The last pack tells a member whose packs have run out from one who never had any.
  const lastPack = subscriptions.filter((pack) => isPack(pack) && pack.periods.length > 0).slice(-1);
  const ids = [...subscriptions.filter(isLive).slice(-MOST_SPENT_PACKS), ...lastPack, ...openTasks].map(({ id }) => id);
  return { loaded: await loadMore(store, loaded, ids, []), history };
}
