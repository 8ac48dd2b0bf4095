import type { PromoCode } from '../../model/promo-code.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict, found, invalidField } from '../../platform/refusal.ts';
import type { PageRequest } from '../../platform/table/pages.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { plans } from '../../store/plan-items.ts';
import { promoCodes, promoId } from '../../store/promo-items.ts';

export type PromoFields = Omit<PromoCode, 'kind' | 'version' | 'id' | 'redemptions' | 'createdAt'>;

async function save(
  context: Context,
  promoCode: PromoCode,
  eventType: 'PROMO_CODE_CREATED' | 'PROMO_CODE_UPDATED',
): Promise<PromoCode> {
  const { kind: _kind, version: _version, id, off, currency, ...limits } = promoCode;
  const named = await context.store.getEach(
    plans,
    (promoCode.planIds ?? []).map((planId) => ({ id: planId })),
  );
  if (named.includes(null)) throw invalidField('planIds', 'planIds must name plans of this club');
  const discount = 'percent' in off ? { percentOff: off.percent } : { amountOff: { minor: off.amount, currency } };
  await context.store.commit([
    put(promoCodes, promoCode),
    tenantEvent(context, eventType, { promoCodeId: id, ...discount, ...limits }),
  ]);
  return promoCode;
}

export function createPromoCode(context: Context, fields: PromoFields): Promise<PromoCode> {
  const id = promoId(context, fields.code);
  return retryOnConflict(async () => {
    if (await context.store.get(promoCodes, { id }))
      throw conflict('PROMO_CODE_EXISTS', 'This promo code already exists. Choose another code.');
    return save(
      context,
      { kind: 'promoCode', version: 0, id, ...fields, redemptions: 0, createdAt: context.services.now() },
      'PROMO_CODE_CREATED',
    );
  });
}

/** Members who have redeemed the code keep the terms that they redeemed. */
export function editPromoCode(
  context: Context,
  id: Id<'promo'>,
  edit: (current: PromoCode) => PromoFields,
): Promise<PromoCode> {
  return retryOnConflict(async () => {
    const current = found(await context.store.get(promoCodes, { id }), 'promo code');
    const fields = edit(current);
    if (promoId(context, fields.code) !== id)
      throw invalidField('code', 'code cannot be changed. Set active to false, and create another.');
    return save(context, { ...current, ...fields }, 'PROMO_CODE_UPDATED');
  });
}

export const listPromoCodes = ({ store }: Context, request: PageRequest) =>
  store.page<PromoCode>({ index: 'list', partitions: [['PROMO_CODES']], descending: true }, request);
