import * as z from 'zod';
import { id } from '../../lib/platform/http/fields.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { OpenAccount } from '../../lib/use-cases/accounts/open-account.ts';
import { pursueAll } from '../../lib/use-cases/payments/pursue.ts';
import { openSubscription } from '../../lib/use-cases/subscriptions/act-on-subscription.ts';
import { linkStripeSubscription, takeOver } from '../../lib/use-cases/subscriptions/change-biller.ts';
import { route } from '../wiring/route.ts';
import { openSubscriptionView, subscriptionSchema } from './subscription-schemas.ts';

export const stripeBillingRoutes = [
  route({
    name: 'linkStripeSubscription',
    method: 'POST',
    path: '/members/{id}/stripe-subscription',
    summary: 'Give a member the membership that an existing Stripe subscription pays for',
    roles: ADMINS,
    params: z.object({ id: id('mem') }),
    body: z
      .strictObject({
        stripeSubscriptionId: z.string().regex(/^sub_\w{1,250}$/, 'must be the id of a Stripe subscription: sub_…'),
        membershipPlanId: id('plan').optional().describe("By default, the plan that has the subscription's price."),
      })
      .meta({ examples: [{ stripeSubscriptionId: 'sub_1Sample' }] }),
    response: subscriptionSchema,
    status: 201,
    async handle(context, { params, body }) {
      const open = await OpenAccount.of(context, params.id);
      const linked = await linkStripeSubscription(open, body.stripeSubscriptionId, body.membershipPlanId);
      await pursueAll(open);
      return openSubscriptionView(open, linked);
    },
  }),
  route({
    name: 'takeOverSubscription',
    method: 'POST',
    path: '/membership-subscriptions/{id}/take-over',
    summary: "End Stripe's subscription with its period, and have Dues bill from that day",
    roles: ADMINS,
    params: z.object({ id: id('sub') }),
    body: z.strictObject({}),
    response: subscriptionSchema,
    async handle(context, { params: { id } }) {
      const open = await openSubscription(context, id);
      await takeOver(open, id);
      return openSubscriptionView(open, id);
    },
  }),
];
