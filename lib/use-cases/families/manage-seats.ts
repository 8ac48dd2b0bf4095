import { recordOf } from '../../model/account.ts';
import { seatedOn } from '../../model/family.ts';
import type { Id } from '../../platform/ids.ts';
import { missing } from '../../platform/refusal.ts';
import { leaveSeat, takeSeat } from '../../rules/families/seats.ts';
import type { Context } from '../../store/context.ts';
import { OpenAccount } from '../accounts/open-account.ts';

const openHolder = (context: Context, id: Id<'sub'>) => OpenAccount.holding(context, id, 'sub', 'subscription');

/** Both answer with the holder's account. */
export async function seatMember(context: Context, id: Id<'sub'>, memberId: Id<'mem'>): Promise<OpenAccount> {
  const holderId = (await openHolder(context, id)).account.member.id;
  const open = await OpenAccount.of(context, memberId);
  await open.includeKin(holderId, [id]);
  await open.change((account, facts) => {
    const holder = open.kinAccount(holderId);
    return takeSeat(account, holder, recordOf(holder, id), facts);
  });
  return openHolder(context, id);
}

export async function unseatMember(context: Context, id: Id<'sub'>, memberId: Id<'mem'>): Promise<OpenAccount> {
  if (!seatedOn((await openHolder(context, id)).account.member, id).includes(memberId)) throw missing('seat');
  const open = await OpenAccount.of(context, memberId);
  await open.change((account, facts) =>
    account.member.seat?.subscriptionId === id ? leaveSeat(account, facts) : account,
  );
  return openHolder(context, id);
}
