import * as z from 'zod';
import { id } from '../../lib/platform/http/fields.ts';
import { ADMINS, FRONT_DESK } from '../../lib/use-cases/access/permit.ts';
import { listDependants } from '../../lib/use-cases/families/list-dependants.ts';
import { seatMember, unseatMember } from '../../lib/use-cases/families/manage-seats.ts';
import { createMember } from '../../lib/use-cases/members/create-member.ts';
import { editMember } from '../../lib/use-cases/members/edit-member.ts';
import { route } from '../wiring/route.ts';
import { newDependantBody, ownEditBody } from './member-input.ts';
import { memberSchema, memberView } from './member-schemas.ts';
import { subscriptionSchema, subscriptionView } from './subscription-schemas.ts';

export const familyRoutes = [
  route({
    name: 'listDependants',
    method: 'GET',
    path: '/members/{id}/dependants',
    summary: 'List the people whom a member pays for',
    roles: [...FRONT_DESK, 'MEMBER'],
    params: z.object({ id: id('mem') }),
    response: z.object({ data: z.array(memberSchema), nextCursor: z.null() }),
    handle: async (context, { params }) => ({
      data: (await listDependants(context, params.id)).map((shown) => memberView(context, shown)),
      nextCursor: null,
    }),
  }),
  route({
    name: 'addDependant',
    method: 'POST',
    path: '/members/{id}/dependants',
    summary: 'Create a member whom this one pays for',
    roles: [...ADMINS, 'MEMBER'],
    params: z.object({ id: id('mem') }),
    body: newDependantBody,
    response: memberSchema,
    status: 201,
    handle: async (context, { params, body }) =>
      memberView(context, await createMember(context, { ...body, payerId: params.id }, null)),
  }),
  route({
    name: 'editDependant',
    method: 'PATCH',
    path: '/members/{id}/dependants/{memberId}',
    summary: "Edit a dependant's name, phone, address, date of birth and emergency contact",
    roles: [...ADMINS, 'MEMBER'],
    params: z.object({ id: id('mem'), memberId: id('mem') }),
    body: ownEditBody,
    response: memberSchema,
    handle: async (context, { params, body }) =>
      memberView(context, await editMember(context, params.memberId, body, {}, { dependantOf: params.id })),
  }),
  route({
    name: 'takeSeat',
    method: 'POST',
    path: '/membership-subscriptions/{id}/seats',
    summary: 'Give a seat to a dependant, or as staff to anyone who has no live membership',
    roles: [...ADMINS, 'MEMBER'],
    params: z.object({ id: id('sub') }),
    body: z.strictObject({ memberId: id('mem') }),
    response: subscriptionSchema,
    handle: async (context, { params: { id }, body }) => subscriptionView(await seatMember(context, id, body.memberId)),
  }),
  route({
    name: 'freeSeat',
    method: 'DELETE',
    path: '/membership-subscriptions/{id}/seats/{memberId}',
    summary: 'Free a seat',
    roles: [...ADMINS, 'MEMBER'],
    params: z.object({ id: id('sub'), memberId: id('mem') }),
    response: subscriptionSchema,
    handle: async (context, { params: { id, memberId } }) =>
      subscriptionView(await unseatMember(context, id, memberId)),
  }),
];
