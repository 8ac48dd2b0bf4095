import { isDeepStrictEqual } from 'node:util';
import { isInFamily, seatedOn } from '../../model/family.ts';
import type { TenantId } from '../../platform/ids.ts';
import type { MemberItem } from '../../store/account-items.ts';
import type { DueMessage } from '../renewals/due-queue.ts';

/** Wakes those whose card, price or standing follows from a member who has changed. */
export function familyWorkAfter(tenantId: TenantId, before: MemberItem | null, after: MemberItem): DueMessage[] {
  const changes = (part: (member: MemberItem) => unknown) => !isDeepStrictEqual(before && part(before), part(after));
  const inFamily = isInFamily(after) || (before !== null && isInFamily(before));
  const forFamily = inFamily && changes((one) => [one.ranked, one.dependantIds, one.status, one.stripeCustomer?.card]);
  // A pack or a debt can keep the holder's standing as it was while their membership changes.
  const held = ({ inPlay }: MemberItem) => inPlay.find(({ id }) => id === after.seating?.subscriptionId);
  const seated = changes((one) => [one.filing?.standing, one.due, held(one)]) ? seatedOn(after) : [];
  const moved = before && before.payerId !== after.payerId ? [after.id] : [];
  return [
    ...(forFamily ? [{ tenantId, payerId: after.payerId ?? after.id }] : []),
    ...[...seated, ...moved].map((memberId): DueMessage => ({ tenantId, memberId, woken: true })),
  ];
}
