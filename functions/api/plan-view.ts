import type * as z from 'zod';
import type { Plan } from '../../lib/model/plan.ts';
import type { Minor } from '../../lib/platform/money.ts';
import { toMajor } from '../../lib/platform/money.ts';
import type { planSchema } from './plan-schemas.ts';

export function planView({
  kind: _kind,
  version: _version,
  everHeld: _everHeld,
  onlyHeldThrough: _onlyHeldThrough,
  unpriced: _unpriced,
  renewableSince: _renewableSince,
  waitersUnlisted: _waitersUnlisted,
  duration,
  ...plan
}: Plan): z.output<typeof planSchema> {
  const major = (amount: Minor | null) => (amount === null ? null : toMajor(amount, plan.currency));
  return {
    ...plan,
    durationType: duration?.type ?? null,
    durationValue: duration?.value ?? null,
    price: toMajor(plan.price, plan.currency),
    discountPrice: major(plan.discountPrice),
    joiningFee: major(plan.joiningFee),
    earlyExitFee: major(plan.earlyExitFee),
    features: plan.features === null ? null : JSON.parse(plan.features),
  };
}
