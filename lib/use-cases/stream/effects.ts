import type { Event, TenantEvent } from '../../model/event.ts';
import type { Plan } from '../../model/plan.ts';
import type { Tenant } from '../../model/tenant.ts';
import { type Id, isId, type TenantId } from '../../platform/ids.ts';
import type { Services } from '../../platform/services.ts';
import type { Document, Item } from '../../platform/table/collection.ts';
import { splitItemKey } from '../../platform/table/collection.ts';
import type { MemberItem } from '../../store/account-items.ts';
import { openItem } from '../../store/open-item.ts';
import { type BooksWork, booksWorkAfter } from '../books/books-work.ts';
import { documentOf } from '../mail/document-of.ts';
import { hasMail, mailQueue } from '../mail/mail-queue.ts';
import { noticesAfter, outboundQueue, triesAfter } from '../outbound/outbound-queue.ts';
import { type DueMessage, dueQueue } from '../renewals/due-queue.ts';
import { totalsQueue, totalsWorkAfter } from '../totals/totals-queue.ts';
import { familyWorkAfter } from './family-work.ts';

/** One item's change, as the table's stream reports it. */
export interface ItemChange {
  before: Item | null;
  after: Item | null;
}

/** What bears on the amount of a renewal, on whether there is one, or on when it is due. */
const RENEWAL_SETTINGS: (keyof Tenant)[] = [
  'taxRatePercent',
  'loyaltyTiers',
  'familyDiscounts',
  'features',
  'stripeAccountId',
  'timeZone',
];
const PRICE_FIELDS: (keyof Plan)[] = [
  'price',
  'discountPrice',
  'automaticDiscountPercentage',
  'automaticDiscountWhen',
  'grandfatherPricing',
  'taxInclusion',
  'joiningFee',
  'unpriced',
];

const changesAny = ({ data }: TenantEvent, fields: string[]) => fields.some((field) => field in Object(data.changes));

/** A mail that carries a document waits until the books hold it. */
function workBeforeMail(event: Event): BooksWork[] {
  const id = documentOf(event);
  const enter = id && (isId('inv', id) ? id : event.memberId);
  return enter ? [{ enter, thenMail: event.id }] : [];
}

/** Work that must not wait for the next sweep, or that the due index knows nothing of. */
function workAfter(tenantId: TenantId, event: Event): DueMessage[] {
  if (event.type === 'TENANT_UPDATED') return changesAny(event, RENEWAL_SETTINGS) ? [{ tenantId, planId: null }] : [];
  const repriced = event.type === 'PLAN_UPDATED' && changesAny(event, PRICE_FIELDS);
  if (repriced || event.type === 'PLAN_ARCHIVED' || event.type === 'PLAN_RESTORED') {
    const planId = event.data.planId as Id<'plan'>;
    return [
      { tenantId, planId },
      { tenantId, planId, waiters: true },
    ];
  }
  // Periods that waited for this debt are billed now, so that the desk sees all that is owed.
  if (event.type === 'INVOICE_PAID' && event.data.buysNothing && event.memberId)
    return [{ tenantId, memberId: event.memberId }];
  // A new card is tried at once on anything unpaid.
  return event.type === 'CARD_CHANGED' && (event.data.replaced || !event.data.savedAtCheckout) && event.memberId
    ? [{ tenantId, memberId: event.memberId }]
    : [];
}

function workAfterMember(tenantId: TenantId, change: ItemChange): DueMessage[] {
  if (change.after?.kind !== 'member') return [];
  const [before, after] = [change.before && openItem<MemberItem>(change.before), openItem<MemberItem>(change.after)];
  // Their name, email or address has just come to differ from what Stripe has.
  const toSend = after.stripeCustomer?.staleSince && !before?.stripeCustomer?.staleSince;
  return [...(toSend ? [{ tenantId, memberId: after.id }] : []), ...familyWorkAfter(tenantId, before, after)];
}

/** Queues whatever follows from committed changes. Every worker behind these queues is harmless when repeated. */
export async function queueEffects({ enqueue, now }: Services, changes: ItemChange[]): Promise<void> {
  const located = changes.flatMap(({ before, after }) => {
    const item = after ?? before;
    const location = item && splitItemKey(item);
    return location ? [{ ...location, before, after }] : [];
  });
  const events = located.flatMap(({ tenantId, before, after }) => {
    const isNewEvent = !before && after && openItem<Document>(after).kind === 'event';
    return isNewEvent ? [{ tenantId, event: openItem<Event>(after) }] : [];
  });

  const mails = events.filter(({ event }) => hasMail(event));

  await Promise.all([
    enqueue(
      mailQueue,
      mails.filter(({ event }) => !documentOf(event)).map(({ tenantId, event }) => ({ tenantId, eventId: event.id })),
    ),
    enqueue(dueQueue, [
      ...events.flatMap(({ tenantId, event }) => workAfter(tenantId, event)),
      ...located.flatMap(({ tenantId, ...change }) => workAfterMember(tenantId, change)),
    ]),
    enqueue(outboundQueue, [
      ...events.flatMap(({ tenantId, event }) => noticesAfter(tenantId, event)),
      ...located.flatMap(({ tenantId, after }) => triesAfter(tenantId, after, now())),
    ]),
    enqueue(totalsQueue, [
      ...located.flatMap(({ tenantId, key, before, after }) =>
        [...booksWorkAfter(before, after), ...totalsWorkAfter(key, before, after)].map((work) => ({
          tenantId,
          ...work,
        })),
      ),
      ...mails.flatMap(({ tenantId, event }) => workBeforeMail(event).map((work) => ({ tenantId, ...work }))),
    ]),
  ]);
}
