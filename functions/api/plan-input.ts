import * as z from 'zod';
import type { Plan, PlanFields } from '../../lib/model/plan.ts';
import type { Tenant } from '../../lib/model/tenant.ts';
import { decimalsProblem, minorAmount } from '../../lib/platform/http/fields.ts';
import { parseInput } from '../../lib/platform/http/input.ts';
import { fromMajor } from '../../lib/platform/money.ts';
import { type FieldError, invalidFields, Refusal } from '../../lib/platform/refusal.ts';
import { contractProblems } from './plan-contract-input.ts';
import { planBody } from './plan-schemas.ts';
import { planView } from './plan-view.ts';

// A plan is checked whole, once a body is laid over what is stored, so that every wrong field is reported at once.

type PlanBody = z.output<ReturnType<typeof planBody>>;
type Sent = Record<string, unknown>;

const documentedFields = () => z.toJSONSchema(planBody(), { io: 'input' }).properties ?? {};

/** A client made from the document would send a default, and so undo what is stored. */
const withoutDefaults = () =>
  Object.fromEntries(
    Object.entries(documentedFields()).map(([name, field]) => [name, { ...(field as object), default: undefined }]),
  );

/** Documents the plan's fields, and lets any object through to be checked with the stored plan or the tenant. */
const checkedLater = (fields: () => object, required: string[], example: Sent) =>
  z.lazy(() =>
    z.looseObject({}).meta({ properties: fields(), required, additionalProperties: false, examples: [example] }),
  );

export const newPlanBody = checkedLater(documentedFields, ['name', 'price'], {
  name: 'Monthly unlimited',
  price: 49.99,
  currency: 'USD',
  durationType: 'MONTHS',
  durationValue: 1,
  autoRenew: true,
});
export const planEditBody = checkedLater(withoutDefaults, [], { price: 54.99, description: null });

const LONGEST = { DAYS: 730, MONTHS: 24 };

/** A field that is wrong in itself is undefined here, and is not reported a second time. */
function* problemsBetween(plan: Partial<PlanBody>): Generator<FieldError> {
  const problem = (field: keyof PlanBody, text: string) => ({ field, message: `${field} ${text}` });
  const { type, currency, durationType, durationValue, classCredits } = plan;

  for (const field of ['price', 'discountPrice', 'joiningFee', 'earlyExitFee'] as const) {
    const major = plan[field];
    if (currency && major && fromMajor(major, currency) === null) yield problem(field, decimalsProblem(currency));
  }
  if (typeof durationValue === 'number') {
    const unit = durationType ?? 'DAYS';
    if (!Number.isInteger(durationValue) || durationValue < 1 || durationValue > LONGEST[unit])
      yield { field: 'durationValue', message: `Duration value must be between 1 and ${LONGEST[unit]} ${unit}` };
  }
  if (plan.lifetime === false && type !== 'COURSE' && (type === 'SUBSCRIPTION' || durationType || durationValue)) {
    const why = type === 'SUBSCRIPTION' ? 'unless the plan is lifetime' : 'for credits that expire';
    if (durationType === null) yield problem('durationType', `is required ${why}: DAYS or MONTHS`);
    if (durationValue === null) yield problem('durationValue', `is required ${why}: 1 to 730 DAYS, or 1 to 24 MONTHS`);
  }
  if (type === 'CLASS_PACK' && (classCredits === null || classCredits === 0))
    yield problem('classCredits', 'must be from 1 to 100000 for a CLASS_PACK');
  if (type === 'DROP_IN' && (classCredits ?? 1) !== 1)
    yield problem('classCredits', 'must be 1 or unset for a DROP_IN');
  if (type && type !== 'SUBSCRIPTION' && plan.seats)
    yield problem('seats', `cannot be set on a ${type}, only on a membership`);
  if (type === 'COURSE' && plan.programId === null) yield problem('programId', 'is required for a COURSE');
}

function problemsWithin(input: Sent): FieldError[] {
  try {
    parseInput(planBody(), input);
    return [];
  } catch (error) {
    if (error instanceof Refusal && error.details.errors) return error.details.errors;
    throw error;
  }
}

/** Null puts any other field back to its default. These decide what is sold, so they must be named. */
const NEVER_CLEARED = ['name', 'price', 'currency', 'type', 'status'];

function checkPlan(merged: Sent): PlanFields {
  const clears = (name: string) => Object.hasOwn(planBody().shape, name) && !NEVER_CLEARED.includes(name);
  const input = Object.fromEntries(Object.entries(merged).filter(([name, value]) => value !== null || !clears(name)));
  const sound = Object.entries(planBody().shape).map(([name, field]) => [name, field.safeParse(input[name]).data]);
  const problems = [
    ...problemsWithin(input),
    ...problemsBetween(Object.fromEntries(sound)),
    ...contractProblems(Object.fromEntries(sound)),
  ];
  if (problems.length > 0) throw invalidFields(problems);

  const { durationType, durationValue, ...body } = planBody().parse(input);
  const optional = (field: 'discountPrice' | 'joiningFee' | 'earlyExitFee') => {
    const major = body[field];
    return major === null ? null : minorAmount(field, major, body.currency);
  };
  const lasting = body.lifetime || body.type === 'COURSE';
  return {
    ...body,
    duration: durationType && durationValue && !lasting ? { type: durationType, value: durationValue } : null,
    price: minorAmount('price', body.price, body.currency),
    discountPrice: optional('discountPrice'),
    joiningFee: optional('joiningFee'),
    earlyExitFee: optional('earlyExitFee'),
    classCredits: body.type === 'DROP_IN' ? 1 : body.classCredits,
    features: body.features === null ? null : JSON.stringify(body.features),
  };
}

export const newPlanFields = (body: Sent, { defaultCurrency }: Tenant): PlanFields =>
  checkPlan({ currency: defaultCurrency ?? undefined, ...body });

export function editedPlanFields(body: Sent, plan: Plan): PlanFields {
  const stored = Object.entries(planView(plan)).filter(([name]) => Object.hasOwn(planBody().shape, name));
  const edited = checkPlan({ ...Object.fromEntries(stored), ...body });
  if (!plan.unpriced || body.price === undefined) return edited;
  // An imported plan was hidden only for want of a price.
  return { ...edited, unpriced: false, isPublic: body.isPublic !== false };
}
