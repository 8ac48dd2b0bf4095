import type { Instant } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { Money } from '../platform/money.ts';

export const REQUEST_STATUSES = ['PENDING', 'APPROVED', 'REJECTED'] as const;
export const REFUND_CHOICES = ['FULL', 'PRORATED', 'NONE'] as const;
export type RefundChoice = (typeof REFUND_CHOICES)[number];

/** A member's request to leave at once, usually with a refund. */
export interface CancellationRequest {
  kind: 'request';
  version: number;
  id: Id<'req'>;
  subscriptionId: Id<'sub'>;
  taskId: Id<'task'>;
  reason: string | null;
  refundRequested: boolean;
  state:
    | { status: 'PENDING' }
    | { status: 'APPROVED'; at: Instant; refund: Money | null; refundTaskId?: Id<'task'> }
    | { status: 'REJECTED'; at: Instant; note: string | null };
  createdAt: Instant;
}
