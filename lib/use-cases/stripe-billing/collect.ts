import { apply, recordOf } from '../../model/account.ts';
import { linkOf, withLink } from '../../model/stripe-link.ts';
import type { StripeLink } from '../../model/subscription.ts';
import type { Id } from '../../platform/ids.ts';
import { conflict, Refusal } from '../../platform/refusal.ts';
import { onStripeError } from '../../platform/stripe.ts';
import { failureOf } from '../../stripe/failures.ts';
import type { Keyed } from '../../stripe/subscription-changes.ts';
import type { CommitOrder } from '../accounts/biller.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { refusalFor } from '../stripe-setup/or-unavailable.ts';
import { trySync } from './follow.ts';
import { keyedFor } from './tell-stripe.ts';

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

interface Collecting {
  /** Prices that the mirror must know when it sees the result. */
  plans?: StripeLink['plans'];
  /** `present` means that the member is asking. It answers with a page if their bank wants them. */
  send(keyed: Keyed, present: boolean): Promise<string | null>;
  /** These two are asked of the mirror afterwards. */
  isDone(): boolean;
  invoiceId(): Id<'inv'> | null;
}

/** Answers with a page, if the bank wants the member to confirm the payment there. */
async function sendAndConfirm(open: OpenAccount, id: Id<'sub'>, { send, isDone }: Collecting): Promise<string | null> {
  const { context } = open;
  let error: unknown;
  const page = await send(keyedFor(open, recordOf(open.account, id)), context.actor.type === 'MEMBER').catch(
    onStripeError((thrown) => {
      error = thrown;
      return null;
    }),
  );
  await trySync(open, id);
  if (isDone()) return null;
  if (page) return page;

  const failure = failureOf(error);
  if (failure?.kind === 'FINAL' && failure.declined) {
    const message =
      'The card was declined, and nothing was charged. Change the card in the billing portal, then try again.';
    throw new Refusal('declined', 'CARD_DECLINED', message);
  }
  if (failure) context.services.log.error('Stripe did not collect for a subscription', error, { subscriptionId: id });
  if (failure?.kind === 'SETUP') throw await refusalFor(context, error);
  if (failure?.kind === 'FINAL')
    throw conflict('STRIPE_REFUSED', "Stripe refused this. Look at the subscription in Stripe's dashboard.");
  throw outcomeUnknown();
}

/** A request on which Stripe may charge. A reading is made due first, so the sweep finds the outcome if this does not. */
export function collectAtStripe(open: OpenAccount, id: Id<'sub'>, collecting: Collecting): CommitOrder {
  return async () => {
    await open.change((account) => {
      const subscription = recordOf(account, id);
      const plans = { ...linkOf(subscription).plans, ...collecting.plans };
      return apply(account, withLink(subscription, { readOn: null, plans }));
    });
    return async () => {
      const checkoutUrl = await sendAndConfirm(open, id, collecting);
      return { open, subscriptionId: id, invoiceId: collecting.invoiceId(), checkoutUrl };
    };
  };
}
