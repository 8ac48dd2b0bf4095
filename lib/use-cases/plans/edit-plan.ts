import { changesBetween } from '../../model/changes.ts';
import type { Plan, PlanFields } from '../../model/plan.ts';
import { requireTypeAllowed } from '../../model/plan.ts';
import { requireFeature } from '../../model/tenant.ts';
import { sameDuration } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { money } from '../../platform/money.ts';
import { conflict, Refusal } from '../../platform/refusal.ts';
import { asStored, retryOnConflict } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { tenantEvent } from '../../store/event-items.ts';
import { hasLiveSubscriptions, hasWaiters } from '../../store/plan-holders.ts';
import { getPlan } from '../../store/plan-items.ts';
import { planWrites } from '../../store/plan-writes.ts';
import type { Store } from '../../store/store.ts';
import { priceForPlan } from './stripe-price.ts';

async function requireTermsKept(store: Store, before: Plan, after: Plan): Promise<void> {
  const kept =
    before.type === after.type && before.currency === after.currency && sameDuration(before.duration, after.duration);
  if (kept) return;
  // Holders keep their own terms, but someone who is waiting for the plan would get the new ones.
  const held = before.autoRenew && (await hasLiveSubscriptions(store, before.id));
  if (!held && !(await hasWaiters(store, before))) return;
  throw conflict(
    'PLAN_IN_USE',
    'The type, duration and currency of an auto-renewing plan cannot change while it has live subscriptions, nor those of any plan that a member is waiting to move to. Duplicate the plan and edit the copy.',
  );
}

const asLogged = (plan: Plan) => ({
  ...plan,
  price: money(plan.price, plan.currency),
  ...Object.fromEntries(
    (['discountPrice', 'joiningFee', 'earlyExitFee'] as const).map((field) => [
      field,
      plan[field] === null ? null : money(plan[field], plan.currency),
    ]),
  ),
});

/** Members are told of an archiving through its event, whichever route it came by. */
function eventFor(before: Plan, after: Plan) {
  if (before.status !== 'ARCHIVED') return after.status === 'ARCHIVED' ? 'PLAN_ARCHIVED' : 'PLAN_UPDATED';
  return after.status === 'ARCHIVED' ? 'PLAN_UPDATED' : 'PLAN_RESTORED';
}

/** `edit` runs again on the fresh plan whenever someone else got in first. */
export function editPlan(context: Context, id: Id<'plan'>, edit: (plan: Plan) => Partial<PlanFields>): Promise<Plan> {
  const { store, tenant } = context;
  requireFeature(tenant, 'MEMBERSHIP_PLANS');
  return retryOnConflict(async () => {
    const before = await getPlan(store, id);
    const edited = { ...before, ...edit(before) };
    const changes = changesBetween(asLogged(before), asLogged(edited));
    if (Object.keys(changes).length === 0) return before;
    if (edited.type !== before.type) requireTypeAllowed(tenant, edited.type);
    await requireTermsKept(store, before, edited);

    const now = context.services.now();
    const isStopped = ({ status, unpriced }: Plan) => status === 'ARCHIVED' || Boolean(unpriced);
    const renewable = isStopped(before) && !isStopped(edited) && { renewableSince: now };
    const after = { ...edited, ...(await priceForPlan(context, before, edited)), ...renewable, updatedAt: now };
    await store.commit([
      ...(await planWrites(store, before, after)),
      tenantEvent(context, eventFor(before, after), { planId: id, name: after.name, changes }),
    ]);
    return asStored(after);
  });
}

export const archivePlan = (context: Context, id: Id<'plan'>): Promise<Plan> =>
  editPlan(context, id, ({ status }) => {
    if (status !== 'ARCHIVED') return { status: 'ARCHIVED' };
    throw new Refusal('invalid', 'ALREADY_ARCHIVED', 'This plan is already archived. Restore it to sell it again.');
  });

export const restorePlan = (context: Context, id: Id<'plan'>): Promise<Plan> =>
  editPlan(context, id, ({ status }) => {
    if (status === 'ARCHIVED') return { status: 'ACTIVE' };
    throw new Refusal('invalid', 'NOT_ARCHIVED', 'This plan is not archived, so there is nothing to restore.');
  });

/** A first purchase raises the plan's version, so of a purchase and a deletion that race, only one commits. */
export function deletePlan(context: Context, id: Id<'plan'>): Promise<void> {
  const { store, tenant } = context;
  requireFeature(tenant, 'MEMBERSHIP_PLANS');
  return retryOnConflict(async () => {
    const plan = await getPlan(store, id);
    if (plan.everHeld) {
      throw new Refusal(
        'invalid',
        'PLAN_HAS_MEMBERS',
        'Cannot delete plan with existing members. Archive the plan instead.',
      );
    }
    await store.commit([
      ...(await planWrites(store, plan, null)),
      tenantEvent(context, 'PLAN_DELETED', { planId: id, name: plan.name }),
    ]);
  });
}
