import { type Account, about, apply, type Facts } from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import { event } from '../../model/event.ts';
import { payerOf } from '../../model/kin.ts';
import { customerOf } from '../../model/member.ts';
import { paidThrough, type Subscription } from '../../model/subscription.ts';
import { addDays } from '../../platform/calendar.ts';
import { comingCharge } from '../renewals/automatic.ts';

const WARNING_DAYS = 21;

/** Warns of a card that will have expired by the next charge, once for each date that it expires on. */
export function cardExpiryChore({ member }: Account, subscription: Subscription, facts: Facts): Chore | null {
  const customer = customerOf(payerOf(member, facts), facts.tenant);
  const end = paidThrough(subscription);
  const card = customer?.card;
  const expiresOn = card?.expiresOn;
  if (!customer || !end || !expiresOn || expiresOn >= end) return null;
  const warnedOfCard = `${card.id} ${expiresOn}`;
  if (member.warnedOfCard === warnedOfCard) return null;
  const chargedAtStripe = subscription.billedBy === 'STRIPE' && subscription.stripe?.cardId;
  if (chargedAtStripe && chargedAtStripe !== card.id) return null;
  const charge = comingCharge(member, subscription, facts);
  // From the day of the charge, its outcome says more than a warning would.
  if (!charge?.last4 || charge.amount.minor === 0 || charge.on <= facts.today) return null;

  const warning = event('CARD_EXPIRING', {
    ...about(subscription, facts),
    last4: card.last4,
    expiresOn,
    chargeOn: charge.on,
  });
  return {
    on: addDays(charge.on, -WARNING_DAYS),
    type: 'NOTICE',
    run: (due) => apply(due, { ...due.member, warnedOfCard }, warning),
  };
}
