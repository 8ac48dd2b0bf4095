import type { AccountRecord } from '../accounts/account.ts';
import { hasStatus } from '../subscriptions/subscription.ts';

/** What one item adds to one figure on one sheet of totals. */
export interface Entry {
  sheet: string;
  figure: string;
  value: number;
}

export const PLAN_MEMBERS = 'plan-members';

/** What an item adds to the totals as it stands now. Each total is the sum of this over the tenant's items. */
export function contributionOf(item: { kind: string }): Entry[] {
  const record = item as AccountRecord;
  if (record.kind !== 'subscription' || !hasStatus(record, 'ACTIVE', 'TRIAL')) return [];
  return [{ sheet: PLAN_MEMBERS, figure: record.planId, value: 1 }];
}
