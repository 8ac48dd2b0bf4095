import { MEMBER_STATUSES } from '../../model/member.ts';
import { isOnShow } from '../../model/plan.ts';
import { statusListing } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { allPlans } from '../../store/plan-items.ts';
import type { Listing } from '../../store/store.ts';
import { appLink } from '../accounts/app-link.ts';

export const SETUP_STEPS = ['DETAILS', 'PAYMENTS', 'PLAN', 'FIRST_SALE', 'MEMBERS'] as const;
type Step = (typeof SETUP_STEPS)[number];

/** Worked out from what the club has, so no step is ever ticked by hand. */
export async function readSetup(context: Context) {
  const { tenant, store } = context;
  const hasAny = async (listing: Listing) => (await store.page(listing, { limit: 1 })).data.length > 0;
  const [plans, hasMembers, hasSold] = await Promise.all([
    allPlans(store),
    hasAny(statusListing('MEMBERS', MEMBER_STATUSES)),
    hasAny(statusListing('INVOICES', ['PAID'])),
  ]);
  const done: Record<Step, boolean> = {
    DETAILS: Boolean(tenant.defaultCurrency && tenant.address),
    PAYMENTS: tenant.stripeAccountId !== null && !tenant.stripeTrouble,
    PLAN: plans.some(isOnShow),
    MEMBERS: hasMembers,
    FIRST_SALE: hasSold,
  };
  return {
    steps: SETUP_STEPS.map((name) => ({ name, done: done[name] })),
    complete: SETUP_STEPS.every((name) => done[name]),
    joinUrl: tenant.selfSignup ? appLink(context, '/membership/plans') : null,
  };
}
