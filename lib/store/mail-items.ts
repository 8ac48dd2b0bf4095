import type { Instant } from '../platform/calendar.ts';
import { DAY, later } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';

/** One event's mail to one address. It outlives any message that could ask for the mail again. */
export interface Delivery {
  kind: 'delivery';
  version: number;
  eventId: Id<'evt'>;
  recipient: string;
  status: 'SENDING' | 'SENT' | 'REJECTED';
  at: Instant;
}

export const deliveries: Collection<Delivery, Pick<Delivery, 'eventId' | 'recipient'>> = {
  key: ({ eventId, recipient }) => ({ partition: ['MAIL', eventId], sort: [recipient] }),
  expiresAt: ({ at }) => later(at, 60 * DAY),
};
