import { ApiError, type FieldError, invalidField, invalidFields } from '../../api/error.ts';
import type { Plan, Tenant } from '../../api/types.ts';
import { amountOf } from '../../ui/amount.ts';
import { amountAsText, amountOrNull, asText, percentOf, textOrNull, wholeOrNull } from '../parts/typed-values.ts';
import { featuresAsText, featuresOf, perkDraftOf, perkOf } from './open-fields.ts';

/**
 * A plan as the wizard holds it: by the API's names, with numbers as the text that was typed. An edit sends only what
 * changed, so a field that is not here is left as it is stored.
 */
export const draftOf = (plan: Partial<Plan>, tenant: Tenant) => ({
  name: asText(plan.name),
  code: asText(plan.code),
  description: asText(plan.description),
  type: plan.type ?? 'SUBSCRIPTION',
  programId: asText(plan.programId),
  family: asText(plan.family),
  sortOrder: asText(plan.sortOrder),
  status: plan.status ?? 'ACTIVE',
  isPublic: plan.isPublic ?? true,
  price: amountAsText(plan.price),
  currency: asText(plan.currency ?? tenant.defaultCurrency),
  lifetime: plan.lifetime ?? false,
  durationType: plan.durationType ?? 'MONTHS',
  durationValue: plan.type ? asText(plan.durationValue) : '1',
  taxInclusion: plan.taxInclusion ?? false,
  discountPrice: amountAsText(plan.discountPrice),
  automaticDiscountPercentage: asText(plan.automaticDiscountPercentage),
  automaticDiscountWhen: plan.automaticDiscountWhen ?? 'ALWAYS',
  grandfatherPricing: plan.grandfatherPricing ?? false,
  benefits: (plan.benefits ?? []).map((text, key) => ({ key, text })),
  seats: asText(plan.seats),
  classCredits: asText(plan.classCredits),
  maxBookingsPerDay: asText(plan.maxBookingsPerDay),
  maxBookingsPerWeek: asText(plan.maxBookingsPerWeek),
  allowOverlappingBookings: plan.allowOverlappingBookings ?? false,
  freeEventTickets: asText(plan.freeEventTickets),
  maxEventsPerMonth: asText(plan.maxEventsPerMonth),
  maxAttendeesPerEvent: asText(plan.maxAttendeesPerEvent),
  requiredCpdPoints: asText(plan.requiredCpdPoints),
  resourceAccess: perkDraftOf(plan.resourceAccess),
  courseAccess: perkDraftOf(plan.courseAccess),
  directoryListing: perkDraftOf(plan.directoryListing),
  features: featuresAsText(plan.features),
  autoRenew: plan.autoRenew ?? true,
  trialDays: asText(plan.trialDays || null),
  trialRequiresCard: plan.trialRequiresCard ?? true,
  gracePeriodDays: asText(plan.gracePeriodDays),
  maxFreezeDays: asText(plan.maxFreezeDays),
  prorationEnabled: plan.prorationEnabled ?? true,
  memberFreeze: plan.memberFreeze ?? 'NEVER',
  joiningFee: amountAsText(plan.joiningFee),
  commitmentPeriods: asText(plan.commitmentPeriods),
  noticeDays: asText(plan.noticeDays),
  earlyExitFee: amountAsText(plan.earlyExitFee),
  billingDay: asText(plan.billingDay),
  billingMonth: asText(plan.billingMonth),
  firstPeriod: plan.firstPeriod ?? 'PRORATED',
  rolloverDays: asText(plan.rolloverDays || null),
  requiresApproval: plan.requiresApproval ?? false,
  stripePriceId: asText(plan.stripePriceId),
});

export type Draft = ReturnType<typeof draftOf>;

export const STEPS = ['basics', 'price', 'benefits', 'billing', 'review'] as const;

/** `draftOf` lists the fields in the order of the steps, and each of these opens a step. */
const FIRST_FIELDS = ['name', 'price', 'benefits', 'autoRenew'];

export function stepOfField(draft: Draft, field: string): number {
  const fields = Object.keys(draft);
  const position = fields.indexOf(field.replace(/\..*/, ''));
  return position < 0 ? STEPS.length - 1 : FIRST_FIELDS.findLastIndex((first) => fields.indexOf(first) <= position);
}

export const renews = ({ type, lifetime }: Pick<Draft, 'type' | 'lifetime'>) => type === 'SUBSCRIPTION' && !lifetime;
export const hasDuration = (draft: Draft) =>
  draft.type === 'SUBSCRIPTION' ? !draft.lifetime : draft.type !== 'COURSE';

/** Which of a contract's fields mean something, given the rest of the plan. */
export function contractFieldsThatFit(draft: Draft) {
  const commitment = renews(draft);
  const billingDay = commitment && draft.durationType === 'MONTHS';
  const firstPeriod = billingDay && draft.billingDay.trim() !== '';
  return {
    joining: draft.type === 'SUBSCRIPTION',
    commitment,
    exitFee: commitment && (Number(draft.commitmentPeriods) > 0 || Number(draft.noticeDays) > 0),
    billingDay,
    billingMonth: firstPeriod && Number(draft.durationValue) === 12,
    firstPeriod,
    memberFreeze: commitment && Number(draft.maxFreezeDays) > 0,
  };
}

type TextField = { [Name in keyof Draft]: Draft[Name] extends string ? Name : never }[keyof Draft];

/** The body for the API, and whatever is wrong with it. What the wizard hides for this type of plan is cleared. */
export function readDraft(draft: Draft) {
  const problems: FieldError[] = [];
  function read<Value>(field: TextField, parse: (typed: string, field: string) => Value, required = false) {
    try {
      if (required && !draft[field].trim()) throw invalidField(field, `${field} is required`);
      return parse(draft[field], field);
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      problems.push(...error.errors);
      return null;
    }
  }
  const whole = (field: TextField, min: number, max: number, required = false) =>
    read(field, (typed) => wholeOrNull(typed, field, min, max), required);
  const count = (field: TextField) => whole(field, 0, 100_000);
  const { type, durationType } = draft;
  const isPack = type === 'CLASS_PACK';
  const longest = durationType === 'DAYS' ? 730 : 24;
  const durationValue = hasDuration(draft) ? whole('durationValue', 1, longest, renews(draft)) : null;

  const fits = contractFieldsThatFit(draft);

  const body = {
    ...draft,
    name: read('name', textOrNull, true) ?? '',
    code: textOrNull(draft.code),
    description: textOrNull(draft.description),
    programId: read('programId', textOrNull, type === 'COURSE'),
    family: textOrNull(draft.family),
    sortOrder: whole('sortOrder', -1_000_000, 1_000_000),
    price: read('price', amountOf, true) ?? 0,
    currency: read('currency', textOrNull, true) ?? '',
    discountPrice: read('discountPrice', amountOrNull),
    automaticDiscountPercentage: read('automaticDiscountPercentage', (typed, field) =>
      typed.trim() ? percentOf(typed, field) : null,
    ),
    benefits: draft.benefits.map(({ text }) => text.trim()).filter(Boolean),
    seats: type === 'SUBSCRIPTION' ? whole('seats', 0, 200) : null,
    classCredits: isPack
      ? whole('classCredits', 1, 100_000, true)
      : type === 'SUBSCRIPTION'
        ? count('classCredits')
        : null,
    maxBookingsPerDay: count('maxBookingsPerDay'),
    maxBookingsPerWeek: count('maxBookingsPerWeek'),
    freeEventTickets: count('freeEventTickets'),
    maxEventsPerMonth: count('maxEventsPerMonth'),
    maxAttendeesPerEvent: count('maxAttendeesPerEvent'),
    requiredCpdPoints: count('requiredCpdPoints'),
    resourceAccess: perkOf(draft.resourceAccess),
    courseAccess: perkOf(draft.courseAccess),
    directoryListing: perkOf(draft.directoryListing),
    features: read('features', featuresOf),
    lifetime: type === 'SUBSCRIPTION' && draft.lifetime,
    durationType: durationValue ? durationType : null,
    durationValue,
    autoRenew: renews(draft) && draft.autoRenew,
    trialDays: (renews(draft) && whole('trialDays', 0, 730)) || 0,
    gracePeriodDays: renews(draft) ? whole('gracePeriodDays', 0, 30) : null,
    maxFreezeDays: renews(draft) ? whole('maxFreezeDays', 0, 365) : null,
    memberFreeze: fits.memberFreeze ? draft.memberFreeze : 'NEVER',
    joiningFee: fits.joining ? read('joiningFee', amountOrNull) : null,
    commitmentPeriods: fits.commitment ? whole('commitmentPeriods', 0, 120) : null,
    noticeDays: fits.commitment ? whole('noticeDays', 0, 365) : null,
    earlyExitFee: fits.exitFee ? read('earlyExitFee', amountOrNull) : null,
    billingDay: fits.billingDay ? whole('billingDay', 1, 28) : null,
    billingMonth: fits.billingMonth ? whole('billingMonth', 1, 12) : null,
    firstPeriod: fits.firstPeriod ? draft.firstPeriod : 'PRORATED',
    rolloverDays: (fits.firstPeriod && whole('rolloverDays', 0, 730)) || 0,
    requiresApproval: fits.joining && draft.requiresApproval,
    stripePriceId: renews(draft) ? textOrNull(draft.stripePriceId) : null,
  };
  return { body, problems };
}

/** Refuses to go to a step while an earlier one is wrong. */
export function checkStepsBefore(step: number, draft: Draft): void {
  const problems = readDraft(draft).problems.filter(({ field }) => stepOfField(draft, field) < step);
  const first = Math.min(...problems.map(({ field }) => stepOfField(draft, field)));
  if (problems.length > 0) throw invalidFields(problems.filter(({ field }) => stepOfField(draft, field) === first));
}

export type PlanBody = ReturnType<typeof readDraft>['body'];
