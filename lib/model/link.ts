import type { Instant } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';

export const LINK_PURPOSES = ['PAY', 'CARD', 'CANCEL'] as const;
export type LinkPurpose = (typeof LINK_PURPOSES)[number];

export const LINK_DAYS = 30;

/** What a link's holder has set going. A payment or a new card may come later, or never. */
export type LinkUse =
  | { purpose: 'PAY'; subscriptionId: Id<'sub'>; invoiceId: Id<'inv'> }
  | { purpose: 'CARD'; cardBefore: string | null }
  | { purpose: 'CANCEL' };

/** Lets its holder do one thing for one member, without signing in. */
export interface Link {
  kind: 'link';
  version: number;
  /** Of the token. */
  hash: string;
  memberId: Id<'mem'>;
  purpose: LinkPurpose;
  /** A hash of the token with the member's email, which no longer matches once that has changed. */
  seal: string;
  /** The membership as it stood. The link renews no later period, and cancels no later membership. */
  membership: { id: Id<'sub'>; paidPeriodCount: number } | null;
  use: LinkUse | null;
  /** The token itself, only for as long as it waits to be mailed. */
  unsentToken: string | null;
  expiresAt: Instant;
}
