import type { Member } from '../../model/member.ts';
import { requireNotArchived } from '../../model/member.ts';
import type { Tenant } from '../../model/tenant.ts';
import { requireFeature } from '../../model/tenant.ts';

/** Whether a member may be charged is decided here alone, whoever bills. `automatic` means that nobody is asking. */
export const mayCharge = ({ status }: Member, { features }: Tenant, { automatic }: { automatic: boolean }): boolean =>
  status !== 'ARCHIVED' && (!automatic || features.includes('AUTOMATED_BILLING'));

export function requireChargeable(member: Member, tenant: Tenant, how: { automatic: boolean }): void {
  if (mayCharge(member, tenant, how)) return;
  requireNotArchived(member);
  requireFeature(tenant, 'AUTOMATED_BILLING');
}

export const mayRenewByItself = (member: Member, tenant: Tenant): boolean =>
  mayCharge(member, tenant, { automatic: true });
