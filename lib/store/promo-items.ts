import type { Member } from '../model/member.ts';
import { type PromoCode, promoRefusal, withUses } from '../model/promo-code.ts';
import { type Id, makeId, sha256 } from '../platform/ids.ts';
import { invariant } from '../platform/refusal.ts';
import type { Collection } from '../platform/table/collection.ts';
import { put, type Write, WriteConflict } from '../platform/table/writes.ts';
import { foldCase } from '../platform/text.ts';
import { members } from './account-items.ts';
import type { Context } from './context.ts';
import type { Store } from './store.ts';

export const promoCodes: Collection<PromoCode, { id: Id<'promo'> }> = {
  key: ({ id }) => ({ partition: ['PROMO_CODE', id], sort: ['PROMO_CODE'] }),
  indexes: ({ createdAt, id }) => ({ list: { partition: ['PROMO_CODES'], sort: [createdAt, id] } }),
};

/** The id is made from the code, so a code is unique and is found in one read. */
export const promoId = ({ tenant }: Context, code: string): Id<'promo'> =>
  makeId('promo', tenant.id, sha256(foldCase(code)).slice(0, 24));

export async function findPromoCode(context: Context, code: string): Promise<PromoCode> {
  const promoCode = await context.store.get(promoCodes, { id: promoId(context, code) });
  if (!promoCode) throw promoRefusal('PROMO_UNKNOWN', 'This club has no such promo code. Check its spelling.');
  return promoCode;
}

/** Carries a member's uses over to each code's own count, in the same transaction, which is what makes its limit hold. */
export async function redemptionWrites(
  store: Store,
  before: Member,
  after: Member,
  relatives: Member[],
): Promise<Write[]> {
  const changes = (Object.keys(after.promoUses) as Id<'promo'>[])
    .map((id) => ({ id, uses: (after.promoUses[id] ?? 0) - (before.promoUses[id] ?? 0) }))
    .filter(({ uses }) => uses !== 0);
  const codes = await store.getEach(promoCodes, changes);
  // A relative's use before the codes were read shows here, and one after it changes the code's version.
  const now = changes.some(({ uses }) => uses > 0) ? await store.getEach(members, relatives) : [];
  if (now.some((relative, n) => changes.some(({ id }) => relative?.promoUses[id] !== relatives[n]?.promoUses[id])))
    throw new WriteConflict('A relative has just used the code');
  return changes.map(({ uses }, n) => {
    const promoCode = codes[n];
    invariant(promoCode, 'a promo code is never deleted');
    return put(promoCodes, withUses(promoCode, uses));
  });
}
