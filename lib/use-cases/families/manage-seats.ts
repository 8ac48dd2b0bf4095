import { findRecord, recordOf } from '../../model/account.ts';
import { seatedOn } from '../../model/family.ts';
import { type Id, isId, memberIdOf } from '../../platform/ids.ts';
import { found, missing } from '../../platform/refusal.ts';
import { leaveSeat, takeSeat } from '../../rules/families/seats.ts';
import type { Context } from '../../store/context.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import type { Holding } from '../subscriptions/list-subscriptions.ts';

/** The account of whoever sits in the seat, with the holder's beside it. */
async function openSeat(context: Context, id: Id<'sub'>, memberId: Id<'mem'>) {
  const holderId = found(isId('sub', id) ? memberIdOf(id) : null, 'subscription');
  const open = await OpenAccount.of(context, memberId);
  await open.includeKin(holderId, [id]);
  const holder = () => open.kinAccount(holderId);
  found(findRecord(holder(), id), 'subscription');

  function holding(): Holding {
    const { facts } = open;
    return { member: found(facts.kin.members.get(holderId), 'member'), subscription: recordOf(holder(), id), facts };
  }
  return { open, holder, holding };
}

export async function seatMember(context: Context, id: Id<'sub'>, memberId: Id<'mem'>): Promise<Holding> {
  const { open, holder, holding } = await openSeat(context, id, memberId);
  await open.change((account, facts) => takeSeat(account, holder(), recordOf(holder(), id), facts));
  return holding();
}

export async function unseatMember(context: Context, id: Id<'sub'>, memberId: Id<'mem'>): Promise<Holding> {
  const { open, holding } = await openSeat(context, id, memberId);
  if (!seatedOn(holding().member, id).includes(memberId)) throw missing('seat');
  await open.change((account, facts) =>
    account.member.seat?.subscriptionId === id ? leaveSeat(account, facts) : account,
  );
  return holding();
}
