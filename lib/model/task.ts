import type { Instant } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import type { Money } from '../platform/money.ts';

export const taskPriorities = {
  CANCELLATION_REVIEW: 'LOW',
  CANCELLATION_REQUEST: 'URGENT',
  APPLICATION: 'HIGH',
  FREEZE_REQUEST: 'HIGH',
  PAYMENT_FAILED: 'HIGH',
  MANUAL_REFUND: 'HIGH',
  REFUND_FAILED: 'HIGH',
  DISPUTE: 'URGENT',
  RECONCILIATION: 'URGENT',
  STRIPE_SETUP: 'URGENT',
  STRIPE_ACTION: 'URGENT',
  MAIL_SETUP: 'URGENT',
} as const;

export type TaskKind = keyof typeof taskPriorities;

/** Something for staff to look at. */
export interface Task {
  kind: 'task';
  version: number;
  id: Id<'task'>;
  taskKind: TaskKind;
  /** The id of the subscription, invoice, request or Stripe object that it is about. */
  about: string;
  amount: Money | null;
  note: string | null;
  completedAt: Instant | null;
  createdAt: Instant;
}

export const TASK_STATUSES = ['OPEN', 'DONE'] as const;

export const taskStatus = ({ completedAt }: Task) => (completedAt ? 'DONE' : 'OPEN');
