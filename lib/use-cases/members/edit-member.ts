import { liveMembership } from '../../model/account.ts';
import { SYSTEM } from '../../model/actor.ts';
import type { ProfileEdit } from '../../model/member.ts';
import type { Id } from '../../platform/ids.ts';
import { forbidden, missing } from '../../platform/refusal.ts';
import { catchUpWithCalendar } from '../../rules/accounts/agenda.ts';
import { setPayer } from '../../rules/families/payer.ts';
import { editDates, type MembershipDates } from '../../rules/members/edit-dates.ts';
import { editProfile } from '../../rules/members/edit-profile.ts';
import type { Context } from '../../store/context.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { keepBooksOf } from '../books/keep-books.ts';
import { tryCatchingUp } from '../payments/follow-biller.ts';
import { pursueAll } from '../payments/pursue.ts';

export async function editMember(
  context: Context,
  id: Id<'mem'>,
  { payerId, ...profile }: ProfileEdit & { payerId?: Id<'mem'> | null },
  dates: MembershipDates = {},
  { keepsEmail = false, dependantOf }: { keepsEmail?: boolean; dependantOf?: Id<'mem'> } = {},
): Promise<OpenAccount> {
  const open = await OpenAccount.of(context, id);
  if (payerId) await open.includeKin(payerId);
  const archiving = profile.status === 'ARCHIVED' && open.account.member.status !== 'ARCHIVED';
  const membership = liveMembership(open.account);
  if (archiving && membership) await tryCatchingUp(open, membership.id);
  // Invoices from before the books must be frozen while the member is still as they name them.
  if (context.tenant.predatesBooks) await keepBooksOf(context, [open.account.member]);
  await open.change((account, facts) => {
    const { email } = account.member;
    if (dependantOf && account.member.payerId !== dependantOf) throw missing('dependant');
    // Whoever has the address signs in as the member.
    if (keepsEmail && email && profile.email !== undefined && profile.email !== email)
      throw forbidden('The desk may add an email, but not replace or remove one. Ask an admin of the club.');
    const edited = editProfile(editDates(account, dates, facts), profile, facts);
    return payerId === undefined ? edited : setPayer(edited, payerId && open.kinAccount(payerId), facts);
  });
  // An end moved into the past completes a cancellation that was waiting for it.
  await open.change(catchUpWithCalendar, SYSTEM);
  // Open pages are closed, and Stripe is told to bill no more.
  if (archiving || payerId !== undefined) await pursueAll(open);
  return open;
}
