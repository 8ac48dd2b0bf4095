import { payerOf } from '../../model/kin.ts';
import type { Id } from '../../platform/ids.ts';
import type { Context } from '../../store/context.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { catchUpWithBiller } from '../payments/follow-biller.ts';
import { asPayer } from '../payments/open-payer.ts';
import { pursueAll } from '../payments/pursue.ts';
import { refreshCard } from '../payments/refresh-card.ts';
import { orUnavailable } from '../stripe-setup/or-unavailable.ts';
import { openSubscription } from './act-on-subscription.ts';

/** Asks Stripe now for what its webhooks would bring: the outcome of payments, the card, and its own billing. */
export async function verifySubscription(context: Context, id: Id<'sub'>): Promise<OpenAccount> {
  const open = await openSubscription(context, id);
  await pursueAll(open);
  if (payerOf(open.account.member, open.facts).stripeCustomer)
    await orUnavailable(open.context, asPayer(open, refreshCard));
  await catchUpWithBiller(open, id);
  return open;
}
