import { type Account, apply, latestMembership } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { payerOf } from '../../model/kin.ts';
import { LINK_DAYS, type Link, type LinkPurpose } from '../../model/link.ts';
import type { Member } from '../../model/member.ts';
import { requireNotArchived, requireNotErased } from '../../model/member.ts';
import { stripeAccountOf } from '../../model/tenant.ts';
import { DAY, type Instant, later } from '../../platform/calendar.ts';
import { type Id, sha256 } from '../../platform/ids.ts';
import { conflict } from '../../platform/refusal.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { links } from '../../store/link-items.ts';
import { appLink, pathAbout } from '../accounts/app-link.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { newToken, sealOf } from './tokens.ts';

/** Without its fragment, the address opens the same step for a member who signs in. */
export const LINK_PATHS: Record<LinkPurpose, string> = {
  PAY: '/membership/manage?do=pay',
  CARD: '/membership/manage?do=card',
  CANCEL: '/membership/manage?do=cancel',
};

/** A browser sends the fragment to no server, so the token is in no log. */
export const withToken = (url: string, token: string): string => `${url}#${token}`;

/** A link that is yet to be stored, with its token. */
export function newLink(
  context: Context,
  account: Account,
  payer: Member,
  purpose: LinkPurpose,
): { link: Link; token: string } {
  const token = newToken(context);
  const membership = latestMembership(account);
  const link: Link = {
    kind: 'link',
    version: 0,
    hash: sha256(token),
    memberId: account.member.id,
    purpose,
    seal: sealOf(token, account.member, payer),
    membership: membership ? { id: membership.id, paidPeriodCount: membership.paidPeriodCount } : null,
    use: null,
    unsentToken: null,
    expiresAt: later(context.services.now(), LINK_DAYS * DAY),
  };
  return { link, token };
}

/** Staff make a link to pass on, or with `send` have it mailed. */
export async function issueLink(
  context: Context,
  memberId: Id<'mem'>,
  { purpose, send }: { purpose: LinkPurpose; send: boolean },
): Promise<{ url: string; expiresAt: Instant }> {
  const open = await OpenAccount.of(context, memberId);
  requireNotErased(open.account.member);
  if (purpose !== 'CANCEL') {
    requireNotArchived(open.account.member);
    stripeAccountOf(context.tenant);
  }
  const payer = payerOf(open.account.member, open.facts);
  if (send && !payer.email) {
    const who = open.account.member.payerId ? "This member's payer" : 'This member';
    throw conflict('NO_EMAIL', `${who} has no email. Add one, or pass the link on yourself.`);
  }

  const { link, token } = await retryOnConflict(async () => {
    const made = newLink(context, open.account, payer, purpose);
    await context.store.commit([put(links, { ...made.link, unsentToken: send ? made.token : null })]);
    return made;
  });
  await open.change((account) => apply(account, event('LINK_ISSUED', { purpose, send, linkHash: link.hash })));
  return {
    url: withToken(appLink(context, pathAbout(open.account.member, LINK_PATHS[purpose])), token),
    expiresAt: link.expiresAt,
  };
}
