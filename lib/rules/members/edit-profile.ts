import type { Account, Facts } from '../../model/account.ts';
import { apply, liveMembership, openInvoiceOf, recordsOf } from '../../model/account.ts';
import { changesBetween } from '../../model/changes.ts';
import { event } from '../../model/event.ts';
import { isOwed } from '../../model/invoice.ts';
import { type ProfileEdit, requireNotErased } from '../../model/member.ts';
import { bindingOf, hasStatus } from '../../model/subscription.ts';
import { invalidField } from '../../platform/refusal.ts';
import { unbound } from '../contracts/binding.ts';
import { requireNoLiveDependants } from '../families/refusals.ts';
import { customerFollows } from '../payments/customer-details.ts';
import { switchAutoRenew } from '../renewals/switch-auto-renew.ts';
import { abandonOffer } from '../subscriptions/abandon-offer.ts';

/** An archived member keeps what they have paid for, and is not charged again. */
function stopCharging(account: Account, facts: Facts): Account {
  const offered = recordsOf(account, 'subscription').filter((subscription) => {
    const invoice = openInvoiceOf(account, subscription);
    return invoice ? !isOwed(invoice) : hasStatus(subscription, 'PENDING');
  });
  const withdrawn = offered.reduce((next, subscription) => abandonOffer(next, subscription, facts), account);
  const live = liveMembership(withdrawn);
  if (!live) return withdrawn;
  const released = bindingOf(live) ? unbound(live) : live;
  return switchAutoRenew(released === live ? withdrawn : apply(withdrawn, released), released, false, facts);
}

export function requireBorn({ dateOfBirth }: ProfileEdit, { today }: Pick<Facts, 'today'>): void {
  if (dateOfBirth && dateOfBirth > today) throw invalidField('dateOfBirth', 'dateOfBirth must not be in the future');
}

export function editProfile(account: Account, profile: ProfileEdit, facts: Facts): Account {
  requireNotErased(account.member);
  requireBorn(profile, facts);
  const { notes, ...changes } = changesBetween<ProfileEdit>(account.member, profile);
  if (!notes && Object.keys(changes).length === 0) return account;
  if (changes.status?.to === 'ARCHIVED') requireNoLiveDependants(account.member, facts);
  const counted = changes.email && { emailChanges: (account.member.emailChanges ?? 0) + 1 };
  const updated = event('MEMBER_UPDATED', { changes, ...(notes && { notesEdited: true }) });
  const edited = customerFollows(
    account,
    apply(account, { ...account.member, ...profile, ...counted }, updated),
    facts,
  );
  return changes.status?.to === 'ARCHIVED' ? stopCharging(edited, facts) : edited;
}
