import { NO_CONTRACT } from '../../model/contract.ts';
import type { NamedPlan } from '../../model/import.ts';
import type { Plan, PlanFields } from '../../model/plan.ts';
import type { Tenant } from '../../model/tenant.ts';
import { type Duration, sameDuration } from '../../platform/calendar.ts';
import type { Currency } from '../../platform/currencies.ts';
import { fromMajor, type Minor, ZERO } from '../../platform/money.ts';
import { foldCase } from '../../platform/text.ts';
import type { Stated } from './row.ts';
import { lengthInName } from './words.ts';

const planKey = (name: string): string => foldCase(name).replace(/\s+/g, ' ');

const A_YEAR: Duration = { type: 'MONTHS', value: 12 };

/** The earliest of those that occur most. */
function commonest<T>(values: (T | null | undefined)[]): T | undefined {
  const said = values.filter((value) => value !== null && value !== undefined);
  return [...Map.groupBy(said, (value) => JSON.stringify(value)).values()].toSorted(
    (a, b) => b.length - a.length,
  )[0]?.[0];
}

export const lengthInWords = ({ type, value }: Duration): string =>
  `${value} ${type === 'DAYS' ? 'day' : 'month'}${value === 1 ? '' : 's'}`;

const durationOf = (length: Duration | 'LIFETIME'): Duration | null => (length === 'LIFETIME' ? null : length);

/** A second plan of one name is told from the first by its length, in the club's language. */
function nameWithLength(name: string, duration: Duration | null, { locale }: Tenant): string {
  const turkish = duration ? `${duration.value} ${duration.type === 'DAYS' ? 'gün' : 'ay'}` : 'ömür boyu';
  const english = duration ? lengthInWords(duration) : 'lifetime';
  return `${[...name].slice(0, 85).join('')} (${locale === 'tr' ? turkish : english})`;
}

/** What members paid is the plan's price only if it is what they are billed each period, and the same for all. */
function priceOf(rows: Stated[], currency: Currency): Minor {
  const listed = commonest(rows.map(({ planPrice }) => planPrice || null));
  const [billed, other] = new Set(rows.flatMap(({ paid, paidRecurs }) => (paidRecurs && paid) || []));
  const isListed = rows.some(({ planPrice }) => planPrice !== null);
  return fromMajor(listed ?? (isListed || other ? 0 : (billed ?? 0)), currency) ?? ZERO;
}

function describedBy(rows: Stated[], name: string, duration: Duration | null, { defaultCurrency }: Tenant): NamedPlan {
  const usual = defaultCurrency ?? ('TRY' as Currency);
  const currency =
    commonest(rows.map(({ currencies }) => (currencies.includes(usual) ? usual : currencies[0]))) ?? usual;
  return { id: null, name, type: 'SUBSCRIPTION', duration, price: priceOf(rows, currency), currency };
}

function usualLength(rows: Stated[], name: string): Duration | null {
  const isEndless = rows.every(({ end }) => end === 'NEVER');
  return durationOf(
    commonest(rows.map(({ length }) => length)) ?? (isEndless ? 'LIFETIME' : (lengthInName(name) ?? A_YEAR)),
  );
}

/** The plan of each row. A name stands for the club's plan or else its commonest length, and other lengths get their own. */
export function plansNamedIn(rows: Stated[], catalogue: Plan[], tenant: Tenant): Map<Stated, NamedPlan> {
  const known = new Map<string, NamedPlan>(
    catalogue.map(({ id, name, type, duration, price, currency }) => [
      planKey(name),
      { id, name, type, duration, price, currency },
    ]),
  );
  const plans = new Map<Stated, NamedPlan>();
  for (const [key, group] of Map.groupBy(rows, ({ planName }) => planKey(planName))) {
    const name = group[0]?.planName ?? '';
    const existing = known.get(key);
    const usual = existing ? existing.duration : usualLength(group, name);
    const lengthOf = ({ length }: Stated) =>
      length && (existing?.type ?? 'SUBSCRIPTION') === 'SUBSCRIPTION' ? durationOf(length) : usual;
    const nameOf = (row: Stated) =>
      sameDuration(lengthOf(row), usual) ? name : nameWithLength(name, lengthOf(row), tenant);
    for (const [ownName, alike] of Map.groupBy(group, nameOf)) {
      const plan =
        known.get(planKey(ownName)) ?? describedBy(alike, ownName, alike[0] ? lengthOf(alike[0]) : usual, tenant);
      known.set(planKey(ownName), plan);
      for (const row of alike) plans.set(row, plan);
    }
  }
  return plans;
}

/** The club has a plan of the row's name, and the row is not going on it. */
export const passesOver = (catalogue: Plan[], { planName }: Stated, plan: NamedPlan): boolean =>
  !plan.id && plan.name.endsWith(')') && catalogue.some(({ name }) => planKey(name) === planKey(planName));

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
