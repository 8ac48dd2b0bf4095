import { recordOf, recordsOf } from '../../model/account.ts';
import { isBilledByStripe, isOpenAtStripe } from '../../model/stripe-link.ts';
import type { Subscription } from '../../model/subscription.ts';
import type { Id } from '../../platform/ids.ts';
import { nextLookOn } from '../../rules/billers/biller-rules.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { syncWithStripe, trySync } from '../stripe-billing/follow.ts';
import { orUnavailable } from '../stripe-setup/or-unavailable.ts';

// Rules change and end a subscription in the same way whoever bills it. These carry that to a biller that keeps books
// of its own, and bring its news back. Where Dues bills there is nothing to carry, and they do nothing.

/** The subscriptions whose biller must be told something, or whose news is overdue. */
export const dueAtBiller = ({ account, facts }: OpenAccount): Subscription[] =>
  recordsOf(account, 'subscription').filter((subscription) => {
    const on = nextLookOn(account.member, subscription, facts);
    return on !== null && on <= facts.today;
  });

/** If the biller is not answering, the subscription stays due, and waits for the next sweep. */
export const followBiller = (open: OpenAccount, id: Id<'sub'>): Promise<void> => trySync(open, id);

export async function followAllDue(open: OpenAccount): Promise<void> {
  for (const { id } of dueAtBiller(open)) await followBiller(open, id);
}

function awaitsBiller({ account }: OpenAccount, id: Id<'sub'>): boolean {
  const subscription = recordOf(account, id);
  return isBilledByStripe(subscription) && isOpenAtStripe(subscription);
}

/** A request about money must not decide on a mirror that is waiting for a webhook. */
export async function catchUpWithBiller(open: OpenAccount, id: Id<'sub'>): Promise<void> {
  if (awaitsBiller(open, id)) await orUnavailable(open.context, syncWithStripe(open, id));
}

/** For a request that only stores a wish, which must be taken even while the biller is not answering. */
export async function tryCatchingUp(open: OpenAccount, id: Id<'sub'>): Promise<void> {
  if (awaitsBiller(open, id)) await followBiller(open, id);
}
