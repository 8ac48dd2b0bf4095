import type { Event } from '../../model/event.ts';
import { noteFormerAccount } from '../stripe-setup/former-accounts.ts';
import type { Step } from './run.ts';

type AccountChange = { changes?: { stripeAccountId?: { from: string | null } } };

/** Release 0.1.0 noted a change of Stripe account only in the audit log. Each tenant's is searched once. */
export const findFormerAccounts: Step = async ({ context }, cursor) => {
  const neverEdited = context.tenant.version === 1;
  if (neverEdited) return null;
  const { data, nextCursor } = await context.store.page<Event>(
    { index: 'list', partitions: [['EVENTS']] },
    { limit: 1000, cursor: cursor ?? undefined },
  );
  for (const event of data) {
    const left = event.type === 'TENANT_UPDATED' && (event.data as AccountChange).changes?.stripeAccountId?.from;
    if (left) await noteFormerAccount(context, left);
  }
  return nextCursor;
};
