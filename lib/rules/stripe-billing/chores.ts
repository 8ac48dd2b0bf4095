import type { Account, Facts } from '../../model/account.ts';
import { apply } from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import { withLink } from '../../model/stripe-link.ts';
import { hasStatus, type Subscription } from '../../model/subscription.ts';
import { cardExpiryChore } from '../payments/card-expiry.ts';
import { mayRenewByItself } from '../payments/may-charge.ts';
import { unavailableChangeChore } from '../plan-changes/scheduled-change.ts';
import { renewsAutomatically } from '../renewals/automatic.ts';
import { noticeChore, planEndingChore } from '../renewals/notices.ts';
import { strandedInvoiceChore } from '../renewals/renew-on-time.ts';
import { cancellationChore } from '../subscriptions/leave.ts';
import { handOver } from './hand-over.ts';

/** All that Dues does by the calendar to a subscription that Stripe bills. None of it charges. */
export function stripeChores(account: Account, subscription: Subscription, facts: Facts): (Chore | null)[] {
  const { stripe: link } = subscription;
  if (!link) return [strandedInvoiceChore(account, subscription, facts)];
  if (hasStatus(subscription, 'PAST_DUE') && !link.retriesStopped && !mayRenewByItself(account.member, facts.tenant)) {
    const run = (due: Account) => apply(due, withLink(subscription, { retriesStopped: true }));
    return [{ on: facts.today, type: 'CALENDAR', run }];
  }
  if (!hasStatus(subscription, 'ACTIVE', 'TRIAL')) return [];
  if (link.ended) {
    // Stripe ends at an hour on E, and a member can undo their cancellation until that day is over.
    const undone: Chore = { on: facts.today, type: 'CALENDAR', run: (due) => handOver(due, subscription, facts) };
    return [cancellationChore(subscription, facts) ?? undone];
  }
  // A reminder to renew by hand would ask for something that is refused while Stripe bills.
  const noticed = renewsAutomatically(account.member, subscription, facts) || hasStatus(subscription, 'TRIAL');
  return [
    unavailableChangeChore(subscription, facts),
    planEndingChore(subscription, facts),
    noticed ? noticeChore(account, subscription, facts) : null,
    cardExpiryChore(account, subscription, facts),
  ];
}
