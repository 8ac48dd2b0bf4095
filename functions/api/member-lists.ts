import * as z from 'zod';
import type { Account } from '../../lib/model/account.ts';
import { MEMBER_STATUSES } from '../../lib/model/member.ts';
import { SUBSCRIPTION_STATUSES } from '../../lib/model/subscription.ts';
import { answerSchema, id, pageOf, pageQuery, pageView, queryFlag, text } from '../../lib/platform/http/fields.ts';
import type { MemberItem } from '../../lib/store/account-items.ts';
import { todayIn } from '../../lib/store/context.ts';
import { LIVE_STATUSES } from '../../lib/store/plan-holders.ts';
import { getPlan, plans } from '../../lib/store/plan-items.ts';
import { type PermittedContext, STAFF } from '../../lib/use-cases/access/permit.ts';
import { OpenAccount } from '../../lib/use-cases/accounts/open-account.ts';
import { mailBlocksOf } from '../../lib/use-cases/mail/blocks.ts';
import { listMembers, withMemberships } from '../../lib/use-cases/members/list-members.ts';
import { listSubscriptions } from '../../lib/use-cases/subscriptions/list-subscriptions.ts';
import { route } from '../wiring/route.ts';
import { mailBlockField, mailBlockView } from './mail-blocks.ts';
import { memberFields, memberView, notesView } from './member-schemas.ts';
import { planSchema } from './plan-schemas.ts';
import { planView } from './plan-view.ts';
import { subscriptionSchema, subscriptionView } from './subscription-schemas.ts';

const withPlanSchema = answerSchema('MemberWithPlan', () => ({
  ...memberFields(),
  mailBlock: mailBlockField(),
  membershipPlan: planSchema.nullable().optional().describe('Present with includePlan=true.'),
}));

/** How to show these members, after one batch for their mail blocks, and one for their plans if those are asked for. */
async function viewer(context: PermittedContext, accounts: Account[], includePlan = false) {
  const facts = { tenant: context.tenant, today: todayIn(context) };
  const ids = includePlan ? accounts.flatMap((account) => memberView(account, facts).membershipPlanId ?? []) : [];
  const [held, blocks] = await Promise.all([
    context.store.getEach(
      plans,
      ids.map((id) => ({ id })),
    ),
    mailBlocksOf(
      context,
      accounts.map(({ member }) => member),
    ),
  ]);
  return (account: Account): z.output<typeof withPlanSchema> => {
    const member = {
      ...memberView(account, facts),
      ...notesView(context, account.member),
      mailBlock: mailBlockView(blocks.get(account.member.email)),
    };
    const plan = held.find((plan) => plan?.id === member.membershipPlanId);
    return includePlan ? { ...member, membershipPlan: plan ? planView(plan) : null } : member;
  };
}

export const memberListRoutes = [
  route({
    name: 'listMembers',
    method: 'GET',
    path: '/members',
    summary: 'List members, or search by the start of a first name, last name or email',
    roles: STAFF,
    query: z.strictObject({
      ...pageQuery,
      search: text(0, 254).optional(),
      status: z.enum(MEMBER_STATUSES).optional(),
      includePlan: queryFlag().optional(),
    }),
    response: pageOf(withPlanSchema),
    async handle(context, { query }) {
      const page = await listMembers(context.store, query, query);
      return pageView(page, query, await viewer(context, page.data, query.includePlan));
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
      const { account } = await OpenAccount.of(context, params.id);
      return (await viewer(context, [account], query.includePlan))(account);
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
      const accounts = await withMemberships(
        context.store,
        page.data.map(({ member }) => member as MemberItem),
      );
      const data = page.data.flatMap((holding, n) =>
        accounts[n]
          ? [
              {
                ...memberView(accounts[n], holding.facts),
                ...notesView(context, accounts[n].member),
                subscription: subscriptionView(holding),
              },
            ]
          : [],
      );
      return pageView({ ...page, data }, query, (row) => row);
    },
  }),
];
