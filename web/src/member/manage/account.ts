import { api, call } from '../../api/client.ts';
import { everyPage } from '../../api/queries.ts';
import type { paths } from '../../api/types.ts';
import { isHeld, membershipAmong, readInvoices, readSubscriptions } from '../holdings.ts';

/** By id. A member may read a plan that they hold even if it is hidden. */
export async function readPlans(ids: string[]) {
  const plans = await Promise.all(
    [...new Set(ids)].map((id) => call(api.GET('/membership-plans/{id}', { params: { path: { id } } }))),
  );
  return Object.fromEntries(plans.map((plan) => [plan.id, plan]));
}

export async function readAccount(memberId: string) {
  const [subscriptions, renewal, requests, invoices] = await Promise.all([
    readSubscriptions(memberId),
    call(api.GET('/members/{id}/membership/renewal-status', { params: { path: { id: memberId } } })),
    everyPage((cursor) => call(api.GET('/cancellation-requests', { params: { query: { memberId, cursor } } }))),
    readInvoices(memberId),
  ]);
  const membership = membershipAmong(subscriptions);
  const shown = subscriptions.filter((each) => each === membership || isHeld(each));
  const plans = await readPlans(
    shown.flatMap((each) => [each.membershipPlanId, each.scheduledChange?.membershipPlanId ?? []].flat()),
  );
  const application = subscriptions.find(({ awaitingApproval }) => awaitingApproval);
  return { subscriptions, membership, application, plans, renewal, requests, invoices };
}

export type Account = Awaited<ReturnType<typeof readAccount>>;

export const hasWaitingRequest = ({ requests }: Account, subscriptionId: string) =>
  requests.some((request) => request.subscriptionId === subscriptionId && request.status === 'PENDING');

/** Null where only staff freeze. */
export function howToFreeze({ membership, plans }: Account) {
  const how = membership?.billedBy === 'DUES' && plans[membership.membershipPlanId]?.memberFreeze;
  return how && how !== 'NEVER' ? how : null;
}

type Renewal = NonNullable<
  paths['/members/{id}/membership/renew']['post']['requestBody']
>['content']['application/json'];

export const renew = (id: string, body: Renewal, headers?: Record<string, string>) =>
  api.POST('/members/{id}/membership/renew', { params: { path: { id } }, body, headers });

export const DAY = 86_400_000;

/** The club's date, which the browser's clock may not have. Null without a membership that ends. */
export const todayAtClub = ({ renewal: { currentPeriodEnd: end, daysUntilExpiry: days } }: Account) =>
  end && days !== null ? new Date(Date.parse(end) - days * DAY).toISOString().slice(0, 10) : null;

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
