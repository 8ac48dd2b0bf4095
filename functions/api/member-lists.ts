import * as z from 'zod';
import { planOf } from '../../lib/model/account.ts';
import { MEMBER_STATUSES } from '../../lib/model/member.ts';
import { STANDINGS, type Standing } from '../../lib/model/standing.ts';
import { SUBSCRIPTION_STATUSES } from '../../lib/model/subscription.ts';
import {
  answerSchema,
  currency,
  id,
  pageOf,
  pageQuery,
  pageView,
  queryFlag,
  queryNumber,
  text,
} from '../../lib/platform/http/fields.ts';
import { toMajor } from '../../lib/platform/money.ts';
import type { MemberItem } from '../../lib/store/account-items.ts';
import { LIVE_STATUSES } from '../../lib/store/plan-holders.ts';
import { getPlan } from '../../lib/store/plan-items.ts';
import { type PermittedContext, STAFF } from '../../lib/use-cases/access/permit.ts';
import { OpenAccount } from '../../lib/use-cases/accounts/open-account.ts';
import { mailBlocksOf } from '../../lib/use-cases/mail/blocks.ts';
import { countMembers } from '../../lib/use-cases/members/count-members.ts';
import { listMembers, type Shown, shownAccounts } from '../../lib/use-cases/members/list-members.ts';
import { listSubscriptions } from '../../lib/use-cases/subscriptions/list-subscriptions.ts';
import { route } from '../wiring/route.ts';
import { mailBlockField, mailBlockView } from './mail-blocks.ts';
import { memberFields, memberView } from './member-schemas.ts';
import { planSchema } from './plan-schemas.ts';
import { planView } from './plan-view.ts';
import { subscriptionSchema, subscriptionView } from './subscription-schemas.ts';

const withPlanSchema = answerSchema('MemberWithPlan', () => ({
  ...memberFields(),
  mailBlock: mailBlockField(),
  membershipPlan: planSchema.nullable().optional().describe('Present with includePlan=true.'),
}));

/** How to show these members, after one batch for their mail blocks. */
async function viewer(context: PermittedContext, shown: Shown[], includePlan = false) {
  const blocks = await mailBlocksOf(
    context,
    shown.map(({ account }) => account.member),
  );
  return ({ account, facts }: Shown): z.output<typeof withPlanSchema> => {
    const member = {
      ...memberView(context, { account, facts }),
      mailBlock: mailBlockView(blocks.get(account.member.email)),
    };
    const plan = member.membershipPlanId && planOf(facts, member.membershipPlanId);
    return includePlan ? { ...member, membershipPlan: plan && planView(plan) } : member;
  };
}

const expiringWithin = queryNumber(0, 366).describe('Days. Those whose membership will not renew by itself.');
const absentFor = queryNumber(1, 3660).describe('Days. Those who may come in, and whose last visit is that long ago.');

const countsSchema = answerSchema('MemberCounts', () => ({
  total: z.number(),
  byStanding: z.object(Object.fromEntries(STANDINGS.map((one) => [one, z.number()])) as Record<Standing, z.ZodNumber>),
  expiring: z.number(),
  absent: z.number(),
  visitsToday: z.number(),
  owed: z.array(z.object({ currency: currency(), amount: z.number() })),
  complete: z.boolean().describe('False while a large club is being upgraded, when only some members are counted.'),
}));

export const memberListRoutes = [
  route({
    name: 'listMembers',
    method: 'GET',
    path: '/members',
    summary: 'List or filter members, or search by the words of a name, the email, member number or phone',
    roles: STAFF,
    query: z.strictObject({
      ...pageQuery,
      search: text(0, 254).optional(),
      status: z.enum(MEMBER_STATUSES).optional(),
      standing: z.enum(STANDINGS).optional(),
      expiringWithin: expiringWithin.optional(),
      absentFor: absentFor.optional(),
      includePlan: queryFlag().optional(),
    }),
    response: pageOf(withPlanSchema),
    async handle(context, { query }) {
      const page = await listMembers(context, query, query);
      return pageView(page, query, await viewer(context, page.data, query.includePlan));
    },
  }),
  route({
    name: 'countMembers',
    method: 'GET',
    path: '/member-counts',
    summary: 'Count the members that each filter of the list finds, and add up what they owe',
    roles: STAFF,
    query: z.strictObject({ expiringWithin: expiringWithin.default(14), absentFor: absentFor.default(21) }),
    response: countsSchema,
    async handle(context, { query }) {
      const { owed, ...counts } = await countMembers(context, query);
      return { ...counts, owed: owed.map(({ minor, currency }) => ({ currency, amount: toMajor(minor, currency) })) };
    },
  }),
  route({
    name: 'getMember',
    method: 'GET',
    path: '/members/{id}',
    summary: 'Read a member',
    roles: [...STAFF, 'MEMBER'],
    params: z.object({ id: id('mem') }),
    query: z.strictObject({ includePlan: queryFlag().optional() }),
    response: withPlanSchema,
    async handle(context, { params, query }) {
      const open = await OpenAccount.of(context, params.id);
      return (await viewer(context, [open], query.includePlan))(open);
    },
  }),
  route({
    name: 'listPlanMembers',
    method: 'GET',
    path: '/membership-plans/{id}/members',
    summary: "List a plan's members, one row for each live subscription, newest first",
    roles: STAFF,
    params: z.object({ id: id('plan') }),
    query: z.strictObject({ ...pageQuery, status: z.enum(SUBSCRIPTION_STATUSES).optional() }),
    response: pageOf(answerSchema('PlanMember', () => ({ ...memberFields(), subscription: subscriptionSchema }))),
    async handle(context, { params, query }) {
      const { id: planId } = await getPlan(context.store, params.id);
      const statuses = query.status ? [query.status] : LIVE_STATUSES;
      const page = await listSubscriptions(context, { memberId: null, planId, statuses }, query);
      const shown = await shownAccounts(
        context,
        page.data.map(({ member }) => member as MemberItem),
      );
      const data = page.data.flatMap((holding) => {
        const { account, facts } = shown.find(({ account }) => account.member.id === holding.member.id) ?? {};
        if (!account || !facts) return [];
        const member = memberView(context, { account, facts });
        return [{ ...member, subscription: subscriptionView(holding) }];
      });
      return pageView({ ...page, data }, query, (row) => row);
    },
  }),
];
