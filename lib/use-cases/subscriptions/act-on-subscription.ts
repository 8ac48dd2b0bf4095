import { type Account, type Facts, recordOf } from '../../model/account.ts';
import type { Subscription } from '../../model/subscription.ts';
import type { Id } from '../../platform/ids.ts';
import type { Context } from '../../store/context.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { tryCatchingUp } from '../payments/follow-biller.ts';
import { pursueAll } from '../payments/pursue.ts';

export const openSubscription = (context: Context, id: Id<'sub'>) =>
  OpenAccount.holding(context, id, 'sub', 'subscription');

export type SubscriptionRule = (account: Account, subscription: Subscription, facts: Facts) => Account;

/** Applies a rule that takes no payment. Afterwards Stripe is told, and any spare page is closed and spare money returned. */
export async function actOnSubscription(
  open: OpenAccount,
  id: Id<'sub'>,
  rule: SubscriptionRule,
): Promise<OpenAccount> {
  await tryCatchingUp(open, id);

  await open.change((account, facts) => rule(account, recordOf(account, id), facts));
  await pursueAll(open);
  return open;
}
