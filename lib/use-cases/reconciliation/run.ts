import type { Instant } from '../../platform/calendar.ts';
import { later } from '../../platform/calendar.ts';
import { parseId, type TenantId, tenantTag } from '../../platform/ids.ts';
import type { Queue } from '../../platform/queues.ts';
import type { Context } from '../../store/context.ts';
import { allTenantIds } from '../../store/directory.ts';
import type { Stretch } from '../../stripe/listings.ts';

export type StepName =
  'FORMER_ACCOUNTS' | 'STRIPE_PAYMENTS' | 'STRIPE_INVOICES' | 'OWN_PAYMENTS' | 'REFUNDS' | 'DISPUTES' | 'UNBILLED';

export interface Restore {
  /** The moment that the table went back to. */
  restoredTo: Instant;
  /** When renewals stopped running on the old table. */
  billedUntil: Instant;
}

export interface Position {
  from: Instant;
  step: StepName;
  cursor: string | null;
  /** The tenant's present account, when it is left out. */
  account?: string;
  /** Former accounts are looked for, and compared from the tenant's first day. */
  firstSearch?: boolean;
}

/** One page of one tenant's comparison. Each page queues the next, so a tenant's calls to Stripe go one at a time. */
export interface ReconcileMessage {
  tenantId: TenantId;
  /** Makes it the catch-up after a restore. */
  restore: Restore | null;
  to: Instant;
  /** Absent in the first message. */
  position?: Position;
}

export const reconcileQueue: Queue<ReconcileMessage> = { name: 'reconciliation', groupOf: ({ tenantId }) => tenantId };

export interface Run extends Pick<ReconcileMessage, 'restore' | 'to'> {
  context: Context;
  stripeAccount: string;
  from: Instant;
}

/** Does one page, and answers with the cursor of the next, or null after the last. */
export type Step = (run: Run, cursor: string | null) => Promise<string | null>;

/** Those of the ids in Stripe's metadata that are another tenant's, which has the account now or had it before. */
export async function ofOtherTenants({ context }: Run, ids: (string | null)[]): Promise<Set<string | null>> {
  const tagOf = (id: string | null) => parseId(id ?? '')?.tag ?? '';
  const foreign = ids.filter((id) => tagOf(id) && tagOf(id) !== tenantTag(context.tenant.id));
  const tags = foreign.length > 0 ? (await allTenantIds(context.services.table)).map(tenantTag) : [];
  return new Set(foreign.filter((id) => tags.includes(tagOf(id))));
}

/** What to list at Stripe. `lookBack` starts it earlier. */
export const stretchOf = ({ stripeAccount, from, to }: Run, cursor: string | null, lookBack = 0): Stretch => ({
  account: stripeAccount,
  from: later(from, -lookBack),
  to,
  cursor,
});
