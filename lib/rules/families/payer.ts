import { type Account, apply, type Facts, liveMembership, recordsOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { MOST_DEPENDANTS } from '../../model/family.ts';
import { payerOf, relativesOf, withMembers } from '../../model/kin.ts';
import { type Member, requireNotErased } from '../../model/member.ts';
import { isOpenAtStripe } from '../../model/stripe-link.ts';
import { conflict } from '../../platform/refusal.ts';
import { filingOf } from '../members/standing.ts';
import { rankedOf } from '../prices/family-discount.ts';
import { comingCharge } from '../renewals/automatic.ts';
import { leaveSeat } from './seats.ts';

function requireMayPay(account: Account, payer: Member): void {
  const { member } = account;
  requireNotErased(member);
  if (payer.id === member.id || payer.payerId === member.id)
    throw conflict('FAMILY_CIRCLE', 'A member cannot be their own payer, or be paid for by their own dependant.');
  if (payer.payerId)
    throw conflict('PAYER_HAS_PAYER', 'This person has a payer, and so cannot be one. Use their payer instead.');
  if (member.dependantIds?.length)
    throw conflict(
      'MEMBER_IS_PAYER',
      'This member pays for others, and so cannot have a payer. Move their dependants first.',
    );
  if (payer.status === 'ARCHIVED')
    throw conflict('PAYER_ARCHIVED', 'This payer is archived. An admin must restore them first.');
  if ((payer.dependantIds?.length ?? 0) >= MOST_DEPENDANTS)
    throw conflict(
      'FAMILY_FULL',
      `A payer can have ${MOST_DEPENDANTS} dependants. For more people, use a plan with seats.`,
    );
  if (recordsOf(account, 'subscription').some(isOpenAtStripe))
    throw conflict(
      'BILLED_BY_STRIPE',
      "Stripe bills this member's membership, and cannot charge a payer for it. Take over its billing first, and wait for Stripe's subscription to end.",
    );
}

/** A seat on a relative's membership is left with the family. */
function leaveFamily(before: Account, facts: Facts): Account {
  const { id, seat } = before.member;
  const onRelatives = relativesOf(id, facts.kin).some((relative) => relative.id === seat?.holderId);
  const account = onRelatives ? leaveSeat(before, facts) : before;
  const payer = payerOf(account.member, { kin: withMembers(facts.kin, account.tied ?? []) });
  const dependantIds = payer.dependantIds?.filter((other) => other !== id);
  const formerDependantIds = [...new Set([...(payer.formerDependantIds ?? []), id])];
  return apply(account, { ...payer, dependantIds, formerDependantIds });
}

function joinFamily(account: Account, payer: Account): Account {
  const stored = account.tied?.find(({ id }) => id === payer.member.id) ?? payer.member;
  const dependantIds = [...(stored.dependantIds ?? []), account.member.id];
  return apply(account, { ...stored, dependantIds, ranked: rankedOf(payer) });
}

/** Puts a member under a payer, moves them to another, or with null has them pay for themselves. What is paid stays paid. */
export function setPayer(before: Account, payer: Account | null, facts: Facts): Account {
  const [from, to] = [before.member.payerId ?? null, payer?.member.id ?? null];
  if (from === to) return before;
  if (payer) requireMayPay(before, payer.member);
  const left = from ? leaveFamily(before, facts) : before;
  const joined = payer ? joinFamily(left, payer) : left;
  const member = { ...joined.member, payerId: to ?? undefined, payerChanges: (joined.member.payerChanges ?? 0) + 1 };
  const account = apply(joined, member);

  const now = { ...facts, kin: withMembers(facts.kin, [member, ...(account.tied ?? [])]) };
  const membership = liveMembership(account);
  const charge = membership ? comingCharge(member, membership, now) : null;
  const renews = Boolean(membership?.autoRenew && !membership.cancelAtPeriodEnd);
  return apply(account, event('PAYER_CHANGED', { from, to, renews, charge, owed: filingOf(account, now).owed }));
}

/** For a member who is being created with a `payerId`. */
export const beginUnder = (account: Account, payer: Account, facts: Facts): Account =>
  setPayer(apply(account, { ...account.member, payerId: undefined }), payer, facts);
