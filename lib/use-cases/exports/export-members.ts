import { type Facts, latestMembership } from '../../model/account.ts';
import { payerOf } from '../../model/kin.ts';
import type { Member } from '../../model/member.ts';
import type { Plan } from '../../model/plan.ts';
import { bindingOf, isLive, paidThrough, planIdOn, type Subscription } from '../../model/subscription.ts';
import type { Page, PageRequest } from '../../platform/table/pages.ts';
import { isLeaving, lastOwedEnd } from '../../rules/contracts/binding.ts';
import { type Context, todayIn } from '../../store/context.ts';
import { allPlans } from '../../store/plan-items.ts';
import { listMembers } from '../members/list-members.ts';
import { type Columns, toCsv } from './csv.ts';

export interface ExportPart extends Pick<Page<unknown>, 'nextCursor'> {
  csv: string;
}

interface Row {
  member: Member;
  membership: Subscription | undefined;
  plan: Plan | undefined;
  facts: Facts;
}

const columns: Columns<Row> = {
  id: ({ member }) => member.id,
  externalId: ({ member }) => member.externalId,
  firstName: ({ member }) => member.firstName,
  lastName: ({ member }) => member.lastName,
  email: ({ member }) => member.email,
  phone: ({ member }) => member.phone,
  branchId: ({ member }) => member.branchId,
  status: ({ member }) => member.status,
  planName: ({ plan }) => plan?.name,
  membershipStartDate: ({ membership }) => membership?.startDate,
  membershipEndDate: ({ membership }) => membership && paidThrough(membership),
  membershipPriceAtPurchase: ({ membership }) =>
    membership && { amount: membership.priceAtPurchase, currency: membership.currency },
  currency: ({ membership }) => membership?.currency,
  memberSince: ({ membership }) => membership?.memberSince,
  subscriptionStatus: ({ membership }) => membership?.state.status,
  autoRenew: ({ membership }) => membership?.autoRenew,
  durationType: ({ plan }) => plan?.duration?.type,
  durationValue: ({ plan }) => plan?.duration?.value,
  planPrice: ({ plan }) => plan && { amount: plan.price, currency: plan.currency },
  lifetime: ({ plan }) => plan && plan.duration === null,
  commitmentEnd: ({ membership }) => membership && bindingOf(membership)?.commitmentEnd,
  noticeDays: ({ membership }) => (membership && bindingOf(membership)?.noticeDays) || null,
  earlyExitFee({ membership }) {
    const amount = membership && bindingOf(membership)?.earlyExitFee;
    return membership && typeof amount === 'number' ? { amount, currency: membership.currency } : null;
  },
  lastDay: ({ membership, facts }) =>
    membership && isLive(membership) && isLeaving(membership) ? lastOwedEnd(membership, facts) : null,
  payerId: ({ member }) => member.payerId,
  // It finds a payer who came in with another part of the export.
  payerEmail: ({ member, facts }) => member.payerId && payerOf(member, facts).email,
  dateOfBirth: ({ member }) => member.dateOfBirth,
  address: ({ member }) => member.address,
  emergencyContact: ({ member }) => member.emergencyContact,
  notes: ({ member }) => member.notes,
};

/** Every member by last name, each with the latest membership that began. */
export async function exportMembers(context: Context, request: PageRequest): Promise<ExportPart> {
  const { store } = context;
  const today = todayIn(context);
  const { data, nextCursor } = await listMembers(context, {}, request);
  const plans = new Map((await allPlans(store)).map((plan) => [plan.id, plan]));
  const rows = data.map(({ account, facts }): Row => {
    // A purchase that was never paid would come back from an import as a membership.
    const membership = account.member.membershipId ? latestMembership(account) : undefined;
    return { member: account.member, facts, membership, plan: membership && plans.get(planIdOn(membership, today)) };
  });
  return { csv: toCsv(columns, rows), nextCursor };
}
