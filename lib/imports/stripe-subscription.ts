import { type Account, apply, type Facts, latestMembership } from '../accounts/account.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import type { Event } from '../events/event.ts';
import { isMailed } from '../mail/mail-queue.ts';
import { type CalendarDate, earlierDate } from '../platform/calendar.ts';
import type { Id } from '../platform/ids.ts';
import { invariant, Refusal } from '../platform/refusal.ts';
import { addStripeSubscription } from '../stripe-billing/link-subscription.ts';
import { paidThrough } from '../subscriptions/subscription.ts';
import { stripeAccountOf } from '../tenants/tenant.ts';
import { noticesPassedOver } from './membership.ts';

interface Wanted {
  stripeSubscriptionId: string;
  planId: Id<'plan'> | undefined;
  memberSince: CalendarDate | undefined;
}

/** The account with the membership that Stripe bills, or why it cannot have it. Stripe's dates outrank the file's. */
export async function tryLinking(
  open: OpenAccount,
  before: Account,
  wanted: Wanted,
  facts: Facts,
): Promise<Account | Refusal> {
  try {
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
