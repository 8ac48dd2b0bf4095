import type { CalendarDate, Instant } from '../platform/calendar.ts';
import { dateAt, laterDate } from '../platform/calendar.ts';
import type { Currency } from '../platform/currencies.ts';
import type { Id, TenantId } from '../platform/ids.ts';
import { conflict, Refusal } from '../platform/refusal.ts';
import type { StripeMethod } from './debit.ts';

export const FEATURES = ['MEMBERSHIP_PLANS', 'AUTOMATED_BILLING', 'CLASS_PACKS'] as const;
export type Feature = (typeof FEATURES)[number];

export const LOCALES = ['en', 'tr'] as const;
export type Locale = (typeof LOCALES)[number];

export const TIMINGS = ['IMMEDIATE', 'AT_RENEWAL'] as const;
export type Timing = (typeof TIMINGS)[number];

/** What a tenant's admins may set. */
export interface Settings {
  name: string;
  timeZone: string;
  defaultCurrency: Currency | null;
  locale: Locale;
  address: string | null;
  taxId: string | null;
  replyToEmail: string | null;
  termsUrl: string | null;
  brandColor: string | null;
  selfSignup: boolean;
  allowedOrigins: string[];
  taxRatePercent: number;
  invoicePrefix: string;
  gracePeriodDays: number;
  renewalWindowDays: number;
  allowEarlyRenewal: boolean;
  retryDays: number[];
  afterFinalFailure: 'DEBT' | 'CANCEL';
  loyaltyTiers: { years: number; percent: number }[];
  /** The percent off for each rank in a family. The last is for all the rest. */
  familyDiscounts: number[];
  /** What Checkout and the portal offer. A mandate that was given goes on being used when its scheme is taken off. */
  paymentMethods: StripeMethod[];
  downgradeTiming: Timing;
  longerCycleTiming: Timing;
  shorterCycleTiming: Timing;
}

/** Why Stripe refuses Dues: the key is not valid or lacks a permission, or the account is disconnected or restricted. */
export const SETUP_PROBLEMS = ['KEY', 'PERMISSION', 'DISCONNECTED', 'CANNOT_CHARGE'] as const;
export type SetupProblem = (typeof SETUP_PROBLEMS)[number];

export interface Tenant extends Settings {
  kind: 'tenant';
  version: number;
  id: TenantId;
  /** A connected account, `self` for the deployment's own, or null for a tenant that takes no cards. */
  stripeAccountId: string | null;
  /** What was last found wrong with that account. */
  stripeTrouble?: { problem: SetupProblem; since: Instant } | null;
  /** SES's setup is holding its mail back. `mail` is the first that was held. */
  mailHeld?: { since: Instant; mail: string };
  /** Payments there can still be refunded or disputed. */
  formerStripeAccounts?: { account: string; disconnected: boolean }[] | undefined;
  features: Feature[];
  /** It was made before there were books, which must take in its past. */
  predatesBooks?: true;
  /** Names the picture in the logo's own item. */
  logoHash: string | null;
  /** The zones that it has left, latest last. Days that were bought in one are not cut short by leaving it. */
  formerZones?: { timeZone: string; until: Instant }[];
  /** The tax rates that it has left, latest last. */
  formerTaxRates?: { percent: number; until: Instant }[];
  /** When it last became able to renew memberships by itself. What had run out by then has lapsed. */
  renewableSince?: Instant;
  /** It was stored in an older format, and some of its accounts may not have been opened since. */
  hasOldAccounts?: true;
  /** One of its webhook endpoints is switched on. */
  hasEndpoints?: true | undefined;
  /** The plan that was last edited, and the version that the edit gave it. */
  lastPlanEdit?: { id: Id<'plan'>; version: number };
  createdAt: Instant;
}

export const defaultSettings: Omit<Settings, 'name'> = {
  timeZone: 'UTC',
  defaultCurrency: null,
  locale: 'en',
  address: null,
  taxId: null,
  replyToEmail: null,
  termsUrl: null,
  brandColor: null,
  selfSignup: true,
  allowedOrigins: [],
  taxRatePercent: 0,
  invoicePrefix: '',
  gracePeriodDays: 14,
  renewalWindowDays: 30,
  allowEarlyRenewal: true,
  retryDays: [3, 7],
  afterFinalFailure: 'DEBT',
  loyaltyTiers: [],
  familyDiscounts: [],
  paymentMethods: ['card'],
  downgradeTiming: 'AT_RENEWAL',
  longerCycleTiming: 'IMMEDIATE',
  shorterCycleTiming: 'AT_RENEWAL',
};

export function requireFeature(tenant: Tenant, feature: Feature): void {
  if (tenant.features.includes(feature)) return;
  throw new Refusal(
    'forbidden',
    'FEATURE_OFF',
    `${feature} is switched off for this club. Ask the operator to switch it on.`,
  );
}

export const takesCards = ({ stripeAccountId }: Tenant): boolean => stripeAccountId !== null;

export function stripeAccountOf(tenant: Tenant): string {
  if (tenant.stripeAccountId) return tenant.stripeAccountId;
  throw conflict(
    'NO_STRIPE_ACCOUNT',
    'This club does not take cards yet. Pay offline, or ask the operator to set its Stripe account.',
  );
}

export const stripeAccountTaken = () =>
  conflict('STRIPE_ACCOUNT_TAKEN', 'This Stripe account already serves another tenant. Use another account.');

const MOST_REMEMBERED = 10;

/** The tenant after an edit, with what later rules must remember of it. */
export function editedTenant(before: Tenant, changes: Partial<Tenant>, now: Instant): Tenant {
  const after = { ...before, ...changes };
  const left = { timeZone: before.timeZone, until: now };
  const rateLeft = { percent: before.taxRatePercent, until: now };
  const switchedOn = !before.features.includes('AUTOMATED_BILLING') && after.features.includes('AUTOMATED_BILLING');
  return {
    ...after,
    ...(after.timeZone !== before.timeZone && {
      formerZones: [...(before.formerZones ?? []), left].slice(-MOST_REMEMBERED),
    }),
    ...(after.taxRatePercent !== before.taxRatePercent && {
      formerTaxRates: [...(before.formerTaxRates ?? []), rateLeft].slice(-MOST_REMEMBERED),
    }),
    ...((switchedOn || after.stripeAccountId !== before.stripeAccountId) && { renewableSince: now }),
  };
}

/** Today's date in each zone that the club has left since a moment. */
export const datesInZonesLeft = ({ formerZones = [] }: Tenant, since: Instant, now: Instant): CalendarDate[] =>
  formerZones.filter(({ until }) => until >= since).map(({ timeZone }) => dateAt(now, timeZone));

/** The latest date that the club has seen. After a move to the west it can be later than today. */
export const dayReached = ({ formerZones = [] }: Tenant, today: CalendarDate): CalendarDate =>
  formerZones.map(({ timeZone, until }) => dateAt(until, timeZone)).reduce(laterDate, today);

/** The tenant without a rise in tax that came after both a moment and the start of a day. */
export function beforeTaxRise(tenant: Tenant, since: Instant, day: CalendarDate): Tenant {
  const then = tenant.formerTaxRates?.find(({ until }) => until > since && dateAt(until, tenant.timeZone) >= day);
  return then && then.percent < tenant.taxRatePercent ? { ...tenant, taxRatePercent: then.percent } : tenant;
}
