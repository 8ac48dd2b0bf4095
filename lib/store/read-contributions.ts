import type { AccountRecord } from '../model/account.ts';
import { serial } from '../model/account.ts';
import type { Entry } from '../model/figures.ts';
import type { Member } from '../model/member.ts';
import type { Refund } from '../model/refund.ts';
import { dateAt } from '../platform/calendar.ts';
import { memberRecordId } from '../platform/ids.ts';
import type { Collection, Key } from '../platform/table/collection.ts';
import { contributionOf } from '../rules/reports/contribution.ts';
import { memberListing } from './account-items.ts';
import { events } from './event-items.ts';
import type { Store } from './store.ts';

const anyItem: Collection<AccountRecord | Member, Key> = { key: (key) => key };

/** What each of these items adds to the totals now. One that is gone adds nothing. */
export async function readContributions(store: Store, sources: Key[], timeZone: string): Promise<Entry[][]> {
  const items = await store.getEach(anyItem, sources);
  const firstEvents = await store.getEach(
    events,
    items.flatMap((item) => (item?.kind === 'member' ? [{ id: memberRecordId('evt', item.id, serial(0, 0)) }] : [])),
  );
  const signedUp = new Set<string | null>(
    firstEvents.map((first) =>
      first?.type === 'MEMBER_CREATED' && first.data.source === 'SIGN_UP' ? first.memberId : null,
    ),
  );
  return Promise.all(
    items.map(async (item) => {
      if (!item) return [];
      const refunded = item.kind === 'invoice' && item.amountRefunded > 0;
      return contributionOf(item, {
        dayOf: (at) => dateAt(at, timeZone),
        refunds: refunded ? await store.all<Refund>(memberListing(item.memberId, 'ref')) : [],
        signedUp: signedUp.has(item.id),
      });
    }),
  );
}
