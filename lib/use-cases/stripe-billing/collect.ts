import type Stripe from 'stripe';
import { apply, recordOf } from '../../model/account.ts';
import { linkOf, type StripeLink, withLink } from '../../model/stripe-link.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict, Refusal } from '../../platform/refusal.ts';
import { onStripeError } from '../../platform/stripe.ts';
import { keyedFor } from '../../stripe/subscription-changes.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { trySync } from './follow.ts';

/** Money may have moved, so this must not have the code that frees an idempotency key. */
const outcomeUnknown = () =>
  new Refusal(
    'unavailable',
    'OUTCOME_UNKNOWN',
    'Stripe has not confirmed this yet, and may have charged for it. Look at the membership in a moment, before trying again.',
    {
      retryAfterSeconds: 5,
    },
  );

interface Collection {
  /** Prices that the mirror must know when it sees the result. */
  plans?: StripeLink['plans'];
  send(v1: Stripe['v1'], options: Stripe.RequestOptions): Promise<unknown>;
  /** Asked of the mirror afterwards. */
  isDone(): boolean;
}

/** Sends a request on which Stripe may charge. A reading is made due first, so the sweep finds the outcome if this does not. */
export async function collectAtStripe(open: OpenAccount, id: Id<'sub'>, { plans, send, isDone }: Collection) {
  const { services } = open.context;
  await open.change((account) => {
    const subscription = recordOf(account, id);
    return apply(account, withLink(subscription, { readOn: null, plans: { ...linkOf(subscription).plans, ...plans } }));
  });
  const options = keyedFor(open, recordOf(open.account, id))('collect');
  const failure = await send((await services.stripe()).client.v1, options).then(
    () => null,
    onStripeError((error) => error),
  );
  await trySync(open, id);
  if (isDone()) return;
  if (failure?.type === 'StripeCardError') {
    const message =
      'The card was declined, and nothing was charged. Change the card in the billing portal, then try again.';
    throw new Refusal('declined', 'CARD_DECLINED', message);
  }
  if (failure) services.log.error('Stripe did not collect for a subscription', failure, { subscriptionId: id });
  if (failure?.type === 'StripeInvalidRequestError')
    throw conflict('STRIPE_REFUSED', "Stripe refused this. Look at the subscription in Stripe's dashboard.");
  throw outcomeUnknown();
}
