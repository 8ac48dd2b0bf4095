import { latestMembership } from '../../model/account.ts';
import { payerOf } from '../../model/kin.ts';
import type { Link, LinkPurpose, LinkUse } from '../../model/link.ts';
import { requireNotArchived } from '../../model/member.ts';
import { sha256 } from '../../platform/ids.ts';
import { addLogFields } from '../../platform/log.ts';
import { conflict, forbidden, Refusal } from '../../platform/refusal.ts';
import type { Services } from '../../platform/services.ts';
import { put, retryOnConflict } from '../../platform/table/writes.ts';
import { catchUpWithCalendar } from '../../rules/accounts/agenda.ts';
import { cancellableBy, linkState, payWhatIsDue } from '../../rules/links/link-offer.ts';
import { cancelAtPeriodEnd } from '../../rules/subscriptions/leave.ts';
import { members } from '../../store/account-items.ts';
import { type Context, openTenant } from '../../store/context.ts';
import { links } from '../../store/link-items.ts';
import { Store } from '../../store/store.ts';
import { identifyPerson } from '../access/caller.ts';
import { appLink } from '../accounts/app-link.ts';
import type { PayingOptions } from '../accounts/biller.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { asPayer } from '../payments/open-payer.ts';
import { type PayingResult, payingCall } from '../payments/paying-call.ts';
import { openPortal } from '../payments/portal.ts';
import { refreshCard } from '../payments/refresh-card.ts';
import { orUnavailable } from '../stripe-setup/or-unavailable.ts';
import { actOnSubscription } from '../subscriptions/act-on-subscription.ts';
import { verifySubscription } from '../subscriptions/verify.ts';
import { sealOf, tenantOfLink } from './tokens.ts';

export interface LinkContext extends Context {
  link: Link;
}

/** A link that never was, has run out or has died: the answer does not say which. */
const gone = () =>
  new Refusal('missing', 'LINK_GONE', 'This link no longer works. Sign in instead, or ask the club for a new one.');

export async function enterByLink(services: Services, token: string): Promise<LinkContext> {
  const tenantId = tenantOfLink(token);
  if (!tenantId) {
    await identifyPerson(services, token);
    throw forbidden("This takes the token from a link's address, and no other.");
  }
  const store = new Store(services.table, tenantId);
  const link = await store.get(links, { hash: sha256(token) });
  const member = link && (await store.get(members, { id: link.memberId }));
  const payer = member?.payerId ? await store.get(members, { id: member.payerId }) : member;
  if (!member || !payer || link.expiresAt <= services.now() || link.seal !== sealOf(token, member, payer)) throw gone();
  addLogFields({ memberId: member.id });
  // Nobody has proved an address, so the audit log names none.
  return { ...(await openTenant(services, tenantId, { type: 'MEMBER', id: payer.id, email: null })), link };
}

export function openLinked(context: LinkContext): Promise<OpenAccount> {
  const { memberId, use } = context.link;
  return OpenAccount.of(context, memberId, use?.purpose === 'PAY' ? [use.subscriptionId, use.invoiceId] : []);
}

async function openFor(context: LinkContext, purpose: LinkPurpose): Promise<OpenAccount> {
  if (context.link.purpose !== purpose) throw forbidden('This link is for something else.');
  const open = await openLinked(context);
  if (linkState(context.link, catchUpWithCalendar(open.account, open.facts), open.facts) === 'USED')
    throw conflict('LINK_USED', 'This link has been used. Sign in instead, or ask the club for a new one.');
  return open;
}

function noteUse({ store, link: { hash } }: LinkContext, use: LinkUse): Promise<void> {
  return retryOnConflict(async () => {
    const link = await store.get(links, { hash });
    if (link) await store.commit([put(links, { ...link, use })]);
  });
}

/** The page keeps the token in its tab, so Stripe is not given it. */
const returnUrl = (context: Context) => appLink(context, '/membership/link?back=1');

export async function payByLink(context: LinkContext, options: Omit<PayingOptions, 'asStaff'>): Promise<PayingResult> {
  const open = await openFor(context, 'PAY');
  const urls = { successUrl: returnUrl(context), cancelUrl: returnUrl(context) };
  const result = await payingCall(open, { ...options, ...urls, asStaff: false }, (account, payer, facts) =>
    payWhatIsDue(context.link, account, payer, facts),
  );
  if ('invoiceId' in result && result.invoiceId)
    await noteUse(context, { purpose: 'PAY', subscriptionId: result.subscriptionId, invoiceId: result.invoiceId });
  return result;
}

export async function openPortalByLink(context: LinkContext): Promise<string> {
  const open = await openFor(context, 'CARD');
  requireNotArchived(open.account.member);
  await noteUse(context, {
    purpose: 'CARD',
    cardBefore: payerOf(open.account.member, open.facts).stripeCustomer?.card?.id ?? null,
  });
  return openPortal(open, returnUrl(context));
}

export async function cancelByLink(context: LinkContext, reason: string | null): Promise<void> {
  const open = await openFor(context, 'CANCEL');
  const membership = cancellableBy(context.link, open.account);
  if (!membership) throw conflict('NOTHING_TO_CANCEL', 'There is no membership to cancel.');
  await actOnSubscription(open, membership.id, (account, held, facts) =>
    cancelAtPeriodEnd(account, held, reason, facts),
  );
  await noteUse(context, { purpose: 'CANCEL' });
}

/** Asks Stripe what became of the page that the link led to. */
export async function verifyLink(context: LinkContext): Promise<void> {
  const { use } = context.link;
  if (!use || use.purpose === 'CANCEL') return;
  const open = await openLinked(context);
  const subscriptionId = use.purpose === 'PAY' ? use.subscriptionId : latestMembership(open.account)?.id;
  if (subscriptionId) await verifySubscription(context, subscriptionId);
  else await orUnavailable(context, asPayer(open, refreshCard));
}
