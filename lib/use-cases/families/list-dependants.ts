import { type Id, isId } from '../../platform/ids.ts';
import { found } from '../../platform/refusal.ts';
import { members } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { type Shown, shownAccounts } from '../members/list-members.ts';

/** In the order in which they were added. */
export async function listDependants(context: Context, id: Id<'mem'>): Promise<Shown[]> {
  const { store } = context;
  const { dependantIds = [] } = found(isId('mem', id) ? await store.get(members, { id }) : null, 'member');
  const listed = await store.getEach(
    members,
    dependantIds.map((one) => ({ id: one })),
  );
  return shownAccounts(
    context,
    listed.filter((one) => one !== null).filter(({ payerId }) => payerId === id),
  );
}
