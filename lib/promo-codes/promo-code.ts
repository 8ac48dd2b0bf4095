import type { Member } from '../members/member.ts';
import type { Id } from '../platform/ids.ts';
import type { Minor } from '../platform/money.ts';

/** A code's terms as they stood when a member redeemed it. */
export interface Promo {
  id: Id<'promo'>;
  code: string;
  off: { percent: number } | { amount: Minor };
  duration: 'ONCE' | 'FOREVER';
  planIds: Id<'plan'>[] | null;
}

export const appliesTo = ({ planIds }: Pick<Promo, 'planIds'>, planId: Id<'plan'>): boolean =>
  planIds?.includes(planId) ?? true;

/** Takes a use of a code, or with -1 gives one back. The commit carries the change over to the code's own count. */
export function countUse(member: Member, promo: Promo | null, uses: 1 | -1): Member {
  if (!promo) return member;
  return { ...member, promoUses: { ...member.promoUses, [promo.id]: (member.promoUses[promo.id] ?? 0) + uses } };
}
