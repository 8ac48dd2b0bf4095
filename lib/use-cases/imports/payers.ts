import { MOST_DEPENDANTS } from '../../model/family.ts';
import { fullName, type Member } from '../../model/member.ts';
import { batchesOf } from '../../platform/batches.ts';
import { type Id, isId } from '../../platform/ids.ts';
import { foldCase } from '../../platform/text.ts';
import { members } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { externalLinks } from '../../store/member-links.ts';
import { nameKey, personKey } from '../../store/namesakes.ts';
import { signIns } from '../../store/people-items.ts';
import { listMembers } from '../members/list-members.ts';
import { quoted } from './files/table.ts';
import { fail, type PreparedRow } from './row.ts';

const asEmail = (name: string) => (name.includes('@') ? name.toLowerCase() : null);
const keyOf = (name: string) => asEmail(name) ?? name;
const namesOf = ({ exportedId, profile }: PreparedRow) =>
  [exportedId, profile.externalId, profile.email].flatMap((name) => (name ? [keyOf(name)] : []));
const paysForSelf = (row: PreparedRow) =>
  row.payerNames.every((name) => namesOf(row).includes(keyOf(name)) || foldCase(name) === nameKey(row.profile));

/** Of relatives who share an email, it stands for the one who names no payer, and else for the first. */
function rowsByName(rows: PreparedRow[]): Map<string, PreparedRow> {
  const rank = (row: PreparedRow) =>
    (row.action === 'error' ? 0.5 : 0) + (row.payerNames.length === 0 ? 0 : paysForSelf(row) ? 1 : 2);
  const byName = new Map<string, PreparedRow>();
  for (const row of rows.filter(({ leftOut }) => !leftOut)) {
    for (const name of namesOf(row)) {
      const other = byName.get(name);
      if (!other || rank(row) < rank(other)) byName.set(name, row);
    }
  }
  return byName;
}

/** The members whom each name can stand for, in the order in which they sign in. */
async function membersByName({ store }: Context, names: string[]): Promise<Map<string, Member[]>> {
  const found = new Map<string, Member[]>();
  for (const batch of batchesOf(1000, [...new Set(names)])) {
    const emails = batch.filter(asEmail).map((email) => ({ email }));
    const numbers = batch.map((externalId) => ({ externalId }));
    const [byEmail, byNumber] = await Promise.all([
      store.getEach(signIns, emails),
      store.getEach(externalLinks, numbers),
    ]);
    const sharing = new Map(byEmail.map((signIn) => [signIn?.email, signIn?.members.map(({ id }) => id)]));
    const ids = batch.map((name, n): Id<'mem'>[] => {
      const linked = byNumber[n]?.memberId;
      return linked ? [linked] : (sharing.get(name) ?? (isId('mem', name) ? [name] : []));
    });
    const refs = [...new Set(ids.flat())].map((id) => ({ id }));
    const byId = new Map((await store.getEach(members, refs)).map((member) => [member?.id, member]));
    for (const [n, name] of batch.entries()) found.set(name, ids[n]?.flatMap((id) => byId.get(id) ?? []) ?? []);
  }
  return found;
}

/** The member that a skipped row is. */
async function memberFor(context: Context, row: PreparedRow, club: Map<string, Member[]>) {
  const { profile } = row;
  const isThem = (member: Member) =>
    (profile.externalId !== null && member.externalId === profile.externalId) ||
    personKey(member) === personKey(profile);
  const named = namesOf(row).flatMap((name) => club.get(name) ?? []);
  if (named.some(isThem)) return named.find(isThem);
  const { data } = await listMembers(context, { search: fullName(profile) }, { limit: 20 });
  const [only, rival] = data.map(({ account }) => account.member).filter(isThem);
  return rival ? undefined : only;
}

const HAS_PAYER = 'has a payer, and so cannot be one. Name their payer instead.';
const ARCHIVED = 'is archived. Restore them, or leave the payer out.';

function objectionTo(payer: PreparedRow | Member, row: PreparedRow, wanted: Map<PreparedRow, unknown>) {
  if ('kind' in payer) return payer.payerId ? HAS_PAYER : payer.status === 'ARCHIVED' ? ARCHIVED : null;
  if (wanted.get(payer) === row) return 'is paid for by this member, which makes a circle. Leave out one payer.';
  if (wanted.has(payer)) return HAS_PAYER;
  if (payer.action === 'error') return `is on line ${payer.line}, which has an error. Correct that first.`;
  return payer.profile.status === 'ARCHIVED' ? ARCHIVED : null;
}

/** Gives each new member the payer whom their row names: another row, or else a member of the club. */
export async function findPayers(context: Context, rows: PreparedRow[]): Promise<void> {
  const naming = rows.filter(({ action, payerNames }) => action === 'create' && payerNames.length > 0);
  if (naming.length === 0) return;
  const inFile = rowsByName(rows);
  const namesakes = Map.groupBy(
    rows.filter(({ leftOut }) => !leftOut),
    ({ profile }) => nameKey(profile),
  );
  // A full name will do where only one person in the file has it.
  for (const name of naming.flatMap(({ payerNames }) => payerNames)) {
    const [only, rival] = namesakes.get(foldCase(name)) ?? [];
    if (only && !rival && name.includes(' ') && !inFile.has(name)) inFile.set(name, only);
  }
  const keysOf = ({ payerNames }: PreparedRow) => payerNames.map(keyOf);
  const club = await membersByName(
    context,
    naming.flatMap(keysOf).flatMap((key) => {
      const row = inFile.get(key);
      if (row?.action === 'skip') return namesOf(row);
      return row?.payerNames.length === 0 ? [] : [key];
    }),
  );

  const known = new Map<PreparedRow, Member | undefined>();
  async function standingFor(key: string) {
    const row = inFile.get(key);
    if (row?.action === 'skip') {
      if (!known.has(row)) known.set(row, await memberFor(context, row, club));
      return known.get(row);
    }
    if (row?.payerNames.length === 0) return row;
    // A child who has the email of a parent in the club means that parent by it, and not themselves.
    const sharing = club.get(key) ?? [];
    return sharing.find(({ payerId }) => !payerId) ?? row ?? sharing[0];
  }

  const wanted = new Map<PreparedRow, PreparedRow | Member | undefined>();
  for (const row of naming) {
    let payer: PreparedRow | Member | undefined;
    for (const key of keysOf(row)) payer ??= await standingFor(key);
    // Many files name the head of a household as their own payer.
    if (payer !== row) wanted.set(row, payer);
  }

  const sizes = new Map<PreparedRow | string, number>();
  for (const [row, payer] of wanted) {
    const refuse = (why: string) =>
      fail(row, { field: 'payerId', message: `The payer ${quoted(row.payerNames[0] ?? '')} ${why}` });
    if (!payer) {
      refuse('is neither in the file nor in the club. Give their member number, email or Dues id.');
      continue;
    }
    const family = 'kind' in payer ? payer.id : payer;
    const size = sizes.get(family) ?? ('kind' in payer ? (payer.dependantIds?.length ?? 0) : 0);
    const objection =
      objectionTo(payer, row, wanted) ??
      (size >= MOST_DEPENDANTS ? `has ${MOST_DEPENDANTS} dependants, which is the most.` : null);
    if (objection) refuse(objection);
    else {
      sizes.set(family, size + 1);
      row.payer = family;
      const customer = 'kind' in payer ? payer.stripeCustomer?.id : payer.stripeCustomerId;
      if (row.stripeCustomerId === customer) row.stripeCustomerId = null;
    }
  }
}
