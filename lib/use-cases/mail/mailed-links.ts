import type { LinkPurpose } from '../../model/link.ts';
import type { Member } from '../../model/member.ts';
import { put, retryOnConflict, type Write } from '../../platform/table/writes.ts';
import type { Context } from '../../store/context.ts';
import { links } from '../../store/link-items.ts';
import { appLink } from '../accounts/app-link.ts';
import { readAccount } from '../accounts/read-account.ts';
import { newLink, withToken } from '../links/issue-link.ts';
import { sealOf } from '../links/tokens.ts';
import { type Action, pathOf } from './actions.ts';
import type { Letter } from './layout.ts';
import type { MailedEvent } from './mail-queue.ts';

const purposes: [Action, LinkPurpose][] = [
  ['pay', 'PAY'],
  ['renew', 'PAY'],
  ['changeCard', 'CARD'],
  ['cancel', 'CANCEL'],
];

/** The link that staff asked to have mailed. Its token is forgotten here, so a second try at the mail makes another. */
async function unsentLink({ store }: Context, event: MailedEvent, member: Member, payer: Member) {
  const link = event.type === 'LINK_ISSUED' ? await store.get(links, { hash: event.data.linkHash }) : null;
  const token = link?.unsentToken;
  return token && link.seal === sealOf(token, member, payer) ? { link: { ...link, unsentToken: null }, token } : null;
}

/** Makes a member's letter work without signing in, wherever it offers to pay, save a card or cancel. */
export async function withLinks(
  context: Context,
  event: MailedEvent,
  member: Member,
  payer: Member,
  letter: Letter,
): Promise<Letter> {
  const offered = purposes.filter(([, purpose]) => purpose === 'CANCEL' || context.tenant.stripeAccountId);
  const purposeAt = new Map(
    offered.map(([action, purpose]) => [appLink(context, pathOf(action, member, payer)), purpose]),
  );
  if (!letter.links.some(({ url }) => purposeAt.has(url))) return letter;

  // Sealed with the address that the letter goes to, even if that has changed since it was read.
  const current = await readAccount(context, member.id);
  const account = { ...current, member: { ...member, membershipId: current.member.membershipId } };
  return retryOnConflict(async () => {
    const unsent = await unsentLink(context, event, member, payer);
    const writes: Write[] = [];
    const linked = letter.links.map(({ label, url }) => {
      const purpose = purposeAt.get(url);
      if (!purpose) return { label, url };
      const { link, token } = unsent?.link.purpose === purpose ? unsent : newLink(context, account, payer, purpose);
      writes.push(put(links, link));
      return { label, url: withToken(url, token) };
    });
    await context.store.commit(writes);
    return { ...letter, links: linked };
  });
}
