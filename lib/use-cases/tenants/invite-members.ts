import type { Member } from '../../model/member.ts';
import { makeId, sha256 } from '../../platform/ids.ts';
import { retryOnConflict } from '../../platform/table/writes.ts';
import { statusListing } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { events, tenantEvent } from '../../store/event-items.ts';

const MEMBERS_A_CALL = 50;

/**
 * Has the next few active members mailed a link to their membership. The id of an invitation's event is made from the
 * member's, so nobody is invited twice, however often this runs.
 */
export async function inviteMembers(context: Context, cursor: string | undefined) {
  const { store, tenant } = context;
  const page = await store.page<Member>(statusListing('MEMBERS', ['ACTIVE']), { limit: MEMBERS_A_CALL, cursor });
  const reachable = page.data
    .filter(({ status, email }) => status === 'ACTIVE' && email)
    .map(({ id }) => ({ memberId: id, id: makeId('evt', tenant.id, sha256(`invitation ${id}`).slice(0, 20)) }));
  const invited = await retryOnConflict(async () => {
    const earlier = await store.getEach(events, reachable);
    const fresh = reachable.filter((_, n) => !earlier[n]);
    await store.commit(fresh.map(({ id, memberId }) => tenantEvent(context, 'INVITATION_SENT', { memberId }, id)));
    return fresh.length;
  });
  return { invited, nextCursor: page.nextCursor };
}
