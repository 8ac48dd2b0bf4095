import type Stripe from 'stripe';
import type { Instant } from '../../platform/calendar.ts';
import type { TenantId } from '../../platform/ids.ts';
import type { Queue } from '../../platform/queues.ts';
import { onAccount } from '../../platform/stripe.ts';
import type { Context } from '../../store/context.ts';

export type StepName = 'STRIPE_PAYMENTS' | 'STRIPE_INVOICES' | 'OWN_PAYMENTS' | 'REFUNDS' | 'DISPUTES' | 'UNBILLED';

export interface Restore {
  /** The moment that the table went back to. */
  restoredTo: Instant;
  /** When renewals stopped running on the old table. */
  billedUntil: Instant;
}

/** One page of one tenant's comparison. Each page queues the next, so a tenant's calls to Stripe go one at a time. */
export interface ReconcileMessage {
  tenantId: TenantId;
  /** Makes it the catch-up after a restore. */
  restore: Restore | null;
  to: Instant;
  /** Absent in the first message. */
  position?: { from: Instant; step: StepName; cursor: string | null };
}

export const reconcileQueue: Queue<ReconcileMessage> = { name: 'reconciliation', groupOf: ({ tenantId }) => tenantId };

export interface Run extends Pick<ReconcileMessage, 'restore' | 'to'> {
  context: Context;
  stripeAccount: string;
  from: Instant;
}

/** Does one page, and answers with the cursor of the next, or null after the last. */
export type Step = (run: Run, cursor: string | null) => Promise<string | null>;

/** Waits for the account's turn, and gives what one call needs. */
export async function stripeTurn({
  context: { services },
  stripeAccount,
}: Run): Promise<{ v1: Stripe['v1']; options: Stripe.RequestOptions }> {
  await services.paceStripe(stripeAccount);
  return { v1: (await services.stripe()).client.v1, options: onAccount(stripeAccount) };
}

export const pageAfter = (cursor: string | null) => ({ limit: 100, starting_after: cursor ?? undefined });

export const cursorAfter = ({ has_more, data }: { has_more: boolean; data: { id: string }[] }): string | null =>
  (has_more && data.at(-1)?.id) || null;
