import { api, call } from '../../api/client.ts';
import type { Member } from '../../api/types.ts';
import { isHeld, membershipAmong, readInvoices, readSubscriptions } from '../holdings.ts';
import { readPlans } from '../manage/account.ts';
import { readDependants } from '../person.tsx';

export const nameOf = ({ firstName, lastName }: Member) => `${firstName} ${lastName}`;

async function readRelative(member: Member) {
  const [subscriptions, invoices] = await Promise.all([readSubscriptions(member.id), readInvoices(member.id)]);
  const membership = membershipAmong(subscriptions);
  const held = membership && isHeld(membership) ? membership : undefined;
  return { member, subscriptions, membership, held, invoices };
}

export type Relative = Awaited<ReturnType<typeof readRelative>>;

export const applicationOf = ({ subscriptions }: Pick<Relative, 'subscriptions'>) =>
  subscriptions.find(({ awaitingApproval }) => awaitingApproval);

/** The payer first. */
export async function readFamily(id: string) {
  const [payer, dependants] = await Promise.all([
    call(api.GET('/members/{id}', { params: { path: { id } } })),
    readDependants(id),
  ]);
  const people = await Promise.all([payer, ...dependants].map(readRelative));
  const plans = await readPlans(people.flatMap(({ held }) => held?.membershipPlanId ?? []));
  return { people, plans };
}

/** One sum for each currency. */
export function owedBy(members: Member[]) {
  const sums = new Map<string, number>();
  for (const { currency, amount } of members.flatMap(({ debts }) => debts))
    sums.set(currency, (sums.get(currency) ?? 0) + amount);
  return [...sums].map(([currency, amount]) => ({ currency, amount }));
}

export const giveSeat = (id: string, memberId: string) =>
  api.POST('/membership-subscriptions/{id}/seats', { params: { path: { id } }, body: { memberId } });

export const freeSeat = (id: string, memberId: string) =>
  api.DELETE('/membership-subscriptions/{id}/seats/{memberId}', { params: { path: { id, memberId } } });
