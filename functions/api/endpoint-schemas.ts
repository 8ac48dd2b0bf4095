import * as z from 'zod';
import { describeNotice, NOTICE_TYPES, type NoticeType } from '../../lib/model/notice.ts';
import { answerSchema, id, timestamp, webUrl } from '../../lib/platform/http/fields.ts';
import { once } from '../../lib/platform/lazy.ts';
import { PROBLEMS } from '../../lib/platform/outbound/post.ts';
import { DISABLED_REASONS, DISPATCH_STATUSES, type Dispatch, type Endpoint } from '../../lib/store/endpoint-items.ts';

const typeName = once(() => z.enum(NOTICE_TYPES).meta({ id: 'WebhookEventType' }));

export const endpointFields = {
  url: webUrl().describe('https, on a public address. The local runtime takes 127.0.0.1 alone.'),
  events: z
    .array(z.enum(NOTICE_TYPES, { error: 'must be a type that GET /webhook-event-types lists' }))
    .min(1, 'must name at least one type, or be null for all')
    .max(500, 'must have at most 500 entries')
    .overwrite((types) => [...new Set(types)])
    .nullable()
    .describe('Null takes every type.'),
};

const shownFields = () => ({
  id: id('hook'),
  url: z.string(),
  events: z.array(typeName()).nullable(),
  enabled: z.boolean(),
  disabledReason: z.enum(DISABLED_REASONS).nullable(),
  createdAt: timestamp(),
});

export const endpointSchema = answerSchema('WebhookEndpoint', shownFields);
export const withSecretSchema = answerSchema('WebhookEndpointWithSecret', () => ({
  ...shownFields(),
  secret: z.string().describe('Shown this once.'),
}));

export const endpointView = ({ id, url, events, disabledReason, createdAt }: Endpoint) => ({
  id,
  url,
  events,
  enabled: !disabledReason,
  disabledReason,
  createdAt,
});
export const withSecretView = (endpoint: Endpoint) => ({ ...endpointView(endpoint), secret: endpoint.secret });

export const deliverySchema = answerSchema('WebhookDelivery', () => ({
  id: id('dlv'),
  eventId: id('evt').describe('Sent as `webhook-id`.'),
  type: typeName(),
  timestamp: timestamp(),
  data: z.record(z.string(), z.string().nullable()),
  status: z.enum(DISPATCH_STATUSES),
  attempts: z.int(),
  lastAttemptAt: timestamp().nullable(),
  nextAttemptAt: timestamp().nullable(),
  statusCode: z.int().nullable().describe('Of the last answer.'),
  problem: z.enum(PROBLEMS).nullable().describe('Why the last attempt had no answer.'),
  answer: z.string().nullable().describe('Its first 500 characters, or what the network said.'),
}));

export const deliveryView = ({ id, notice, status, tries, lastTry, nextTryAt }: Dispatch) => ({
  id,
  eventId: notice.id,
  type: notice.type,
  timestamp: notice.timestamp,
  data: notice.data,
  status,
  attempts: tries,
  lastAttemptAt: lastTry?.at ?? null,
  nextAttemptAt: nextTryAt,
  statusCode: lastTry?.statusCode ?? null,
  problem: lastTry?.problem ?? null,
  answer: lastTry?.text ?? null,
});

export const eventTypesSchema = answerSchema('WebhookEventTypes', () => ({
  data: z.array(z.object({ type: typeName(), description: z.string(), ids: z.array(z.string()) })),
}));

export function eventTypeView(type: NoticeType) {
  const { meaning, ids } = describeNotice(type);
  return { type, description: meaning, ids: ids.map(({ name }) => name) };
}
