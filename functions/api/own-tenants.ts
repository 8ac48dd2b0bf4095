import * as z from 'zod';
import { ROLES } from '../../lib/model/people.ts';
import { answerSchema, id, pageOf, pageQuery, pageView, text } from '../../lib/platform/http/fields.ts';
import { pageOfList } from '../../lib/platform/table/pages.ts';
import { ownTenants } from '../../lib/use-cases/access/own-tenants.ts';
import { signedInRoute } from '../wiring/route.ts';
import { tenantId } from './tenant-schemas.ts';

const ownTenantSchema = answerSchema('OwnTenant', () => ({
  id: tenantId,
  name: text(1, 100),
  role: z.enum(ROLES),
  memberId: id('mem').nullable(),
}));

export const listOwnTenants = signedInRoute({
  name: 'listOwnTenants',
  method: 'GET',
  path: '/me/tenants',
  summary: 'List the tenants in which the caller has a role',
  query: z.strictObject(pageQuery),
  response: pageOf(ownTenantSchema),
  async handle({ services, identity }, { query }) {
    const all = (await ownTenants(services, identity)).map(({ tenant: { id, name }, caller }) => ({
      id,
      name,
      role: caller.staffRole ?? ('MEMBER' as const),
      memberId: caller.memberId,
    }));
    return pageView(pageOfList(all, query), query, (one) => one);
  },
});
