import type { Facts } from '../../model/account.ts';
import { payerOf } from '../../model/kin.ts';
import type { Member } from '../../model/member.ts';
import { requireNotArchived } from '../../model/member.ts';
import type { Tenant } from '../../model/tenant.ts';
import { requireFeature } from '../../model/tenant.ts';
import { conflict } from '../../platform/refusal.ts';

/** Whether a member may be charged is decided here alone, whoever bills. `automatic` means that nobody is asking. */
export const mayCharge = ({ status }: Member, { features }: Tenant, { automatic }: { automatic: boolean }): boolean =>
  status !== 'ARCHIVED' && (!automatic || features.includes('AUTOMATED_BILLING'));

export function requireChargeable(member: Member, facts: Facts, how: { automatic: boolean }): void {
  const { tenant } = facts;
  if (member.payerId && payerOf(member, facts).status === 'ARCHIVED')
    throw conflict(
      'PAYER_ARCHIVED',
      "This member's payer is archived. An admin must restore or change the payer first.",
    );
  if (mayCharge(member, tenant, how)) return;
  requireNotArchived(member);
  requireFeature(tenant, 'AUTOMATED_BILLING');
}

export const mayRenewByItself = (member: Member, tenant: Tenant): boolean =>
  mayCharge(member, tenant, { automatic: true });
