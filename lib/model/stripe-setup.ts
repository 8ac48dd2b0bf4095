import type { Instant } from '../platform/calendar.ts';
import { DAY, elapsed } from '../platform/calendar.ts';
import type { SetupProblem, Tenant } from './tenant.ts';

// How far Dues can reach a tenant's Stripe accounts.

/** Until then a disconnection may be a slip, and renewals wait for it to be mended. */
const CUT_OFF_AFTER = 7 * DAY;

/** The account has been disconnected for so long that no more renewals are expected of it. */
export const isCutOff = ({ stripeTrouble: trouble }: Tenant, now: Instant): boolean =>
  trouble?.problem === 'DISCONNECTED' && elapsed(trouble.since, now) >= CUT_OFF_AFTER;

/** A former account that is disconnected. Dues will hear nothing more from it. */
export const isLost = ({ formerStripeAccounts = [] }: Tenant, account: string): boolean =>
  formerStripeAccounts.some((former) => former.account === account && former.disconnected);

export const problemAt = ({ stripeAccountId, stripeTrouble }: Tenant, account: string): SetupProblem | null =>
  (account === stripeAccountId && stripeTrouble?.problem) || null;

export function withFormerAccount(tenant: Tenant, account: string, disconnected: boolean): Tenant {
  const others = (tenant.formerStripeAccounts ?? []).filter((former) => former.account !== account);
  return { ...tenant, formerStripeAccounts: [...others, { account, disconnected }] };
}

/** What lapsed while the account was cut off stays lapsed. */
export const withProblem = (tenant: Tenant, problem: SetupProblem | null, now: Instant): Tenant => ({
  ...tenant,
  stripeTrouble: problem && { problem, since: now },
  ...(isCutOff(tenant, now) && { renewableSince: now }),
});
