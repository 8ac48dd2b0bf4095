import * as z from 'zod';
import { DISCOUNT_CONDITIONS, PLAN_STATUSES, PLAN_TYPES, type Plan, type PlanFields } from '../../lib/plans/plan.ts';
import {
  amount,
  currency,
  id,
  minorAmount,
  percent,
  text,
  timestamp,
  wholeNumber,
} from '../../lib/platform/http/fields.ts';
import { toMajor } from '../../lib/platform/money.ts';

const count = () => wholeNumber(0, 100_000).nullable().default(null);
const perk = () => z.boolean().nullable().default(null);

export const newPlanBody = z.strictObject({
  name: text(1, 100),
  code: text(1, 50).nullable().default(null),
  description: text(0, 1000, { multiline: true }).nullable().default(null),
  type: z.enum(PLAN_TYPES).default('SUBSCRIPTION'),
  family: text(1, 100).nullable().default(null),
  durationType: z.enum(['DAYS', 'MONTHS']).nullable().default(null),
  durationValue: wholeNumber(1, 730).nullable().default(null),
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
  classCredits: count(),
  maxBookingsPerDay: count(),
  maxBookingsPerWeek: count(),
  allowOverlappingBookings: z.boolean().default(false),
  programId: text(1, 100).nullable().default(null),
  benefits: z.array(text(1, 200)).max(50, 'must hold at most 50 benefits').default([]),
  features: z.unknown().default(null),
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
});

export function planFields({ durationType, durationValue, ...body }: z.output<typeof newPlanBody>): PlanFields {
  return {
    ...body,
    duration: durationType && durationValue ? { type: durationType, value: durationValue } : null,
    price: minorAmount('price', body.price, body.currency),
    discountPrice: body.discountPrice === null ? null : minorAmount('discountPrice', body.discountPrice, body.currency),
    features: body.features === null ? null : JSON.stringify(body.features),
  };
}

export const planSchema = z
  .object({
    id: id('plan'),
    ...newPlanBody.shape,
    stripePriceId: z.string().nullable(),
    stripeProductId: z.string().nullable(),
    createdAt: timestamp(),
    updatedAt: timestamp(),
  })
  .meta({ id: 'Plan' });

export function planView({
  kind: _kind,
  version: _version,
  everHeld: _everHeld,
  duration,
  ...plan
}: Plan): z.output<typeof planSchema> {
  return {
    ...plan,
    durationType: duration?.type ?? null,
    durationValue: duration?.value ?? null,
    price: toMajor(plan.price, plan.currency),
    discountPrice: plan.discountPrice === null ? null : toMajor(plan.discountPrice, plan.currency),
    features: plan.features === null ? null : JSON.parse(plan.features),
  };
}
