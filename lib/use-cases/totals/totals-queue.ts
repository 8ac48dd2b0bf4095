import type { AccountRecord } from '../../model/account.ts';
import { sameEntries } from '../../model/figures.ts';
import type { Tenant } from '../../model/tenant.ts';
import type { Id, TenantId } from '../../platform/ids.ts';
import type { Queue } from '../../platform/queues.ts';
import type { Item, Key } from '../../platform/table/collection.ts';
import { tableLayout } from '../../platform/table/layout.ts';
import { outlineOf } from '../../rules/reports/contribution.ts';
import { accountRecords, type MemberItem } from '../../store/account-items.ts';
import { openItem } from '../../store/open-item.ts';
import type { Editions } from '../../store/totals-items.ts';
import type { BooksWork } from '../books/books-work.ts';

/** Recount one item, or all of one member's, or take a rebuild a step on. */
export type TotalsWork = { key: Key } | { memberId: Id<'mem'> } | { rebuild: 'START' | 'CONTINUE' };

export type TotalsMessage = (TotalsWork | BooksWork) & { tenantId: TenantId };

export const totalsQueue: Queue<TotalsMessage> = { name: 'totals', groupOf: ({ tenantId }) => tenantId };

const outline = (item: Item | null) => (item ? outlineOf(openItem(item)) : []);

/** What the totals need after one item's change. */
export function totalsWorkAfter(key: Key, before: Item | null, after: Item | null): TotalsWork[] {
  const doc = after && openItem<AccountRecord | MemberItem | Tenant | Editions>(after);
  const moved = (attribute: string) => before !== null && before[attribute] !== after?.[attribute];
  const { list } = tableLayout.indexes;

  // Each step follows from the last one's commit. Lambda would stop a worker that queued its own steps, as a loop.
  if (doc?.kind === 'editions') return [{ rebuild: 'CONTINUE' }];
  if (doc?.kind === 'tenant') return moved('timeZone') ? [{ rebuild: 'START' }] : [];
  if (doc?.kind === 'refund') return doc.invoiceId ? [{ key: accountRecords.key({ id: doc.invoiceId }) }] : [];
  // A rebuild walks the list of members, and would miss one who moved in it from ahead to behind.
  if (doc?.kind === 'member' && (moved(list.partition) || moved(list.sort))) return [{ memberId: doc.id }];
  return sameEntries(outline(before), outline(after)) ? [] : [{ key }];
}
