import { NO_CONTRACT } from '../../model/contract.ts';
import type { NamedPlan } from '../../model/import.ts';
import type { Plan, PlanFields } from '../../model/plan.ts';
import type { Tenant } from '../../model/tenant.ts';
import type { Duration } from '../../platform/calendar.ts';
import type { Currency } from '../../platform/currencies.ts';
import { fromMajor, type Minor, ZERO } from '../../platform/money.ts';
import { foldCase } from '../../platform/text.ts';
import type { Stated } from './row.ts';

export const planKey = (name: string): string => foldCase(name).replace(/\s+/g, ' ');

const A_YEAR: Duration = { type: 'MONTHS', value: 12 };

/** The earliest of those that occur most. */
function commonest<T>(values: (T | null | undefined)[]): T | undefined {
  const said = values.filter((value) => value !== null && value !== undefined);
  return [...Map.groupBy(said, (value) => JSON.stringify(value)).values()].toSorted(
    (a, b) => b.length - a.length,
  )[0]?.[0];
}

/** What members paid is not the plan's price: only a column that gives the plan's own price sets it. */
function describedBy(rows: Stated[], { defaultCurrency }: Tenant): NamedPlan {
  const usual = defaultCurrency ?? ('TRY' as Currency);
  const currency =
    commonest(rows.map(({ currencies }) => (currencies.includes(usual) ? usual : currencies[0]))) ?? usual;
  const duration = commonest(rows.map((row) => row.duration));
  const lifetime =
    commonest(rows.map((row) => row.lifetime)) ?? (!duration && rows.every(({ end }) => end === 'NEVER'));
  const price = commonest<Minor>(rows.map(({ planPrice }) => (planPrice ? fromMajor(planPrice, currency) : null)));
  return {
    id: null,
    name: rows[0]?.planName ?? '',
    type: 'SUBSCRIPTION',
    duration: lifetime ? null : (duration ?? A_YEAR),
    price: price ?? ZERO,
    currency,
  };
}

/** A plan for each membership type in the file, by `planKey`. */
export function plansNamedIn(rows: Stated[], catalogue: Plan[], tenant: Tenant): Map<string, NamedPlan> {
  const existing = new Map(
    catalogue.map(({ id, name, type, duration, price, currency }) => [
      planKey(name),
      { id, name, type, duration, price, currency },
    ]),
  );
  const groups = Map.groupBy(rows, ({ planName }) => planKey(planName));
  return new Map([...groups].map(([key, group]) => [key, existing.get(key) ?? describedBy(group, tenant)]));
}

/** It does not renew by itself, because the length of a plan that does cannot be corrected once it has members. */
export const importedPlanFields = ({ name, type, duration, price, currency }: NamedPlan): PlanFields => ({
  ...NO_CONTRACT,
  name,
  type,
  duration,
  price,
  currency,
  lifetime: duration === null,
  unpriced: price === 0,
  status: 'ACTIVE',
  isPublic: false,
  autoRenew: false,
  prorationEnabled: true,
  sortOrder: null,
  code: null,
  description: null,
  family: null,
  programId: null,
  benefits: [],
  features: null,
  taxInclusion: false,
  discountPrice: null,
  grandfatherPricing: false,
  automaticDiscountPercentage: null,
  automaticDiscountWhen: 'ALWAYS',
  trialDays: 0,
  trialRequiresCard: true,
  gracePeriodDays: null,
  maxFreezeDays: null,
  classCredits: null,
  maxBookingsPerDay: null,
  maxBookingsPerWeek: null,
  allowOverlappingBookings: false,
  freeEventTickets: null,
  resourceAccess: null,
  courseAccess: null,
  directoryListing: null,
  maxEventsPerMonth: null,
  maxAttendeesPerEvent: null,
  requiredCpdPoints: null,
  seats: null,
});
