import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Member } from '../../api/types.ts';
import { byId } from '../parts/typed-values.ts';

export const readMember = (id: string) => call(api.GET('/members/{id}', byId(id)));

export const useMember = (id: string | null | undefined) =>
  useQuery(id ? ['staff-other-member', id] : null, () => readMember(id ?? ''));

/** Whose card pays for a member: their payer, once read, or else themselves. */
export function usePayerOf(member: Member): Member | undefined {
  const payer = useMember(member.payerId).data;
  return member.payerId ? payer : member;
}
