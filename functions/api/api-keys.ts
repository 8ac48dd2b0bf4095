import * as z from 'zod';
import { answerSchema, id, pageOf, pageQuery, pageView, text, timestamp } from '../../lib/platform/http/fields.ts';
import { pageOfList } from '../../lib/platform/table/pages.ts';
import type { ApiKey } from '../../lib/store/api-key-items.ts';
import { API_KEY_ROLES } from '../../lib/store/api-key-items.ts';
import { createApiKey, deleteApiKey, listApiKeys } from '../../lib/use-cases/access/api-keys.ts';
import { OWNERS } from '../../lib/use-cases/access/permit.ts';
import { route } from '../wiring/route.ts';

const fields = { name: text(1, 100), role: z.enum(API_KEY_ROLES) };
const shownFields = () => ({ id: id('key'), ...fields, last4: z.string(), createdAt: timestamp() });
const apiKeySchema = answerSchema('ApiKey', shownFields);
const apiKeyView = ({ id, name, role, last4, createdAt }: ApiKey) => ({ id, name, role, last4, createdAt });

export const apiKeyRoutes = [
  route({
    name: 'listApiKeys',
    method: 'GET',
    path: '/api-keys',
    summary: 'List API keys, newest first',
    roles: OWNERS,
    query: z.strictObject(pageQuery),
    response: pageOf(apiKeySchema),
    async handle(context, { query }) {
      const all = (await listApiKeys(context)).toSorted((a, b) => b.createdAt.localeCompare(a.createdAt));
      return pageView(pageOfList(all, query), query, apiKeyView);
    },
  }),
  route({
    name: 'createApiKey',
    method: 'POST',
    path: '/api-keys',
    summary: 'Make an API key for a door or booking system',
    roles: OWNERS,
    body: z.strictObject(fields),
    response: answerSchema('NewApiKey', () => ({ ...shownFields(), key: z.string().describe('Shown this once.') })),
    status: 201,
    answersWithSecret: true,
    async handle(context, { body }) {
      const { stored, key } = await createApiKey(context, body);
      return { ...apiKeyView(stored), key };
    },
  }),
  route({
    name: 'deleteApiKey',
    method: 'DELETE',
    path: '/api-keys/{id}',
    summary: 'Delete an API key. Its next request is refused',
    roles: OWNERS,
    params: z.object({ id: id('key') }),
    status: 204,
    handle: (context, { params }) => deleteApiKey(context, params.id),
  }),
];
