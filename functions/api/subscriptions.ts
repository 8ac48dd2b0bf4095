import * as z from 'zod';
import { SUBSCRIPTION_STATUSES } from '../../lib/model/subscription.ts';
import { date, id, pageOf, pageQuery, pageView } from '../../lib/platform/http/fields.ts';
import { cancelAtOnce } from '../../lib/rules/contracts/leave-early.ts';
import { freezeAs, resumeAs } from '../../lib/rules/contracts/member-freeze.ts';
import { cancelAtPeriodEnd, undoCancellation } from '../../lib/rules/subscriptions/leave.ts';
import { sellerIn } from '../../lib/use-cases/access/desk-limits.ts';
import { ADMINS, FRONT_DESK, memberInView, ownMemberId, STAFF } from '../../lib/use-cases/access/permit.ts';
import { OpenAccount } from '../../lib/use-cases/accounts/open-account.ts';
import { openSubscription } from '../../lib/use-cases/subscriptions/act-on-subscription.ts';
import { buyPlan } from '../../lib/use-cases/subscriptions/buy-plan.ts';
import { listSubscriptions } from '../../lib/use-cases/subscriptions/list-subscriptions.ts';
import { verifySubscription } from '../../lib/use-cases/subscriptions/verify.ts';
import { route } from '../wiring/route.ts';
import { payingFields, payingSchema, payingView } from './paying-schemas.ts';
import { subscriptionAction } from './subscription-action.ts';
import { openSubscriptionView, reasonField, subscriptionSchema, subscriptionView } from './subscription-schemas.ts';

const params = z.object({ id: id('sub') });
const dryRun = z.boolean().optional().describe('Changes nothing, and answers with the subscription as it would be.');
const reasonBody = z.strictObject({ reason: reasonField }).meta({ examples: [{ reason: 'Moving away' }] });

export const subscriptionRoutes = [
  route({
    name: 'buyPlan',
    method: 'POST',
    path: '/membership-subscriptions',
    summary: 'Buy a plan of any type',
    roles: [...FRONT_DESK, 'MEMBER'],
    body: z.strictObject({
      membershipPlanId: id('plan'),
      memberId: id('mem').optional(),
      autoRenew: z.boolean().optional(),
      startDate: date().optional(),
      ...payingFields,
    }),
    rate: 'paying',
    response: payingSchema,
    status: 201,
    async handle(context, { body }) {
      const open = await OpenAccount.of(context, body.memberId ?? ownMemberId(context.caller));
      return payingView(await buyPlan(open, body.membershipPlanId, { ...body, ...sellerIn(context) }));
    },
  }),
  route({
    name: 'listSubscriptions',
    method: 'GET',
    path: '/membership-subscriptions',
    summary: 'List subscriptions, newest first',
    roles: [...STAFF, 'MEMBER'],
    query: z.strictObject({
      ...pageQuery,
      memberId: id('mem').optional(),
      membershipPlanId: id('plan').optional(),
      status: z.enum(SUBSCRIPTION_STATUSES).optional(),
    }),
    response: pageOf(subscriptionSchema),
    async handle(context, { query }) {
      const filter = {
        memberId: memberInView(context, query.memberId),
        planId: query.membershipPlanId,
        statuses: query.status && [query.status],
      };
      return pageView(await listSubscriptions(context, filter, query), query, subscriptionView);
    },
  }),
  route({
    name: 'getSubscription',
    method: 'GET',
    path: '/membership-subscriptions/{id}',
    summary: 'Read a subscription',
    roles: [...STAFF, 'MEMBER'],
    params,
    response: subscriptionSchema,
    handle: async (context, { params: { id } }) => openSubscriptionView(await openSubscription(context, id), id),
  }),
  route({
    name: 'verifySubscription',
    method: 'POST',
    path: '/membership-subscriptions/{id}/verify',
    summary: 'After the return from Checkout or the card portal, ask Stripe now instead of waiting for the webhook',
    roles: [...FRONT_DESK, 'MEMBER'],
    dependants: true,
    params,
    body: z.strictObject({}),
    rate: 'card',
    response: subscriptionSchema,
    handle: async (context, { params: { id } }) => openSubscriptionView(await verifySubscription(context, id), id),
  }),
  subscriptionAction({
    name: 'freezeSubscription',
    action: 'freeze',
    summary:
      "Freeze a membership from startsOn until resumeOn, or until its allowance runs out. Members may if the plan's memberFreeze lets them",
    roles: [...FRONT_DESK, 'MEMBER'],
    rate: 'cancellation',
    body: z
      .strictObject({ startsOn: date().nullish(), resumeOn: date().nullish(), reason: reasonField, dryRun })
      .meta({ examples: [{ resumeOn: '2027-03-20' }] }),
    rule: ({ startsOn, resumeOn, reason }, caller) =>
      freezeAs(caller, { startsOn: startsOn ?? undefined, resumeOn: resumeOn ?? undefined, reason }),
  }),

  subscriptionAction({
    name: 'resumeSubscription',
    action: 'resume',
    summary: 'End a freeze today, or withdraw one that is planned or asked for',
    roles: [...FRONT_DESK, 'MEMBER'],
    body: z.strictObject({}),
    rule: (_, caller) => resumeAs(caller),
  }),

  subscriptionAction({
    name: 'cancelAtPeriodEnd',
    action: 'cancel-at-period-end',
    rate: 'cancellation',
    summary: 'Leave when the paid period ends, or the first one after any commitment and notice',
    roles: [...ADMINS, 'MEMBER'],
    dependants: true,
    body: reasonBody.extend({ dryRun }).meta({ examples: [{ reason: 'Moving away' }] }),
    rule:
      ({ reason }) =>
      (account, subscription, facts) =>
        cancelAtPeriodEnd(account, subscription, reason, facts),
  }),
  subscriptionAction({
    name: 'reactivateSubscription',
    action: 'reactivate',
    rate: 'cancellation',
    summary: 'Undo a cancellation at period end',
    roles: [...ADMINS, 'MEMBER'],
    body: reasonBody,
    rule: () => undoCancellation,
  }),
  subscriptionAction({
    name: 'cancelSubscription',
    action: 'cancel',
    rate: 'cancellation',
    summary: 'Leave at once, with no refund',
    roles: [...ADMINS, 'MEMBER'],
    dependants: true,
    body: reasonBody,
    rule:
      ({ reason }, caller) =>
      (account, subscription, facts) =>
        cancelAtOnce(account, subscription, reason, caller, facts),
  }),
];
