import * as z from 'zod';
import { fileAnswer } from '../../lib/platform/http/answers.ts';
import { answerSchema, pageOf, pageQuery, pageView, text } from '../../lib/platform/http/fields.ts';
import { rawBody } from '../../lib/platform/http/input.ts';
import type { TenantId } from '../../lib/platform/ids.ts';
import { IMAGE_TYPES } from '../../lib/platform/images.ts';
import { found } from '../../lib/platform/refusal.ts';
import { logos } from '../../lib/store/logo-items.ts';
import { Store } from '../../lib/store/store.ts';
import { TENANT_ID } from '../../lib/use-cases/access/caller.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { inviteMembers } from '../../lib/use-cases/tenants/invite-members.ts';
import { listTenants } from '../../lib/use-cases/tenants/list-tenants.ts';
import { setLogo } from '../../lib/use-cases/tenants/logo.ts';
import { readSetup, SETUP_STEPS } from '../../lib/use-cases/tenants/setup.ts';
import { openRoute, operatorRoute, route } from '../wiring/route.ts';
import { tenantSchema, tenantView } from './tenant-schemas.ts';

const setupSchema = answerSchema('Setup', () => ({
  steps: z.array(z.object({ name: z.enum(SETUP_STEPS), done: z.boolean() })),
  complete: z.boolean(),
  joinUrl: z.string().nullable().describe('The public price page. Null where `selfSignup` is off.'),
}));

/** Opening a club: from the operator's list to its look and its first members. */
export const onboardingRoutes = [
  operatorRoute({
    name: 'listTenants',
    method: 'GET',
    path: '/tenants',
    summary: 'List every tenant',
    query: z.strictObject(pageQuery),
    response: pageOf(tenantSchema),
    handle: async ({ services }, { query }) =>
      pageView(await listTenants(services.table, query), query, (tenant) => tenantView(tenant, services)),
  }),
  route({
    name: 'getSetup',
    method: 'GET',
    path: '/tenant/setup',
    summary: 'See what the club has still to do before its first sale',
    roles: ADMINS,
    response: setupSchema,
    handle: readSetup,
  }),
  route({
    name: 'inviteMembers',
    method: 'POST',
    path: '/tenant/invitations',
    summary: 'Mail active members a link to their membership, once each. Repeat with nextCursor until it is null',
    roles: ADMINS,
    body: z.strictObject({ cursor: pageQuery.cursor }),
    example: {},
    response: z.object({ invited: z.number(), nextCursor: z.string().nullable() }),
    handle: (context, { body }) => inviteMembers(context, body.cursor),
  }),
  route({
    name: 'setLogo',
    method: 'PUT',
    path: '/tenant/logo',
    summary: "Set the club's logo: a PNG or JPEG of at most 256 KB and 2000 pixels a side",
    roles: ADMINS,
    upload: [...IMAGE_TYPES],
    response: tenantSchema,
    handle: async (context, { event }) => tenantView(await setLogo(context, rawBody(event)), context.services),
  }),
  route({
    name: 'removeLogo',
    method: 'DELETE',
    path: '/tenant/logo',
    summary: "Remove the club's logo",
    roles: ADMINS,
    status: 204,
    handle: async (context) => void (await setLogo(context, null)),
  }),
  openRoute({
    name: 'getLogo',
    method: 'GET',
    path: '/public/{tenantId}/logo',
    summary: "Fetch a club's logo, from the address in its logoUrl",
    params: z.object({ tenantId: text(1, 200) }),
    query: z.object({ v: z.string().optional().describe('Names the picture, so that the answer can be cached.') }),
    download: [...IMAGE_TYPES],
    async handle({ services }, { params: { tenantId }, query }) {
      const store = TENANT_ID.test(tenantId) ? new Store(services.table, tenantId as TenantId) : null;
      const { type, base64, hash } = found(await store?.get(logos, {}), 'logo');
      // Old mail names an earlier picture, and is shown today's.
      const cache = query.v === hash ? 'max-age=31536000, immutable' : 'max-age=60';
      return fileAnswer(Buffer.from(base64, 'base64'), { 'content-type': type, 'cache-control': `public, ${cache}` });
    },
  }),
];
