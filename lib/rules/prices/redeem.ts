import { type Account, type Facts, recordOf } from '../../model/account.ts';
import { relativesOf } from '../../model/kin.ts';
import type { Order } from '../../model/order.ts';
import { appliesTo, type PromoCode, promoRefusal, withUses } from '../../model/promo-code.ts';

/** Refuses an order that may not use the code. `before` is the account that the order was decided on. */
export function checkRedemption(
  promoCode: PromoCode,
  before: Account,
  { account, subscriptionId, collect }: Order,
  { today, kin }: Facts,
): void {
  const { id, currency, expiresOn, maxPerMember } = promoCode;
  const subscription = recordOf(account, subscriptionId);
  const bill = collect.type === 'BILL' ? collect.bill : null;

  if (!promoCode.active)
    throw promoRefusal('PROMO_INACTIVE', 'This promo code is no longer offered. Go on without it.');
  if (expiresOn && today > expiresOn)
    throw promoRefusal('PROMO_EXPIRED', `This promo code expired on ${expiresOn}. Go on without it.`);
  if (!bill?.promo && subscription.version > 0) {
    throw promoRefusal(
      'PROMO_NOT_APPLICABLE',
      'A promo code applies only when a new invoice is made. Go on without it.',
    );
  }
  if (
    !appliesTo(promoCode, bill?.grant.terms.planId ?? subscription.planId) ||
    (currency && currency !== subscription.currency)
  ) {
    throw promoRefusal(
      'PROMO_OTHER_PLAN',
      'This promo code is not valid for this plan. Pick a plan that it covers, or go on without it.',
    );
  }
  // An order that replaces an unpaid one has given that one's use back.
  const uses = (account.member.promoUses[id] ?? 0) + (bill?.promo ? 1 : 0);
  const ofRelatives = relativesOf(account.member.id, kin).reduce((all, { promoUses }) => all + (promoUses[id] ?? 0), 0);
  if (maxPerMember !== null && uses + ofRelatives > maxPerMember) {
    const who = ofRelatives > 0 ? 'Your family has' : 'You have';
    throw promoRefusal('PROMO_ALREADY_USED', `${who} already used this promo code. Go on without it.`);
  }
  withUses(promoCode, uses - (before.member.promoUses[id] ?? 0));
}
