import type { Currency } from '../platform/currencies.ts';
import type { Id } from '../platform/ids.ts';
import { money, ZERO } from '../platform/money.ts';
import { invariant } from '../platform/refusal.ts';
import { canPay } from './debit.ts';
import { type Card, type Member, usableCard } from './member.ts';
import type { Subscription } from './subscription.ts';
import type { Tenant } from './tenant.ts';

/** The members that an account is tied to, itself included, and any subscription on which it has a seat. */
export interface Kin<Known extends Member = Member> {
  members: ReadonlyMap<Id<'mem'>, Known>;
  subscriptions: ReadonlyMap<Id<'sub'>, Subscription>;
}

export const NO_KIN: Kin<never> = { members: new Map<Id<'mem'>, never>(), subscriptions: new Map() };

export const withMembers = <Known extends Member>(kin: Kin<Known>, changed: Known[]): Kin<Known> => ({
  ...kin,
  members: new Map([...kin.members, ...changed.map((member) => [member.id, member] as const)]),
});

/** Whose card pays for a member: their payer, or else themselves. */
export function payerOf(member: Member, { kin }: { kin: Kin }): Member {
  const payer = member.payerId ? kin.members.get(member.payerId) : member;
  invariant(payer, "a member's payer is loaded");
  return payer;
}

/** A mandate pays only in its scheme's currency. */
export function payingCard(
  member: Member,
  currency: Currency | null,
  facts: { kin: Kin; tenant: Tenant },
): Card | null {
  const payer = payerOf(member, facts);
  const card = payer !== member && payer.status === 'ARCHIVED' ? null : usableCard(payer, facts.tenant);
  return card && (!currency || canPay(card, money(ZERO, currency))) ? card : null;
}

/** The payer and then the dependants in their order. It is empty for someone who is in no family. */
export function familyOf(id: Id<'mem'>, { members }: Kin): Member[] {
  const payer = members.get(members.get(id)?.payerId ?? id);
  if (!payer) return [];
  // Someone who is being created is not on the payer's list yet.
  const ids = new Set([payer.id, ...(payer.dependantIds ?? []), id]);
  return ids.size > 1 ? [...ids].flatMap((one) => members.get(one) ?? []) : [];
}

export const relativesOf = (id: Id<'mem'>, kin: Kin): Member[] => familyOf(id, kin).filter((one) => one.id !== id);
