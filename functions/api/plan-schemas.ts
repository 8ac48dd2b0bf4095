import * as z from 'zod';
import { FIRST_PERIOD_PRICINGS, MEMBER_FREEZE } from '../../lib/model/contract.ts';
import { MOST_SEATS } from '../../lib/model/family.ts';
import { DISCOUNT_CONDITIONS, PLAN_STATUSES, PLAN_TYPES } from '../../lib/model/plan.ts';
import {
  amount,
  answerSchema,
  currency,
  id,
  percent,
  text,
  timestamp,
  wholeNumber,
} from '../../lib/platform/http/fields.ts';
import { once } from '../../lib/platform/lazy.ts';

const count = () => wholeNumber(0, 100_000).nullable().default(null);
const perk = () =>
  z
    .union([z.boolean(), text(1, 200), z.array(text(1, 200)).max(50, 'must hold at most 50 items')], {
      error: 'must be true or false, a text of 1 to 200 characters, or a list of up to 50 such texts',
    })
    .nullable()
    .default(null);

function isSmallJson(value: unknown): boolean {
  try {
    return JSON.stringify(value).length <= 10_000;
  } catch {
    // It is nested too deeply to write out.
    return false;
  }
}

/** Each field on its own. What holds between fields is in plan-input.ts. */
export const planBody = once(() =>
  z.strictObject({
    name: text(1, 100),
    code: text(1, 50).nullable().default(null),
    description: text(0, 1000, { multiline: true }).nullable().default(null),
    type: z.enum(PLAN_TYPES).default('SUBSCRIPTION'),
    family: text(1, 100).nullable().default(null),
    durationType: z.enum(['DAYS', 'MONTHS']).nullable().default(null),
    durationValue: z.number().nullable().default(null).describe('From 1 to 730 DAYS, or from 1 to 24 MONTHS.'),
    lifetime: z.boolean().default(false),
    price: amount(),
    currency: currency(),
    taxInclusion: z.boolean().default(false),
    discountPrice: amount().nullable().default(null),
    automaticDiscountPercentage: percent().nullable().default(null),
    automaticDiscountWhen: z.enum(DISCOUNT_CONDITIONS).default('ALWAYS'),
    grandfatherPricing: z.boolean().default(false),
    trialDays: wholeNumber(0, 730).default(0),
    trialRequiresCard: z.boolean().default(true),
    autoRenew: z.boolean().default(false),
    gracePeriodDays: wholeNumber(0, 30).nullable().default(null),
    prorationEnabled: z.boolean().default(true),
    maxFreezeDays: wholeNumber(0, 365).nullable().default(null),
    memberFreeze: z
      .enum(MEMBER_FREEZE)
      .default('NEVER')
      .describe('Whether members may not freeze, may ask to, or may do it themselves.'),
    joiningFee: amount()
      .nullable()
      .default(null)
      .describe("On a membership's first invoice. It is taxed, and never discounted."),
    commitmentPeriods: wholeNumber(0, 120).nullable().default(null).describe('The periods that a member must pay for.'),
    noticeDays: wholeNumber(0, 365).nullable().default(null),
    earlyExitFee: amount()
      .nullable()
      .default(null)
      .describe('What leaving at once costs during a commitment or notice.'),
    billingDay: wholeNumber(1, 28).nullable().default(null).describe('The day of the month on which everyone renews.'),
    billingMonth: wholeNumber(1, 12).nullable().default(null),
    firstPeriod: z
      .enum(FIRST_PERIOD_PRICINGS)
      .default('PRORATED')
      .describe('What the days before the first billing day cost.'),
    rolloverDays: wholeNumber(0, 730)
      .default(0)
      .describe('Someone who joins this close to the billing day gets the next period too.'),
    requiresApproval: z.boolean().default(false),
    seats: wholeNumber(0, MOST_SEATS)
      .nullable()
      .default(null)
      .describe('How many people a membership covers besides its holder.'),
    classCredits: count(),
    maxBookingsPerDay: count(),
    maxBookingsPerWeek: count(),
    allowOverlappingBookings: z.boolean().default(false),
    programId: text(1, 100).nullable().default(null),
    benefits: z.array(text(1, 200)).max(50, 'must hold at most 50 benefits').default([]),
    features: z.unknown().refine(isSmallJson, 'must be JSON of at most 10000 characters').default(null),
    freeEventTickets: count(),
    resourceAccess: perk(),
    courseAccess: perk(),
    directoryListing: perk(),
    maxEventsPerMonth: count(),
    maxAttendeesPerEvent: count(),
    requiredCpdPoints: count(),
    isPublic: z.boolean().default(true),
    sortOrder: wholeNumber(-1_000_000, 1_000_000).nullable().default(null),
    status: z.enum(PLAN_STATUSES).default('ACTIVE'),
    stripePriceId: z
      .string()
      .regex(/^[\w-]{1,255}$/, 'must be the id of a Stripe price')
      .nullable()
      .default(null)
      .describe(
        "With it, Stripe bills the plan's new members. It must agree with the plan on amount, currency and interval.",
      ),
  }),
);

const planFields = () => ({
  id: id('plan'),
  ...planBody().shape,
  stripeProductId: z.string().nullable(),
  createdAt: timestamp(),
  updatedAt: timestamp(),
});

/** A plan without its member count, which the door check does not read. */
export const planSchema = answerSchema('PlanTerms', planFields);

export const countedPlanSchema = answerSchema('Plan', () => ({
  ...planFields(),
  tenantId: z.string(),
  activeMemberCount: z.number().describe('Its ACTIVE and TRIAL subscriptions.'),
}));
