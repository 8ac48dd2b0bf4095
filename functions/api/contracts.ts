import * as z from 'zod';
import { id } from '../../lib/platform/http/fields.ts';
import { approveApplication, rejectApplication } from '../../lib/rules/contracts/applications.ts';
import { leaveEarly } from '../../lib/rules/contracts/leave-early.ts';
import { refuseFreeze } from '../../lib/rules/contracts/member-freeze.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import type { OrderRule } from '../../lib/use-cases/payments/paying-call.ts';
import { payingCall } from '../../lib/use-cases/payments/paying-call.ts';
import { openSubscription } from '../../lib/use-cases/subscriptions/act-on-subscription.ts';
import { route } from '../wiring/route.ts';
import { deskFields } from './desk-fields.ts';
import { quoteView } from './invoice-schemas.ts';
import { dryRunSchema, payingFields, payingSchema, payingView } from './paying-schemas.ts';
import { subscriptionAction } from './subscription-action.ts';
import { openSubscriptionView, reasonField, subscriptionSchema } from './subscription-schemas.ts';

const params = z.object({ id: id('sub') });
const { promoCode: _promoCode, waiveJoiningFee, ...paying } = payingFields;

export const contractRoutes = [
  route({
    name: 'leaveEarly',
    method: 'POST',
    path: '/membership-subscriptions/{id}/leave-early',
    summary: 'Pay the exit fee, and leave at once',
    roles: [...ADMINS, 'MEMBER'],
    params,
    body: z.strictObject({ ...paying, reason: reasonField }).meta({ examples: [{ dryRun: true }] }),
    rate: 'paying',
    response: payingSchema,
    async handle(context, { params: { id }, body }) {
      const open = await openSubscription(context, id);
      const rule: OrderRule = (account, payer, facts) => leaveEarly(account, id, body.reason, payer, facts);
      return payingView(await payingCall(open, { ...body, asStaff: context.asStaff }, rule));
    },
  }),

  route({
    name: 'approveApplication',
    method: 'POST',
    path: '/membership-subscriptions/{id}/approve',
    summary: 'Approve an application: charge the saved card, and start the membership today',
    roles: ADMINS,
    params,
    body: z
      .strictObject({
        payment: z.enum(['CARD', 'OFFLINE', 'WAIVED']).default('CARD'),
        ...deskFields,
        waiveJoiningFee,
        dryRun: paying.dryRun,
      })
      .meta({ examples: [{}] }),
    rate: 'paying',
    response: z.union([subscriptionSchema, dryRunSchema]),
    async handle(context, { params: { id }, body }) {
      const open = await openSubscription(context, id);
      const result = await payingCall(open, { ...body, asStaff: true }, (account, payer, facts) =>
        approveApplication(account, id, payer, facts),
      );
      return 'quote' in result ? { quote: quoteView(result.quote) } : openSubscriptionView(open, id);
    },
  }),

  subscriptionAction({
    name: 'rejectApplication',
    action: 'reject',
    summary: 'Turn an application down, and tell the applicant',
    roles: ADMINS,
    body: z.strictObject({ reason: reasonField }),
    rule:
      ({ reason }) =>
      (account, subscription, facts) =>
        rejectApplication(account, subscription, reason, facts),
  }),

  subscriptionAction({
    name: 'refuseFreeze',
    action: 'refuse-freeze',
    summary: 'Turn down a request to freeze, and tell the member',
    roles: ADMINS,
    body: z.strictObject({ reason: reasonField }),
    rule:
      ({ reason }) =>
      (account, subscription, facts) =>
        refuseFreeze(account, subscription, reason, facts),
  }),
];
