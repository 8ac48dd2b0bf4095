import { isOnShow, type Plan, type PlanStatus } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';
import type { Id } from '../../platform/ids.ts';
import { toMajor } from '../../platform/money.ts';
import { found, missing } from '../../platform/refusal.ts';
import { foldForSearch } from '../../platform/search-text.ts';
import { locate } from '../../platform/table/collection.ts';
import { plansNeededBy } from '../../rules/accounts/working-set.ts';
import { accountRecords, memberListing, members } from '../../store/account-items.ts';
import { memberCounts } from '../../store/plan-holders.ts';
import { allPlans, getPlan } from '../../store/plan-items.ts';
import type { Store } from '../../store/store.ts';
import type { PermittedContext } from '../access/permit.ts';

export interface CountedPlan extends Plan {
  activeMemberCount: number;
}

const sortKeys = {
  sortOrder: ({ sortOrder }) => sortOrder,
  name: ({ name }) => foldForSearch(name),
  price: ({ price, currency }) => toMajor(price, currency),
  status: ({ status }) => status,
  activeMemberCount: ({ activeMemberCount }) => activeMemberCount,
  createdAt: ({ createdAt }) => createdAt,
  updatedAt: ({ updatedAt }) => updatedAt,
} satisfies Record<string, (plan: CountedPlan) => string | number | null>;

export type SortField = keyof typeof sortKeys;
export const SORT_FIELDS = Object.keys(sortKeys) as SortField[];

export interface PlanQuery {
  status?: PlanStatus | undefined;
  search?: string | undefined;
  sort?: { field: SortField; descending: boolean } | undefined;
}

/** Unset comes last in either direction. */
function compare(x: string | number | null, y: string | number | null, descending = false): number {
  if (x === y) return 0;
  if (x === null || y === null) return x === null ? 1 : -1;
  return x < y === descending ? 1 : -1;
}

/** As the club has ordered them, and otherwise oldest first. */
export const inShopOrder = (a: Plan, b: Plan): number =>
  compare(a.sortOrder, b.sortOrder) || compare(a.createdAt, b.createdAt);

/** The plans that the caller may see. It reads no member's items. */
export async function listPlans(
  { store, asStaff }: PermittedContext,
  { status, search = '', sort }: PlanQuery,
): Promise<CountedPlan[]> {
  const [catalogue, counts] = await Promise.all([allPlans(store), memberCounts(store)]);
  const wanted = foldForSearch(search);
  return catalogue
    .filter((plan) => (asStaff || isOnShow(plan)) && (!status || plan.status === status))
    .filter(({ name, code }) => [name, code ?? ''].some((text) => foldForSearch(text).includes(wanted)))
    .map((plan) => ({ ...plan, activeMemberCount: counts[plan.id] ?? 0 }))
    .toSorted(
      (a, b) =>
        (sort && compare(sortKeys[sort.field](a), sortKeys[sort.field](b), sort.descending)) || inShopOrder(a, b),
    );
}

/** Those that a member or any of their dependants holds or held, or has a seat on. */
async function subscriptionsInReach(store: Store, id: Id<'mem'>): Promise<Subscription[]> {
  const { dependantIds = [], ...reader } = found(await store.get(members, { id }), 'member');
  const dependants = await store.getEach(
    members,
    dependantIds.map((one) => ({ id: one })),
  );
  const seats = [reader, ...dependants].flatMap((one) =>
    one?.seat ? [locate(accountRecords, { id: one.seat.subscriptionId })] : [],
  );
  const held = [id, ...dependantIds].map((one) => store.all<Subscription>(memberListing(one, 'sub')));
  return (await Promise.all([...held, store.getAll<Subscription>(seats)])).flat();
}

/** A member may also read a hidden or retired plan that is within their reach. */
export async function readPlan({ store, asStaff, caller }: PermittedContext, id: Id<'plan'>): Promise<Plan> {
  const plan = await getPlan(store, id);
  if (asStaff || isOnShow(plan)) return plan;
  if (caller.memberId && plansNeededBy(await subscriptionsInReach(store, caller.memberId)).includes(id)) return plan;
  throw missing('plan');
}
