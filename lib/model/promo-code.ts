import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id } from '../platform/ids.ts';
import type { Minor } from '../platform/money.ts';
import { Refusal } from '../platform/refusal.ts';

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

export interface PromoCode extends Promo {
  kind: 'promoCode';
  version: number;
  /** Set with an amount off. */
  currency: Currency | null;
  active: boolean;
  /** The last day on which it can be redeemed. */
  expiresOn: CalendarDate | null;
  maxRedemptions: number | null;
  maxPerMember: number | null;
  /** Uses taken, counting those held by an open Checkout page. */
  redemptions: number;
  createdAt: Instant;
}

export const termsOf = ({ id, code, off, duration, planIds }: PromoCode): Promo => ({
  id,
  code,
  off,
  duration,
  planIds,
});

export const promoRefusal = (code: string, message: string) =>
  new Refusal('invalid', code, message, { errors: [{ field: 'promoCode', message }] });

/** The code with more uses taken, or fewer. */
export function withUses(promoCode: PromoCode, uses: number): PromoCode {
  const redemptions = promoCode.redemptions + uses;
  if (uses > 0 && redemptions > (promoCode.maxRedemptions ?? redemptions)) {
    throw promoRefusal('PROMO_USED_UP', 'This promo code is used up. Go on without it.');
  }
  return { ...promoCode, redemptions };
}

/** The first of these codes that goes on to later periods. */
export const lastingOf = (...promos: (Promo | null | undefined)[]): Promo | null =>
  promos.find((promo) => promo?.duration === 'FOREVER') ?? null;
