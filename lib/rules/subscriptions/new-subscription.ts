import { type Account, type Facts, nextId } from '../../model/account.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';

export function newSubscription(account: Account, plan: Plan, { now }: Facts): Subscription {
  return {
    kind: 'subscription',
    version: 0,
    id: nextId(account, 'sub'),
    memberId: account.member.id,
    planId: plan.id,
    planType: plan.type,
    billedBy: 'DUES',
    currency: plan.currency,
    priceAtPurchase: plan.price,
    state: { status: 'PENDING' },
    periods: [],
    paidPeriodCount: 0,
    invoicesSinceLastPeriod: 0,
    startDate: null,
    memberSince: null,
    anchorDay: 1,
    autoRenew: false,
    trial: null,
    promo: null,
    cancelAtPeriodEnd: null,
    scheduledPlanId: null,
    freezes: [],
    notice: null,
    toldPrice: null,
    noticedThrough: null,
    toldPlanEnds: false,
    renewedAt: null,
    createdAt: now,
  };
}
