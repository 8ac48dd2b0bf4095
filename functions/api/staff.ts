import * as z from 'zod';
import type { Staff } from '../../lib/model/people.ts';
import { STAFF_ROLES } from '../../lib/model/people.ts';
import { answerSchema, email, id, pageOf, pageQuery, pageView, timestamp } from '../../lib/platform/http/fields.ts';
import { pageOfList } from '../../lib/platform/table/pages.ts';
import { listStaff } from '../../lib/store/people-items.ts';
import { inviteStaff, setStaffRole } from '../../lib/use-cases/access/manage-staff.ts';
import { OWNERS } from '../../lib/use-cases/access/permit.ts';
import { route } from '../wiring/route.ts';

const params = z.object({ id: id('stf') });
const role = z.enum(STAFF_ROLES);
const staffSchema = answerSchema('Staff', () => ({ id: id('stf'), email: email(), role, createdAt: timestamp() }));
const staffView = ({ id, email, role, createdAt }: Staff) => ({ id, email, role, createdAt });

export const staffRoutes = [
  route({
    name: 'listStaff',
    method: 'GET',
    path: '/staff',
    summary: 'List the staff, by email',
    roles: OWNERS,
    query: z.strictObject(pageQuery),
    response: pageOf(staffSchema),
    async handle(context, { query }) {
      const all = (await listStaff(context)).toSorted((a, b) => a.email.localeCompare(b.email));
      return pageView(pageOfList(all, query), query, staffView);
    },
  }),
  route({
    name: 'inviteStaff',
    method: 'POST',
    path: '/staff',
    summary: 'Give an email address a staff role, and mail it an invitation',
    roles: OWNERS,
    body: z.strictObject({ email: email(), role }),
    response: staffSchema,
    status: 201,
    handle: async (context, { body }) => staffView(await inviteStaff(context, body.email, body.role)),
  }),
  route({
    name: 'changeStaffRole',
    method: 'PATCH',
    path: '/staff/{id}',
    summary: "Change a staff member's role",
    roles: OWNERS,
    params,
    body: z.strictObject({ role }),
    response: staffSchema,
    handle: async (context, { params, body }) => staffView(await setStaffRole(context, params.id, body.role)),
  }),
  route({
    name: 'removeStaff',
    method: 'DELETE',
    path: '/staff/{id}',
    summary: 'Take someone off the staff. The last owner stays',
    roles: OWNERS,
    params,
    status: 204,
    async handle(context, { params }) {
      await setStaffRole(context, params.id, null);
    },
  }),
];
