import * as z from 'zod';
import { SUBSCRIPTION_STATUSES } from '../../lib/model/subscription.ts';
import { answerSchema, date, id, webUrl } from '../../lib/platform/http/fields.ts';
import type { Id } from '../../lib/platform/ids.ts';
import { withdrawChange } from '../../lib/rules/plan-changes/scheduled-change.ts';
import type { ChangeKind } from '../../lib/rules/plan-changes/timing.ts';
import { renewalStatus } from '../../lib/rules/renewals/renewal-status.ts';
import { chooseAutoRenew } from '../../lib/rules/renewals/switch-auto-renew.ts';
import { ACCESS_LEVELS } from '../../lib/rules/subscriptions/access.ts';
import { requireMembership } from '../../lib/rules/subscriptions/refusals.ts';
import { sellerIn } from '../../lib/use-cases/access/desk-limits.ts';
import { ADMINS, FRONT_DESK, ownMemberId, type PermittedContext } from '../../lib/use-cases/access/permit.ts';
import { OpenAccount } from '../../lib/use-cases/accounts/open-account.ts';
import { openPortal } from '../../lib/use-cases/payments/portal.ts';
import { actOnSubscription, type SubscriptionRule } from '../../lib/use-cases/subscriptions/act-on-subscription.ts';
import { changeMembershipPlan, renewMembership } from '../../lib/use-cases/subscriptions/pay-for-membership.ts';
import { type Route, route } from '../wiring/route.ts';
import { quoteSchema, quoteView } from './invoice-schemas.ts';
import { payingFields, payingSchema, payingView } from './paying-schemas.ts';
import { openSubscriptionView, subscriptionSchema } from './subscription-schemas.ts';

const roles = [...FRONT_DESK, 'MEMBER' as const];
const notTheDesk = [...ADMINS, 'MEMBER' as const];
const memberParams = z.object({ id: id('mem') });

const openMember = (context: PermittedContext, memberId: Id<'mem'> | undefined) =>
  OpenAccount.of(context, memberId ?? ownMemberId(context.caller));

async function actOnMembership(open: OpenAccount, rule: SubscriptionRule) {
  const { id } = requireMembership(open.account);
  return openSubscriptionView(await actOnSubscription(open, id, rule), id);
}

const renewalStatusSchema = answerSchema('RenewalStatus', () => ({
  status: z.enum(SUBSCRIPTION_STATUSES).nullable().describe('Null for a member who has never had a membership.'),
  access: z.enum(ACCESS_LEVELS),
  currentPeriodEnd: date().nullable(),
  daysUntilExpiry: z.number().nullable().describe('Negative once the period has ended.'),
  graceEndsOn: date().nullable(),
  inRenewalWindow: z.boolean(),
  canRenew: z.boolean(),
  reason: z.string().nullable().describe('Why it cannot be renewed now.'),
  autoRenew: z.boolean(),
  quote: quoteSchema.nullable(),
}));

/** These exist twice: for the caller's own membership, and under a member's id. */
function renewalRoutes(base: string, suffix: string, params: z.ZodType<{ id?: Id<'mem'> }> | undefined): Route[] {
  return [
    route({
      name: `getRenewalStatus${suffix}`,
      method: 'GET',
      path: `${base}/renewal-status`,
      summary: 'See where the membership stands, and what renewing would cost',
      roles,
      params,
      response: renewalStatusSchema,
      async handle(context, { params }) {
        const { account, facts } = await openMember(context, params?.id);
        const { quote, ...status } = renewalStatus(account, facts);
        return { ...status, quote: quote && quoteView(quote) };
      },
    }),
    route({
      name: `renewMembership${suffix}`,
      method: 'POST',
      path: `${base}/renew`,
      summary: 'Renew by hand, or pay an unpaid renewal',
      roles,
      params,
      body: z
        .strictObject({ membershipPlanId: id('plan').optional(), ...payingFields })
        .meta({ examples: [{ payment: 'CARD' }] }),
      rate: 'paying',
      response: payingSchema,
      async handle(context, { params, body: { membershipPlanId: planId, ...body } }) {
        const open = await openMember(context, params?.id);
        return payingView(await renewMembership(open, planId, { ...body, ...sellerIn(context) }));
      },
    }),
    route({
      name: `setAutoRenew${suffix}`,
      method: 'PUT',
      path: `${base}/auto-renew`,
      summary: 'Switch automatic renewal on or off',
      roles: notTheDesk,
      dependants: ({ enabled }) => enabled !== true,
      params,
      body: z.strictObject({ enabled: z.boolean() }).meta({ examples: [{ enabled: false }] }),
      response: subscriptionSchema,
      handle: async (context, { params, body }) =>
        actOnMembership(await openMember(context, params?.id), (account, subscription, facts) =>
          chooseAutoRenew(account, subscription, body.enabled, facts, context),
        ),
    }),
  ];
}

const changeRoute = (name: string, action: string, kind: ChangeKind, summary: string) =>
  route({
    name,
    method: 'POST',
    path: `/members/{id}/membership/${action}`,
    summary,
    roles,
    params: memberParams,
    body: z.strictObject({ membershipPlanId: id('plan'), ...payingFields }),
    rate: 'paying',
    response: payingSchema,
    async handle(context, { params, body: { membershipPlanId: planId, ...body } }) {
      const open = await OpenAccount.of(context, params.id);
      return payingView(await changeMembershipPlan(open, planId, kind, { ...body, ...sellerIn(context) }));
    },
  });

export const membershipRoutes = [
  ...renewalRoutes('/membership', '', undefined),
  ...renewalRoutes('/members/{id}/membership', 'ForMember', memberParams),
  changeRoute('changePlan', 'change-plan', 'ANY', 'Change plan: at once with proration, or at the renewal'),
  changeRoute('scheduleDowngrade', 'schedule-downgrade', 'AT_RENEWAL', 'Change plan at the renewal'),
  changeRoute(
    'changeBillingPeriod',
    'change-billing-period',
    'BILLING_PERIOD',
    'Move to a plan with another billing period',
  ),
  route({
    name: 'withdrawScheduledChange',
    method: 'DELETE',
    path: '/members/{id}/membership/scheduled-change',
    summary: 'Withdraw a change of plan that is waiting',
    roles,
    params: memberParams,
    response: subscriptionSchema,
    handle: async (context, { params }) => actOnMembership(await OpenAccount.of(context, params.id), withdrawChange),
  }),
  route({
    name: 'openBillingPortal',
    method: 'POST',
    path: '/billing/portal',
    summary: "Get Stripe's page for changing card and address",
    roles: notTheDesk,
    body: z.strictObject({ returnUrl: webUrl().optional(), memberId: id('mem').optional() }).meta({ examples: [{}] }),
    rate: 'card',
    response: z.object({ url: z.string() }),
    handle: async (context, { body }) => ({
      url: await openPortal(await openMember(context, body.memberId), body.returnUrl),
    }),
  }),
];
