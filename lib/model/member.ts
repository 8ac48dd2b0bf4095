import type { CalendarDate, Instant } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id } from '../platform/ids.ts';
import type { Minor, Money } from '../platform/money.ts';
import { conflict } from '../platform/refusal.ts';
import type { Ties } from './family.ts';
import type { CreditMove, Ledger } from './ledger.ts';
import { EMPTY_LEDGER } from './ledger.ts';
import { worth } from './lots.ts';
import type { Promo } from './promo-code.ts';
import type { Filing } from './standing.ts';
import type { Tenant } from './tenant.ts';

export const MEMBER_STATUSES = ['ACTIVE', 'PAUSED', 'INACTIVE', 'ARCHIVED'] as const;

export interface Profile {
  externalId: string | null;
  firstName: string;
  lastName: string;
  email: string | null;
  phone: string | null;
  branchId: string | null;
  status: (typeof MEMBER_STATUSES)[number];
}

/** What a club may know of a person beyond who they are. */
export interface Details {
  /** Postal, with its lines parted by `\n`. */
  address: string | null;
  dateOfBirth: CalendarDate | null;
  emergencyContact: string | null;
  /** Staff's own. The member never reads them. */
  notes: string | null;
}

export const NO_DETAILS: Details = { address: null, dateOfBirth: null, emergencyContact: null, notes: null };

export type ProfileEdit = Partial<Profile & Details>;
export type NewProfile = Pick<Profile, 'firstName' | 'lastName'> & ProfileEdit;

/** A saved way to pay: a card, or a mandate, whose `brand` is its scheme. */
export interface Card {
  /** Stripe's payment method. */
  id: string;
  brand: string;
  last4: string;
  /** The last day of its last month. Format 1 did not keep it. */
  expiresOn?: CalendarDate | undefined;
}

export interface StripeCustomer {
  account: string;
  id: string;
  /** A `blocked` card is never sent: after a final decline, or once it is `rebranded` and needs a new agreement. */
  card: (Card & { blocked: boolean; rebranded?: true }) | null;
  /** The customer's default as last seen. Checkout saves a card without changing it, so only a change in it is news. */
  defaultCardId: string | null;
  /** Its address as last sent or seen. Only a change in it is news, and only another one is sent. */
  address?: string | null;
  /** Since when Stripe has had other details than the profile's. */
  staleSince?: Instant | null;
}

export interface Erasure {
  at: Instant;
  /** Until then only the profile is sure to be blank. */
  finished: boolean;
}

export interface Member extends Profile, Details, Ties {
  kind: 'member';
  /** Guards the whole account: every commit to any of its records raises it. */
  version: number;
  id: Id<'mem'>;
  ledgers: Partial<Record<Currency, Ledger>>;
  /** Stored in format 1. The ledgers have only the balances until the account's history has been read. */
  ledgersPending?: true;
  creditMoves: CreditMove[];
  /** The most that Stripe has refused as too small. Its minimum follows the account's own currency, so it is learnt. */
  tooSmall?: Money;
  stripeCustomer: StripeCustomer | null;
  /** The card, and its expiry date, that this member's renewal has warned of. */
  warnedOfCard?: string;
  /** The latest membership that began. */
  membershipId: Id<'sub'> | null;
  invoiceCount: number;
  /** How often the email has changed. Each change ends the member's links. */
  emailChanges?: number;
  trialUsed: boolean;
  promoUses: Record<Id<'promo'>, number>;
  lastVisit?: { id: Id<'vis'>; at: Instant } | undefined;
  /** Made when it is first asked for. */
  passCode?: string | undefined;
  /** As of the last commit. Format 1 has none, nor the entries that go with it. */
  filing?: Filing;
  erasure?: Erasure;
  createdAt: Instant;
}

export function newMember(id: Id<'mem'>, profile: NewProfile, now: Instant): Member {
  return {
    kind: 'member',
    version: 0,
    id,
    externalId: null,
    email: null,
    phone: null,
    branchId: null,
    status: 'ACTIVE',
    ...NO_DETAILS,
    ...profile,
    ledgers: {},
    creditMoves: [],
    stripeCustomer: null,
    membershipId: null,
    invoiceCount: 0,
    trialUsed: false,
    promoUses: {},
    createdAt: now,
  };
}

export const fullName = ({ firstName, lastName }: Pick<Profile, 'firstName' | 'lastName'>): string =>
  `${firstName} ${lastName}`.trim();

/** An older release stored it, and it is upgraded when it is next opened. */
export const isOldAccount = ({ ledgersPending }: Member): boolean => ledgersPending === true;

/** All that Stripe's customer is told of a member. A change to any of it is sent there. */
export const customerDetailsOf = (member: Member) => ({
  name: fullName(member),
  email: member.email,
  address: member.address,
});

export type CustomerDetails = ReturnType<typeof customerDetailsOf>;

export const ledgerIn = (member: Member, currency: Currency): Ledger => member.ledgers[currency] ?? EMPTY_LEDGER;

export const currenciesOf = ({ ledgers }: Member) => Object.keys(ledgers) as Currency[];

/** What the next invoice that Dues issues can draw on. Negative is owed on it. */
export const balanceIn = (member: Member, currency: Currency): Minor => worth(ledgerIn(member, currency).balance);

/** A customer, and so a card, is good only in the Stripe account that it was made in. */
export const customerOf = ({ stripeCustomer }: Member, tenant: Tenant): StripeCustomer | null =>
  stripeCustomer?.account === tenant.stripeAccountId ? stripeCustomer : null;

export function usableCard(member: Member, tenant: Tenant): Card | null {
  const card = customerOf(member, tenant)?.card;
  return card && !card.blocked ? card : null;
}

export function requireNotErased({ erasure }: Member): void {
  if (erasure) throw conflict('MEMBER_ERASED', 'This member has been erased. Add the person as a new member.');
}

export function requireNotArchived(member: Member): void {
  requireNotErased(member);
  if (member.status === 'ARCHIVED')
    throw conflict('MEMBER_ARCHIVED', 'This member is archived. An admin must restore them first.');
}

/** Takes a use of a code, or with -1 gives one back. The commit carries the change over to the code's own count. */
export function countUse(member: Member, promo: Promo | null, uses: 1 | -1): Member {
  if (!promo) return member;
  return { ...member, promoUses: { ...member.promoUses, [promo.id]: (member.promoUses[promo.id] ?? 0) + uses } };
}
