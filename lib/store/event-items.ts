import type { Event, TenantEventType } from '../model/event.ts';
import { type Id, localNameOf, memberIdOf } from '../platform/ids.ts';
import type { Collection } from '../platform/table/collection.ts';
import { put, type Write } from '../platform/table/writes.ts';
import { newId, type Stamping } from './context.ts';

/** A member's events lie in the member's partition, in the order in which they were committed. */
export const events: Collection<Event, { id: Id<'evt'> }> = {
  key({ id }) {
    const memberId = memberIdOf(id);
    return memberId
      ? { partition: ['MEMBER', memberId], sort: ['evt', localNameOf(id)] }
      : { partition: ['EVENT', id], sort: ['evt'] };
  },
  indexes: ({ at, id }) => ({ list: { partition: ['EVENTS'], sort: [at, id] } }),
};

export const outboundMark = ({ hasEndpoints }: Stamping['tenant']) => hasEndpoints && { outbound: hasEndpoints };

/** The event to commit together with a change to something other than a member's account. */
export function tenantEvent(
  context: Stamping,
  type: TenantEventType,
  data: Record<string, unknown>,
  id = newId(context, 'evt'),
): Write {
  const { services, actor } = context;
  return put(events, {
    kind: 'event',
    version: 0,
    id,
    memberId: null,
    type,
    at: services.now(),
    // An erasure looks for a member's email in their own events alone.
    actor: actor.type === 'MEMBER' ? { ...actor, email: null } : actor,
    data,
    ...outboundMark(context.tenant),
  });
}
