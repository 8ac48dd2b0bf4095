import { api, call } from '../../api/client.ts';
import { everyPage } from '../../api/queries.ts';
import { isHeld, membershipAmong, readSubscriptions } from '../holdings.ts';

/** By id. A member may read a plan that they hold even if it is hidden. */
async function readPlans(ids: string[]) {
  const plans = await Promise.all(
    [...new Set(ids)].map((id) => call(api.GET('/membership-plans/{id}', { params: { path: { id } } }))),
  );
  return Object.fromEntries(plans.map((plan) => [plan.id, plan]));
}

export async function readAccount(memberId: string) {
  const [subscriptions, renewal, requests, invoices] = await Promise.all([
    readSubscriptions(memberId),
    call(api.GET('/membership/renewal-status')),
    everyPage((cursor) => call(api.GET('/cancellation-requests', { params: { query: { memberId, cursor } } }))),
    everyPage((cursor) => call(api.GET('/invoices', { params: { query: { memberId, cursor, limit: 100 } } }))),
  ]);
  const membership = membershipAmong(subscriptions);
  const shown = subscriptions.filter((each) => each === membership || isHeld(each));
  const plans = await readPlans(
    shown.flatMap((each) => [each.membershipPlanId, each.scheduledChange?.membershipPlanId ?? []].flat()),
  );
  return { subscriptions, membership, plans, renewal, requests, invoices };
}

export type Account = Awaited<ReturnType<typeof readAccount>>;

export const hasWaitingRequest = ({ requests }: Account, subscriptionId: string) =>
  requests.some((request) => request.subscriptionId === subscriptionId && request.status === 'PENDING');

/** A dialog of the page. A link names one with `?do=`. */
export interface Task {
  name: string;
  /** The plan, invoice or subscription that it is about, when that is not the obvious one. */
  id?: string | null;
}

export interface AccountProps {
  account: Account;
  open(task: Task): void;
}
