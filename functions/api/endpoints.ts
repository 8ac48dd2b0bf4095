import * as z from 'zod';
import { NOTICE_TYPES } from '../../lib/model/notice.ts';
import { id, pageOf, pageQuery, pageView } from '../../lib/platform/http/fields.ts';
import { pageOfList } from '../../lib/platform/table/pages.ts';
import { OWNERS } from '../../lib/use-cases/access/permit.ts';
import {
  createEndpoint,
  deleteEndpoint,
  editEndpoint,
  listDispatches,
  listEndpoints,
  readEndpoint,
  resend,
  rotateSecret,
  sendTest,
} from '../../lib/use-cases/outbound/manage-endpoints.ts';
import { route } from '../wiring/route.ts';
import {
  deliverySchema,
  deliveryView,
  endpointFields,
  endpointSchema,
  endpointView,
  eventTypesSchema,
  eventTypeView,
  withSecretSchema,
  withSecretView,
} from './endpoint-schemas.ts';

const params = z.object({ id: id('hook') });
const query = z.strictObject(pageQuery);

export const endpointRoutes = [
  route({
    name: 'listWebhookEventTypes',
    method: 'GET',
    path: '/webhook-event-types',
    summary: 'List the types of event that an endpoint can take',
    roles: OWNERS,
    response: eventTypesSchema,
    handle: async () => ({ data: NOTICE_TYPES.map(eventTypeView) }),
  }),
  route({
    name: 'listWebhookEndpoints',
    method: 'GET',
    path: '/webhook-endpoints',
    summary: 'List webhook endpoints, newest first',
    roles: OWNERS,
    query,
    response: pageOf(endpointSchema),
    async handle(context, { query }) {
      const all = (await listEndpoints(context)).toSorted((a, b) => b.createdAt.localeCompare(a.createdAt));
      return pageView(pageOfList(all, query), query, endpointView);
    },
  }),
  route({
    name: 'createWebhookEndpoint',
    method: 'POST',
    path: '/webhook-endpoints',
    summary: "Have the club's events sent to a URL",
    roles: OWNERS,
    body: z.strictObject({ ...endpointFields, events: endpointFields.events.default(null) }),
    response: withSecretSchema,
    status: 201,
    answersWithSecret: true,
    handle: async (context, { body }) => withSecretView(await createEndpoint(context, body)),
  }),
  route({
    name: 'getWebhookEndpoint',
    method: 'GET',
    path: '/webhook-endpoints/{id}',
    summary: 'Read a webhook endpoint',
    roles: OWNERS,
    params,
    response: endpointSchema,
    handle: async (context, { params }) => endpointView(await readEndpoint(context, params.id)),
  }),
  route({
    name: 'updateWebhookEndpoint',
    method: 'PATCH',
    path: '/webhook-endpoints/{id}',
    summary: 'Change a webhook endpoint, or switch it on or off',
    roles: OWNERS,
    params,
    body: z.strictObject({ ...endpointFields, enabled: z.boolean() }).partial(),
    example: { enabled: true },
    response: endpointSchema,
    handle: async (context, { params, body }) => endpointView(await editEndpoint(context, params.id, body)),
  }),
  route({
    name: 'deleteWebhookEndpoint',
    method: 'DELETE',
    path: '/webhook-endpoints/{id}',
    summary: 'Delete a webhook endpoint. What is waiting for it is not sent',
    roles: OWNERS,
    params,
    status: 204,
    handle: (context, { params }) => deleteEndpoint(context, params.id),
  }),
  route({
    name: 'rotateWebhookSecret',
    method: 'POST',
    path: '/webhook-endpoints/{id}/rotate-secret',
    summary: 'Make a new secret. The old one signs too for 24 hours',
    roles: OWNERS,
    params,
    response: withSecretSchema,
    answersWithSecret: true,
    handle: async (context, { params }) => withSecretView(await rotateSecret(context, params.id)),
  }),
  route({
    name: 'testWebhookEndpoint',
    method: 'POST',
    path: '/webhook-endpoints/{id}/test',
    summary: 'Send a WEBHOOK_TEST event to this endpoint',
    roles: OWNERS,
    params,
    response: deliverySchema,
    status: 202,
    handle: async (context, { params }) => deliveryView(await sendTest(context, params.id)),
  }),
  route({
    name: 'listWebhookDeliveries',
    method: 'GET',
    path: '/webhook-endpoints/{id}/deliveries',
    summary: "List an endpoint's deliveries of the last 30 days, newest first",
    roles: OWNERS,
    params,
    query,
    response: pageOf(deliverySchema),
    handle: async (context, { params, query }) =>
      pageView(await listDispatches(context, params.id, query), query, deliveryView),
  }),
  route({
    name: 'resendWebhookDelivery',
    method: 'POST',
    path: '/webhook-endpoints/{id}/deliveries/{deliveryId}/resend',
    summary: 'Send a delivery again, under the same webhook-id',
    roles: OWNERS,
    params: params.extend({ deliveryId: id('dlv') }),
    response: deliverySchema,
    status: 202,
    handle: async (context, { params }) => deliveryView(await resend(context, params.id, params.deliveryId)),
  }),
];
