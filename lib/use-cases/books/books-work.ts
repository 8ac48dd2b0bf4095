import type { AccountRecord } from '../../model/account.ts';
import { isDocumented, isOnItsWay, paymentOf } from '../../model/invoice.ts';
import { worth } from '../../model/lots.ts';
import { currenciesOf, ledgerIn, type Member } from '../../model/member.ts';
import type { Tenant } from '../../model/tenant.ts';
import { type Id, memberIdOf } from '../../platform/ids.ts';
import type { Item } from '../../platform/table/collection.ts';
import type { Backlog } from '../../store/book-items.ts';
import { openItem } from '../../store/open-item.ts';

/** Enter one invoice, or all of one member's records, or take the backlog a step on. `thenMail` waits for that. */
export type BooksWork = { enter: Id<'inv'> | Id<'mem'> | 'BACKLOG'; thenMail?: Id<'evt'> };

type Stored = AccountRecord | Backlog | Member | Tenant;

const creditedTo = (doc: Stored | null | undefined) =>
  doc?.kind === 'member' ? worth(currenciesOf(doc).flatMap((currency) => ledgerIn(doc, currency).credited ?? [])) : 0;

/** What the books need after one item's change. */
export function booksWorkAfter(before: Item | null, after: Item | null): BooksWork[] {
  const [old, doc] = [before, after].map((item) => item && openItem<Stored>(item));
  if (doc?.kind === 'backlog') return doc.done ? [] : [{ enter: 'BACKLOG' }];
  if (doc?.kind === 'tenant') return before && doc.predatesBooks ? [{ enter: 'BACKLOG' }] : [];
  if (doc?.kind === 'member') return creditedTo(doc) === creditedTo(old) ? [] : [{ enter: doc.id }];
  if (doc?.kind !== 'invoice' && doc?.kind !== 'refund') return [];
  const was = old?.kind === doc.kind ? old.state.status : null;
  const clears =
    old?.kind === 'invoice' && doc.kind === 'invoice' && isOnItsWay(paymentOf(old)) !== isOnItsWay(paymentOf(doc));
  if (was === doc.state.status && !clears) return [];
  if (doc.kind === 'invoice') return isDocumented(doc) ? [{ enter: doc.id }] : [];
  const memberId = memberIdOf(doc.id);
  return memberId ? [{ enter: memberId }] : [];
}
