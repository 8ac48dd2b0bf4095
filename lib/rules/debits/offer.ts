import { type Account, type Facts, liveMembership } from '../../model/account.ts';
import { canPay, SCHEMES, type SchemeName, schemeOf, schemesOf, schemeTakes } from '../../model/debit.ts';
import type { Card } from '../../model/member.ts';
import { type Money, minor, money, toMajor, ZERO } from '../../platform/money.ts';
import { conflict } from '../../platform/refusal.ts';

/**
 * The scheme that a page offers beside cards. What is entered there replaces the saved way to pay, so none is offered
 * that could not go on paying for the membership.
 */
export function schemeOffered(account: Account, amount: Money, { tenant }: Facts): SchemeName | null {
  const held = liveMembership(account);
  if (held && (held.billedBy === 'STRIPE' || held.currency !== amount.currency)) return null;
  return schemesOf(tenant).find((name) => schemeTakes(name, amount)) ?? null;
}

/** The portal is for no one payment, so the membership gives the currency, or else the club. */
export function schemeInPortal(account: Account, facts: Facts): SchemeName | null {
  const [first] = schemesOf(facts.tenant);
  if (!first) return null;
  const currency = liveMembership(account)?.currency ?? facts.tenant.defaultCurrency ?? SCHEMES[first].currency;
  return schemeOffered(account, money(ZERO, currency), facts);
}

export function requireWithinLimit(card: Card | null, amount: Money): void {
  const scheme = schemeOf(card);
  if (!card || !scheme || canPay(card, amount)) return;
  const { label, limit } = SCHEMES[scheme];
  const most = `${toMajor(minor(limit ?? 0), amount.currency)} ${amount.currency}`;
  throw conflict(
    'OVER_DEBIT_LIMIT',
    `A ${label} debit can be at most ${most}, and nothing was charged. Pay by card through payment CHECKOUT, or pay the club offline.`,
  );
}
