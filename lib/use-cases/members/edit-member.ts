import { type Account, apply, type Facts, liveMembership } from '../../model/account.ts';
import { changesBetween } from '../../model/changes.ts';
import { event, SYSTEM } from '../../model/event.ts';
import type { Profile } from '../../model/member.ts';
import type { Id } from '../../platform/ids.ts';
import { catchUpWithCalendar } from '../../rules/accounts/agenda.ts';
import { editDates, type MembershipDates } from '../../rules/members/edit-dates.ts';
import { switchAutoRenew } from '../../rules/renewals/switch-auto-renew.ts';
import type { Context } from '../../store/context.ts';
import { OpenAccount } from '../accounts/open-account.ts';

/** An archived member keeps what they have paid for, and is not charged again. */
function stopRenewing(account: Account, facts: Facts): Account {
  const live = liveMembership(account);
  return live ? switchAutoRenew(account, live, false, facts) : account;
}

function editProfile(account: Account, profile: Partial<Profile>, facts: Facts): Account {
  const changes = changesBetween<Profile>(account.member, profile);
  if (Object.keys(changes).length === 0) return account;
  const edited = apply(account, { ...account.member, ...profile }, event('MEMBER_UPDATED', { changes }));
  return changes.status?.to === 'ARCHIVED' ? stopRenewing(edited, facts) : edited;
}

export async function editMember(
  context: Context,
  id: Id<'mem'>,
  profile: Partial<Profile>,
  dates: MembershipDates = {},
): Promise<OpenAccount> {
  const open = await OpenAccount.of(context, id);
  await open.change(catchUpWithCalendar, SYSTEM);
  await open.change((account, facts) => editProfile(editDates(account, dates, facts), profile, facts));
  // An end moved into the past completes a cancellation that was waiting for it.
  await open.change(catchUpWithCalendar, SYSTEM);
  return open;
}
