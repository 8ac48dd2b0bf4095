import * as z from 'zod';
import { recordOf } from '../../lib/model/account.ts';
import { id } from '../../lib/platform/http/fields.ts';
import { catchUpWithCalendar } from '../../lib/rules/accounts/agenda.ts';
import type { Rate } from '../../lib/store/rate-counter.ts';
import type { ForDependants } from '../../lib/use-cases/access/family-limits.ts';
import type { Audience } from '../../lib/use-cases/access/permit.ts';
import {
  actOnSubscription,
  openSubscription,
  type SubscriptionRule,
} from '../../lib/use-cases/subscriptions/act-on-subscription.ts';
import { route } from '../wiring/route.ts';
import { openSubscriptionView, subscriptionSchema, subscriptionView } from './subscription-schemas.ts';

interface Action<Body> {
  name: string;
  action: string;
  summary: string;
  roles: Audience[];
  dependants?: ForDependants;
  rate?: Rate;
  body: z.ZodType<Body>;
  rule(body: Body, caller: { asStaff: boolean }): SubscriptionRule;
}

/** A route that applies one rule to a subscription, and answers with the subscription. With `dryRun` nothing is stored. */
export const subscriptionAction = <Body extends object>({ action, rule, ...spec }: Action<Body>) =>
  route({
    ...spec,
    method: 'POST',
    path: `/membership-subscriptions/{id}/${action}`,
    params: z.object({ id: id('sub') }),
    response: subscriptionSchema,
    async handle(context, { params: { id }, body }) {
      const open = await openSubscription(context, id);
      if (!('dryRun' in body && body.dryRun))
        return openSubscriptionView(await actOnSubscription(open, id, rule(body, context)), id);
      const { facts } = open;
      const account = catchUpWithCalendar(open.account, facts);
      const after = rule(body, context)(account, recordOf(account, id), facts);
      return subscriptionView({ member: after.member, subscription: recordOf(after, id), facts });
    },
  });
