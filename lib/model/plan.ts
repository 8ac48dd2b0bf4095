import type { Duration, Instant } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id } from '../platform/ids.ts';
import type { Minor } from '../platform/money.ts';
import { conflict } from '../platform/refusal.ts';
import type { ContractFields } from './contract.ts';
import { requireFeature, type Tenant } from './tenant.ts';

export const PLAN_TYPES = ['SUBSCRIPTION', 'CLASS_PACK', 'DROP_IN', 'COURSE'] as const;
export type PlanType = (typeof PLAN_TYPES)[number];

export const PLAN_STATUSES = ['ACTIVE', 'INACTIVE', 'ARCHIVED'] as const;
export type PlanStatus = (typeof PLAN_STATUSES)[number];

export const DISCOUNT_CONDITIONS = ['ALWAYS', 'FIRST_PERIOD', 'AUTO_RENEW'] as const;

/** What a member may use, in whatever terms the club's other systems understand. Dues only passes it on. */
export type Perk = boolean | string | string[];

/** What an admin says about a plan. */
export interface PlanFields extends ContractFields {
  name: string;
  code: string | null;
  description: string | null;
  type: PlanType;
  family: string | null;
  /** Null for a lifetime membership, a course, and credits that never expire. */
  duration: Duration | null;
  lifetime: boolean;
  price: Minor;
  currency: Currency;
  taxInclusion: boolean;
  discountPrice: Minor | null;
  automaticDiscountPercentage: number | null;
  automaticDiscountWhen: (typeof DISCOUNT_CONDITIONS)[number];
  grandfatherPricing: boolean;
  trialDays: number;
  trialRequiresCard: boolean;
  autoRenew: boolean;
  gracePeriodDays: number | null;
  prorationEnabled: boolean;
  maxFreezeDays: number | null;
  /** How many people a membership covers besides its holder. */
  seats: number | null;
  classCredits: number | null;
  maxBookingsPerDay: number | null;
  maxBookingsPerWeek: number | null;
  allowOverlappingBookings: boolean;
  programId: string | null;
  benefits: string[];
  /** JSON text, because the table cannot hold every JSON number or key as it was given. */
  features: string | null;
  freeEventTickets: number | null;
  resourceAccess: Perk | null;
  courseAccess: Perk | null;
  directoryListing: Perk | null;
  maxEventsPerMonth: number | null;
  maxAttendeesPerEvent: number | null;
  requiredCpdPoints: number | null;
  isPublic: boolean;
  sortOrder: number | null;
  status: PlanStatus;
  /** An import made it with no price. Nobody renews on it until an admin gives one, which may be 0. */
  unpriced?: boolean;
  /** With it, Stripe bills the plan's new members. */
  stripePriceId?: string | null;
}

export interface Plan extends PlanFields {
  kind: 'plan';
  version: number;
  id: Id<'plan'>;
  stripePriceId: string | null;
  stripeProductId: string | null;
  /** Set by the commit that first gives the plan to a member, which therefore conflicts with a deletion. */
  everHeld: boolean;
  /** The import that made it, until anyone else is given it. Until then, undoing that import may delete it. */
  onlyHeldThrough?: Id<'imp'> | null;
  /** When it was last restored or given its price. What had run out by then has lapsed. */
  renewableSince?: Instant;
  /** Stored in format 1, when the members who were waiting to move to a plan were not listed under it. */
  waitersUnlisted?: true;
  createdAt: Instant;
  updatedAt: Instant;
}

export const isOnShow = ({ status, isPublic }: Plan): boolean => status === 'ACTIVE' && isPublic;

/** Staff can sell a hidden plan; members cannot buy one. */
export function requireOnSale(plan: Plan, { asStaff }: { asStaff: boolean }): void {
  if (plan.status === 'ACTIVE' && (plan.isPublic || asStaff)) return;
  throw conflict('PLAN_NOT_AVAILABLE', 'This plan is no longer available.');
}

export function requireTypeAllowed(tenant: Tenant, type: PlanType): void {
  if (type === 'CLASS_PACK' || type === 'DROP_IN') requireFeature(tenant, 'CLASS_PACKS');
}
