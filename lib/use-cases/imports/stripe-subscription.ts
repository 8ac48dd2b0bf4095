import { type Account, apply, type Facts, latestMembership, recordsOf } from '../../model/account.ts';
import type { Event } from '../../model/event.ts';
import type { NewMember } from '../../model/import.ts';
import { customerOf } from '../../model/member.ts';
import { paidThrough } from '../../model/subscription.ts';
import { stripeAccountOf } from '../../model/tenant.ts';
import { type CalendarDate, earlierDate } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict, invariant, Refusal } from '../../platform/refusal.ts';
import { noticesPassedOver } from '../../rules/subscriptions/carry-over.ts';
import { liveSubscriptionIds } from '../../stripe/subscriptions.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { isMailed } from '../mail/mail-queue.ts';
import { addStripeSubscription } from '../stripe-billing/link-subscription.ts';

interface Wanted {
  stripeSubscriptionId: string;
  planId: Id<'plan'> | undefined;
  memberSince: CalendarDate | undefined;
}

/** The account with the membership that Stripe bills, or why it cannot have it. Stripe's dates outrank the file's. */
async function tryLinking(
  open: OpenAccount,
  before: Account,
  wanted: Wanted,
  facts: Facts,
): Promise<Account | Refusal> {
  try {
    if (before.member.payerId)
      throw conflict('BILLED_BY_STRIPE', 'Stripe cannot bill a dependant’s membership to their payer.');
    await open.context.services.paceStripe(stripeAccountOf(facts.tenant));
    const linked = await addStripeSubscription(open, before, wanted.stripeSubscriptionId, wanted.planId, facts);
    const membership = latestMembership(linked);
    invariant(membership?.memberSince, 'a linked membership has begun');
    const memberSince = earlierDate(membership.memberSince, wanted.memberSince ?? membership.memberSince);
    // What Stripe did before the import is no news to the member.
    const events = linked.events.filter((event) => !isMailed(event as Event));
    return apply(
      { ...linked, events },
      { ...membership, memberSince, ...noticesPassedOver(paidThrough(membership), facts.today) },
    );
  } catch (error) {
    if (error instanceof Refusal && error.kind !== 'unavailable') return error;
    throw error;
  }
}

export interface StripeBilling {
  /** Null when no subscription could be linked. */
  linked: Account | null;
  warning?: string;
}

/** A subscription of the payer's that Dues does not know of may well be for this dependant. */
async function billingOfPayer(open: OpenAccount, payer: Account, { tenant }: Facts): Promise<StripeBilling | null> {
  const customer = customerOf(payer.member, tenant);
  const live = customer ? await liveSubscriptionIds(open.context.services, customer.account, customer.id) : [];
  const others = live.filter((id) => !recordsOf(payer, 'subscription').some(({ stripe }) => stripe?.id === id));
  if (others.length === 0) return null;
  return {
    linked: null,
    warning: `Stripe already bills the payer, through ${others.join(', ')}. The member was imported with no automatic renewal.`,
  };
}

/** What becomes of the subscription that the row names, or that its customer has. Null when Stripe bills nothing. */
export async function linkStripeBilling(
  open: OpenAccount,
  account: Account,
  { stripeSubscriptionId, stripeCustomerId, membership, payerId }: NewMember,
  namedPlanId: Id<'plan'> | undefined,
  facts: Facts,
): Promise<StripeBilling | null> {
  const link = (id: string, planId?: Id<'plan'>) =>
    tryLinking(open, account, { stripeSubscriptionId: id, planId, memberSince: membership?.memberSince }, facts);

  if (stripeSubscriptionId) {
    // The plan that holds the price comes first, since the named one may be the import's own guess.
    let linked = await link(stripeSubscriptionId);
    if (linked instanceof Refusal && linked.code === 'NOT_LINKABLE' && namedPlanId)
      linked = await link(stripeSubscriptionId, namedPlanId);
    if (!(linked instanceof Refusal)) return { linked };
    return { linked: null, warning: `The member was imported without the link. ${linked.message}` };
  }

  const live = stripeCustomerId
    ? await liveSubscriptionIds(open.context.services, stripeAccountOf(facts.tenant), stripeCustomerId)
    : [];
  if (!live[0]) return payerId && membership ? billingOfPayer(open, open.kinAccount(payerId), facts) : null;
  const billed = `Stripe already bills this customer, through ${live.join(', ')}.`;
  // It may be for something else, such as a locker, so the row's plan is not enough to link it.
  const linked = live.length === 1 ? await link(live[0]) : null;
  if (linked && !(linked instanceof Refusal))
    return { linked, warning: `${billed} It was linked as their membership.` };
  const why = linked?.message ?? 'Dues does not choose among several.';
  return { linked: null, warning: `${billed} The member was imported with no link and no automatic renewal. ${why}` };
}
