import { describeNotice, NOTICE_TYPES, type NoticeType } from '../../lib/model/notice.ts';
import type { JsonSchema } from './components.ts';

const header = (name: string, description: string) => ({
  name,
  in: 'header',
  required: true,
  description,
  schema: { type: 'string' },
});

export const webhookHeaders = {
  WebhookId: header('webhook-id', "The event's id in the audit log. Every try has the same."),
  WebhookTimestamp: header('webhook-timestamp', 'When this try was signed, in Unix seconds.'),
  WebhookSignature: header('webhook-signature', 'As in Standard Webhooks 1.0: one for each secret in use.'),
};

/** `CHECKED_IN` has the schema `CheckedInEvent`. */
const nameOf = (type: NoticeType) =>
  `${type.toLowerCase().replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase())}Event`;
const refTo = (type: NoticeType) => ({ $ref: `#/components/schemas/${nameOf(type)}` });

function schemaOf(type: NoticeType): JsonSchema {
  const { meaning, ids } = describeNotice(type);
  const fields = ids.map(({ name, nullable }) => [name, { type: nullable ? ['string', 'null'] : 'string' }]);
  return {
    type: 'object',
    description: meaning,
    required: ['type', 'timestamp', 'data'],
    properties: {
      type: { type: 'string', const: type },
      timestamp: { type: 'string', format: 'date-time' },
      data: { type: 'object', required: ids.map(({ name }) => name), properties: Object.fromEntries(fields) },
    },
  };
}

export const webhookSchemas = (): Record<string, JsonSchema> => ({
  ...Object.fromEntries(NOTICE_TYPES.map((type) => [nameOf(type), schemaOf(type)])),
  WebhookEvent: { oneOf: NOTICE_TYPES.map(refTo) },
});

const operationOf = (type: NoticeType) => ({
  summary: describeNotice(type).meaning,
  security: [],
  parameters: Object.keys(webhookHeaders).map((name) => ({ $ref: `#/components/parameters/${name}` })),
  requestBody: { required: true, content: { 'application/json': { schema: refTo(type) } } },
  responses: { '2XX': { description: 'Received' }, 410: { description: 'Switches the endpoint off' } },
});

/** The requests that Dues sends. */
export const webhooks = () => Object.fromEntries(NOTICE_TYPES.map((type) => [type, { post: operationOf(type) }]));
