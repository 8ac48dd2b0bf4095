import * as z from 'zod';
import { id } from '../../lib/platform/http/fields.ts';
import type { Rate } from '../../lib/store/rate-counter.ts';
import type { Audience } from '../../lib/use-cases/access/permit.ts';
import {
  actOnSubscription,
  openSubscription,
  type SubscriptionRule,
} from '../../lib/use-cases/subscriptions/act-on-subscription.ts';
import { route } from '../wiring/route.ts';
import { openSubscriptionView, subscriptionSchema } from './subscription-schemas.ts';

interface Action<Body> {
  name: string;
  action: string;
  summary: string;
  roles: Audience[];
  rate?: Rate;
  body: z.ZodType<Body>;
  rule(body: Body): SubscriptionRule;
}

/** A route that applies one rule to a subscription, and answers with the subscription. */
export const subscriptionAction = <Body>({ action, rule, ...spec }: Action<Body>) =>
  route({
    ...spec,
    method: 'POST',
    path: `/membership-subscriptions/{id}/${action}`,
    params: z.object({ id: id('sub') }),
    response: subscriptionSchema,
    async handle(context, { params: { id }, body }) {
      return openSubscriptionView(await actOnSubscription(await openSubscription(context, id), id, rule(body)), id);
    },
  });
