import { recordOf } from '../../model/account.ts';
import { type CheckIn, type Denial, isVisit } from '../../model/check-in.ts';
import { requireNotErased } from '../../model/member.ts';
import { isForeignPass, passCodeOf } from '../../model/pass.ts';
import { type Id, memberIdOf, memberRecordId, sha256 } from '../../platform/ids.ts';
import { forbidden, found, invariant } from '../../platform/refusal.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import {
  type Arrival,
  type CheckedIn,
  checkIn,
  newCheckIn,
  turnAway,
  undoCheckIn,
} from '../../rules/check-ins/check-in.ts';
import { totalCredits } from '../../rules/credits/remaining.ts';
import { accountRecords, memberListing, members } from '../../store/account-items.ts';
import { type Context, todayIn } from '../../store/context.ts';
import { aloneIn } from '../../store/load-kin.ts';
import { passLinks } from '../../store/pass-items.ts';
import { type Named, namedIn } from '../accounts/list-records.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { factsFor } from '../accounts/read-account.ts';
import { nobody } from '../tasks/club-task.ts';

export interface Verdict extends Named<CheckIn> {
  /** Null when unlimited. */
  remainingCredits: number | null;
  /** It is the visit that began within the last hour. */
  repeated: boolean;
}

const verdictOn = ({ account, facts }: OpenAccount, id: Id<'vis'>, repeated: boolean): Verdict => ({
  ...namedIn(account, recordOf(account, id)),
  remainingCredits: totalCredits(account, facts),
  repeated,
});

const nobodys = (record: CheckIn): Verdict => ({
  record,
  memberId: null,
  memberName: null,
  remainingCredits: 0,
  repeated: false,
});

/** With `passCode`, that must still be the member's. */
export async function checkInMember(
  context: Context,
  memberId: Id<'mem'>,
  arrival: Arrival,
  passCode?: string,
): Promise<Verdict> {
  const open = await OpenAccount.of(context, memberId);
  let outcome: (CheckedIn & { repeated: boolean }) | undefined;
  await open.change(async ({ member }, facts) => {
    requireNotErased(member);
    if (member.lastVisit) await open.include(member.lastVisit.id);
    const replaced = passCode !== undefined && passCode !== member.passCode;
    const checkedIn = replaced ? turnAway(open.account, 'REPLACED_PASS', facts) : checkIn(open.account, arrival, facts);
    outcome = { ...checkedIn, repeated: checkedIn.id === member.lastVisit?.id };
    return outcome.account;
  });
  invariant(outcome, 'a check-in was decided');
  return verdictOn(open, outcome.id, outcome.repeated);
}

/** What was scanned is not kept: it could be anything. */
async function turnAwayStranger(context: Context, reason: Denial): Promise<Verdict> {
  const id = memberRecordId('vis', nobody(context), context.services.randomToken());
  const record = newCheckIn(id, reason, factsFor(context, aloneIn([])));
  await retryOnConflict(() => context.store.commit([put(accountRecords, record)]));
  return nobodys(record);
}

export async function checkInPass(context: Context, scanned: string, arrival: Arrival): Promise<Verdict> {
  const { store, tenant } = context;
  const code = passCodeOf(scanned);
  if (isForeignPass(code, tenant.id)) return turnAwayStranger(context, 'FOREIGN_PASS');
  const link = await store.get(passLinks, { hash: sha256(code) });
  const holder = link && (await store.get(members, { id: link.memberId }));
  return holder?.passCode
    ? checkInMember(context, holder.id, arrival, code)
    : turnAwayStranger(context, 'UNKNOWN_PASS');
}

async function latestVisitBut({ store }: Context, memberId: Id<'mem'>, id: Id<'vis'>): Promise<CheckIn | null> {
  for await (const page of store.pages<CheckIn>(memberListing(memberId, 'vis'))) {
    const visit = page.find((one) => isVisit(one) && one.id !== id);
    if (visit) return visit;
  }
  return null;
}

export async function undo(context: Context, id: Id<'vis'>, { onlyToday }: { onlyToday: boolean }): Promise<Verdict> {
  const { store, services } = context;
  async function read(): Promise<CheckIn> {
    const stored = await store.get(accountRecords, { id });
    const record = found(stored?.kind === 'checkIn' ? stored : null, 'check-in');
    if (onlyToday && record.day !== todayIn(context))
      throw forbidden('The desk can undo a check-in only on its day. Ask an admin of the club.');
    return record;
  }
  if (memberIdOf(id) === nobody(context)) {
    return retryOnConflict(async () => {
      const record = await read();
      const undone = { ...record, undoneAt: record.undoneAt ?? services.now() };
      await store.commit([put(accountRecords, undone)]);
      return nobodys(undone);
    });
  }
  await read();
  const open = await OpenAccount.holding(context, id, 'vis', 'check-in');
  await open.change(async (account, facts) => {
    requireNotErased(account.member);
    return undoCheckIn(account, recordOf(account, id), await latestVisitBut(context, account.member.id, id), facts);
  });
  return verdictOn(open, id, false);
}
