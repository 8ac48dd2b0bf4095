import { type Account, apply, liveMembership } from '../../model/account.ts';
import { type Attempt, cardUsedBy, type Outcome } from '../../model/attempt.ts';
import { byBank } from '../../model/debit.ts';
import { event } from '../../model/event.ts';
import type { Card, StripeCustomer } from '../../model/member.ts';
import { adviceAfter, isFailure } from '../debits/advice.ts';

function withCard(account: Account, card: StripeCustomer['card']): Account {
  const customer = account.member.stripeCustomer;
  return customer ? apply(account, { ...account.member, stripeCustomer: { ...customer, card } }) : account;
}

/** A new date on the same card is no news to the member. */
export function noteExpiry(account: Account, { id, expiresOn }: Card): Account {
  const card = account.member.stripeCustomer?.card;
  return card?.id === id && expiresOn && card.expiresOn !== expiresOn
    ? withCard(account, { ...card, expiresOn })
    : account;
}

export function saveCard(account: Account, card: Card, { savedAtCheckout }: { savedAtCheckout: boolean }): Account {
  const old = account.member.stripeCustomer?.card;
  if (old?.id === card.id && old.last4 === card.last4 && old.brand === card.brand) return noteExpiry(account, card);
  // The networks want a new agreement before a card whose brand has changed is charged with its holder absent.
  const rebranded = old?.id === card.id && (old.brand !== card.brand || old.rebranded) && { rebranded: true as const };
  const changed = event('CARD_CHANGED', {
    ...rebranded,
    brand: card.brand,
    last4: card.last4,
    savedAtCheckout,
    replaced: Boolean(old),
  });
  return apply(withCard(account, { ...card, blocked: Boolean(rebranded), ...rebranded }), changed);
}

export function removeCard(account: Account, cardId: string): Account {
  const card = account.member.stripeCustomer?.card;
  return card?.id === cardId
    ? apply(withCard(account, null), event('CARD_REMOVED', { last4: card.last4, ...byBank(card) }))
    : account;
}

function blockCard(account: Account, cardId: string): Account {
  const card = account.member.stripeCustomer?.card;
  return card?.id === cardId && !card.blocked ? withCard(account, { ...card, blocked: true }) : account;
}

/** The member or their bank has cancelled the mandate. Debits that are on their way run their course. */
export function endMandate(account: Account, mandateId: string): Account {
  const blocked = blockCard(account, mandateId);
  const last4 = account.member.stripeCustomer?.card?.last4;
  const idle = !liveMembership(account) && !account.member.dependantIds?.length && { idle: true as const };
  return blocked !== account && last4 ? apply(blocked, event('MANDATE_ENDED', { last4, ...idle })) : account;
}

/** For a customer that Stripe no longer has. The next card payment makes a new one. */
export function forgetCustomer(account: Account): Account {
  const { stripeCustomer } = account.member;
  if (!stripeCustomer) return account;
  const cardless = stripeCustomer.card ? removeCard(account, stripeCustomer.card.id) : account;
  return apply(
    cardless,
    { ...cardless.member, stripeCustomer: null },
    event('STRIPE_CUSTOMER_UNLINKED', { stripeCustomerId: stripeCustomer.id }),
  );
}

/** What an attempt's outcome means for the card, in the account of whoever owns it. */
export function learnFromOutcome(account: Account, attempt: Attempt, outcome: Outcome): Account {
  if (attempt.payerId && attempt.payerId !== account.member.id) return account;
  if ('savedCard' in outcome && outcome.savedCard)
    return saveCard(account, outcome.savedCard, { savedAtCheckout: true });
  const used = cardUsedBy(attempt);
  return used && isFailure(outcome) && adviceAfter(attempt, outcome) === 'NEW_CARD'
    ? blockCard(account, used.id)
    : account;
}
