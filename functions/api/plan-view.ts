import type * as z from 'zod';
import type { Plan } from '../../lib/model/plan.ts';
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
  return {
    ...plan,
    durationType: duration?.type ?? null,
    durationValue: duration?.value ?? null,
    price: toMajor(plan.price, plan.currency),
    discountPrice: plan.discountPrice === null ? null : toMajor(plan.discountPrice, plan.currency),
    features: plan.features === null ? null : JSON.parse(plan.features),
  };
}
