import * as z from 'zod';
import { recordOf } from '../../lib/model/account.ts';
import { type CancellationRequest, REFUND_CHOICES, REQUEST_STATUSES } from '../../lib/model/cancellation-request.ts';
import { answerSchema, currency, id, pageOf, pageQuery, pageView, timestamp } from '../../lib/platform/http/fields.ts';
import { toMajor } from '../../lib/platform/money.ts';
import { found } from '../../lib/platform/refusal.ts';
import { fileRequest, pendingRequestOf, rejectRequest } from '../../lib/rules/cancellation-requests/decide-request.ts';
import { ADMINS, FRONT_DESK, memberInView } from '../../lib/use-cases/access/permit.ts';
import { listRecords, type Named, namedIn } from '../../lib/use-cases/accounts/list-records.ts';
import { OpenAccount } from '../../lib/use-cases/accounts/open-account.ts';
import { approve, previewApproval } from '../../lib/use-cases/cancellation-requests/approve.ts';
import { actOnSubscription, openSubscription } from '../../lib/use-cases/subscriptions/act-on-subscription.ts';
import { route } from '../wiring/route.ts';
import { reasonField } from './subscription-schemas.ts';

const requestSchema = answerSchema('CancellationRequest', () => ({
  id: id('req'),
  memberId: id('mem').nullable(),
  memberName: z.string().nullable(),
  subscriptionId: id('sub'),
  status: z.enum(REQUEST_STATUSES),
  reason: z.string().nullable(),
  refundRequested: z.boolean(),
  refundAmount: z.number().nullable(),
  currency: currency().nullable(),
  refundTaskId: id('task').nullable().describe('The task to hand back what was paid at the desk, if any of it was.'),
  rejectionReason: z.string().nullable(),
  createdAt: timestamp(),
  decidedAt: timestamp().nullable(),
}));

function requestView({ record, ...member }: Named<CancellationRequest>): z.output<typeof requestSchema> {
  const { id, subscriptionId, state, reason, refundRequested, createdAt } = record;
  const refund = state.status === 'APPROVED' ? state.refund : null;
  return {
    id,
    ...member,
    subscriptionId,
    status: state.status,
    reason,
    refundRequested,
    refundAmount: refund && toMajor(refund.minor, refund.currency),
    currency: refund?.currency ?? null,
    refundTaskId: (state.status === 'APPROVED' && state.refundTaskId) || null,
    rejectionReason: state.status === 'REJECTED' ? state.note : null,
    createdAt,
    decidedAt: state.status === 'PENDING' ? null : state.at,
  };
}

const params = z.object({ id: id('req') });

export const cancellationRequestRoutes = [
  route({
    name: 'listCancellationRequests',
    method: 'GET',
    path: '/cancellation-requests',
    summary: 'List cancellation requests, newest first',
    roles: [...FRONT_DESK, 'MEMBER'],
    query: z.strictObject({
      ...pageQuery,
      memberId: id('mem').optional(),
      status: z.enum(REQUEST_STATUSES).optional(),
    }),
    response: pageOf(requestSchema),
    async handle(context, { query }) {
      const statuses = query.status ? [query.status] : REQUEST_STATUSES;
      const filter = { memberId: memberInView(context, query.memberId), prefix: 'req', list: 'REQUESTS', statuses };
      const page = await listRecords<CancellationRequest>(
        context,
        { ...filter, statusOf: ({ state }) => state.status },
        query,
      );
      return pageView(page, query, requestView);
    },
  }),
  route({
    name: 'requestCancellation',
    dependants: true,
    method: 'POST',
    path: '/cancellation-requests',
    summary: 'Ask to leave at once, with a refund',
    roles: [...ADMINS, 'MEMBER'],
    body: z.strictObject({
      subscriptionId: id('sub'),
      reason: reasonField,
      refundRequested: z.boolean().default(false),
    }),
    rate: 'cancellation',
    response: requestSchema,
    status: 201,
    async handle(context, { body: { subscriptionId: id, ...asked } }) {
      const open = await openSubscription(context, id);
      await actOnSubscription(open, id, (account, subscription, facts) =>
        fileRequest(account, subscription, asked, facts),
      );
      return requestView(namedIn(open.account, found(pendingRequestOf(open.account, { id }), 'request')));
    },
  }),
  route({
    name: 'approveCancellationRequest',
    method: 'POST',
    path: '/cancellation-requests/{id}/approve',
    summary: 'Cancel at once, and return what was paid for the period, or its unused value, with the balance',
    roles: ADMINS,
    params,
    body: z
      .strictObject({
        refund: z.enum(REFUND_CHOICES).optional(),
        dryRun: z
          .boolean()
          .optional()
          .describe('Changes nothing. Answers with the pending request, and in `refundAmount` what would go back.'),
      })
      .meta({ examples: [{ refund: 'PRORATED' }] }),
    response: requestSchema,
    async handle(context, { params: { id }, body }) {
      const open = await OpenAccount.holding(context, id, 'req', 'request');
      if (body.dryRun) {
        const { minor, currency } = await previewApproval(open, id, body.refund);
        return {
          ...requestView(namedIn(open.account, recordOf(open.account, id))),
          refundAmount: toMajor(minor, currency),
          currency,
        };
      }
      await approve(open, id, body.refund);
      return requestView(namedIn(open.account, recordOf(open.account, id)));
    },
  }),
  route({
    name: 'rejectCancellationRequest',
    method: 'POST',
    path: '/cancellation-requests/{id}/reject',
    summary: 'Turn a request down, and tell the member',
    roles: ADMINS,
    params,
    body: z.strictObject({ reason: reasonField }),
    response: requestSchema,
    async handle(context, { params: { id }, body }) {
      const open = await OpenAccount.holding(context, id, 'req', 'request');
      await open.change((account, facts) => rejectRequest(account, recordOf(account, id), body.reason, facts));
      return requestView(namedIn(open.account, recordOf(open.account, id)));
    },
  }),
];
