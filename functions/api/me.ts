import * as z from 'zod';
import { ROLES } from '../../lib/model/people.ts';
import { answerSchema, text } from '../../lib/platform/http/fields.ts';
import type { CallerContext } from '../../lib/use-cases/access/caller.ts';
import { STAFF } from '../../lib/use-cases/access/permit.ts';
import { OpenAccount } from '../../lib/use-cases/accounts/open-account.ts';
import { signUp } from '../../lib/use-cases/members/sign-up.ts';
import { route } from '../wiring/route.ts';
import { memberSchema, memberView } from './member-schemas.ts';

const meSchema = answerSchema('Me', () => ({
  role: z.enum(ROLES),
  member: memberSchema.nullable(),
}));

const meView = (context: CallerContext, open: OpenAccount | null): z.output<typeof meSchema> => ({
  role: context.caller.staffRole ?? 'MEMBER',
  member: open && memberView({ ...context, asStaff: false }, open),
});

export const meRoutes = [
  route({
    name: 'getMe',
    method: 'GET',
    path: '/me',
    summary: "Read the caller's role and member record",
    roles: [...STAFF, 'MEMBER'],
    response: meSchema,
    async handle(context) {
      const { memberId } = context.caller;
      return meView(context, memberId && (await OpenAccount.of(context, memberId)));
    },
  }),
  route({
    name: 'signUp',
    method: 'POST',
    path: '/me',
    summary: 'Sign up as a member',
    roles: ['VISITOR'],
    dependants: true,
    body: z.strictObject({ firstName: text(1, 100), lastName: text(1, 100), phone: text(1, 40).optional() }),
    response: meSchema,
    status: 201,
    handle: async (context, { body }) => meView(context, await signUp(context, body)),
  }),
];
