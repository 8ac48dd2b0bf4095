import * as z from 'zod';
import { ACTOR_TYPES } from '../../lib/model/actor.ts';
import type { Event } from '../../lib/model/event.ts';
import { answerSchema, id, pageOf, pageQuery, pageView, timestamp } from '../../lib/platform/http/fields.ts';
import { eventFor } from '../../lib/use-cases/access/family-limits.ts';
import { ADMINS } from '../../lib/use-cases/access/permit.ts';
import { inMajorUnits, listEvents, listMemberEvents } from '../../lib/use-cases/events/list-events.ts';
import { route } from '../wiring/route.ts';

export const actorSchema = () =>
  z.object({ type: z.enum(ACTOR_TYPES), id: z.string().nullable(), email: z.string().nullable() });

export const eventSchema = answerSchema('Event', () => ({
  id: id('evt'),
  type: z.string(),
  at: timestamp(),
  actor: actorSchema(),
  memberId: id('mem').nullable(),
  data: z.record(z.string(), z.unknown()).describe('Depends on the type. Amounts are in major units of `currency`.'),
}));

export const eventView = ({ id, type, at, actor, memberId, data }: Event): z.output<typeof eventSchema> => ({
  id,
  type,
  at,
  actor,
  memberId,
  data: inMajorUnits(data),
});

export const eventRoutes = [
  route({
    name: 'listEvents',
    method: 'GET',
    path: '/events',
    summary: "Read the club's audit log, newest first",
    roles: ADMINS,
    query: z.strictObject(pageQuery),
    response: pageOf(eventSchema),
    handle: async ({ store }, { query }) => pageView(await listEvents(store, query), query, eventView),
  }),
  route({
    name: 'listMemberEvents',
    method: 'GET',
    path: '/members/{id}/events',
    summary: "Read a member's audit log, newest first",
    roles: [...ADMINS, 'MEMBER'],
    params: z.object({ id: id('mem') }),
    query: z.strictObject(pageQuery),
    response: pageOf(eventSchema),
    handle: async (context, { params, query }) =>
      pageView(await listMemberEvents(context.store, params.id, query), query, (event) =>
        eventView(eventFor(context, event)),
      ),
  }),
];
