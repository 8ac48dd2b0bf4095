import type * as z from 'zod';
import type { ContractFields } from '../../lib/model/contract.ts';
import { contractFieldsSet } from '../../lib/model/contract.ts';
import type { FieldError } from '../../lib/platform/refusal.ts';
import type { planBody } from './plan-schemas.ts';

type Body = Partial<z.output<ReturnType<typeof planBody>>>;

/** Why a plan's contract fields do not fit it, or each other. A field that is wrong in itself is undefined here. */
export function* contractProblems(plan: Body): Generator<FieldError> {
  const problem = (field: keyof ContractFields, text: string) => ({ field, message: `${field} ${text}` });
  const { type, lifetime, durationType, durationValue, billingDay, rolloverDays } = plan;
  const set = contractFieldsSet(plan as Partial<ContractFields>);
  const refuseAll = (fields: (keyof ContractFields)[], why: string) =>
    fields.map((field) => problem(field, `cannot be set on ${why}`));
  if (type && type !== 'SUBSCRIPTION') return yield* refuseAll(set, `a ${type}, only on a membership`);
  if (plan.stripePriceId) return yield* refuseAll(set, 'a plan that Stripe bills. Clear its stripePriceId first');
  if (lifetime)
    return yield* refuseAll(
      set.filter((field) => field !== 'joiningFee' && field !== 'requiresApproval'),
      'a lifetime plan, which has no periods',
    );

  if (billingDay && durationType === 'DAYS') yield problem('billingDay', 'needs a duration in MONTHS');
  if (billingDay === null) {
    for (const field of ['billingMonth', 'firstPeriod', 'rolloverDays'] as const)
      if (set.includes(field)) yield problem(field, 'needs a billingDay');
  } else if (durationType === 'MONTHS' && durationValue) {
    const longest = Math.ceil(durationValue * 30.5);
    if (plan.billingMonth && durationValue !== 12) yield problem('billingMonth', 'needs a duration of 12 MONTHS');
    if (rolloverDays && rolloverDays > longest)
      yield problem('rolloverDays', `must be at most ${longest}, the length of a period`);
  }
  const holds = [plan.commitmentPeriods, plan.noticeDays].some((count) => count === undefined || count);
  if (typeof plan.earlyExitFee === 'number' && !holds)
    yield problem('earlyExitFee', 'needs commitmentPeriods or noticeDays, or there is nothing to leave early');
  if (set.includes('memberFreeze') && (plan.maxFreezeDays === null || plan.maxFreezeDays === 0))
    yield problem('memberFreeze', 'needs maxFreezeDays');
}
