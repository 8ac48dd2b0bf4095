import type { Account, Facts } from '../../model/account.ts';
import { apply, liveMembership } from '../../model/account.ts';
import { changesBetween } from '../../model/changes.ts';
import { event } from '../../model/event.ts';
import type { Profile } from '../../model/member.ts';
import { switchAutoRenew } from '../renewals/switch-auto-renew.ts';

/** An archived member keeps what they have paid for, and is not charged again. */
function stopRenewing(account: Account, facts: Facts): Account {
  const live = liveMembership(account);
  return live ? switchAutoRenew(account, live, false, facts) : account;
}

export function editProfile(account: Account, profile: Partial<Profile>, facts: Facts): Account {
  const changes = changesBetween<Profile>(account.member, profile);
  if (Object.keys(changes).length === 0) return account;
  const edited = apply(account, { ...account.member, ...profile }, event('MEMBER_UPDATED', { changes }));
  return changes.status?.to === 'ARCHIVED' ? stopRenewing(edited, facts) : edited;
}
