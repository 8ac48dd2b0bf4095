import { recordOf, recordsOf } from '../../model/account.ts';
import { STRIPE } from '../../model/event.ts';
import { hasUnsentWishes, isBilledByStripe, isOpenAtStripe, linkOf, readingDueOn } from '../../model/stripe-link.ts';
import type { Id } from '../../platform/ids.ts';
import { invariant } from '../../platform/refusal.ts';
import { onStripeError } from '../../platform/stripe.ts';
import { mirror } from '../../rules/stripe-billing/mirror.ts';
import { tellStripe } from '../../stripe/subscription-changes.ts';
import type { Reading } from '../../stripe/subscriptions.ts';
import { orUnavailable } from '../../stripe/unavailable.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { completeReading, readSubscription } from './read-stripe.ts';

/** A reading can give rise to a new wish, as when a late payment must be stopped and returned. */
const MOST_ROUNDS = 3;

async function readIntoMirror(open: OpenAccount, id: Id<'sub'>): Promise<Reading> {
  let reading: Reading | undefined;
  // Stripe is read inside the decision, so that an older reading can never be committed over a newer one.
  await open.change(async (account, facts) => {
    const subscription = recordOf(account, id);
    const link = linkOf(subscription);
    reading = await completeReading(open, subscription, await readSubscription(open, link.account, link.id));
    return mirror(open.account, id, reading, facts);
  }, STRIPE);
  invariant(reading, 'Stripe was read');
  return linkOf(recordOf(open.account, id)).readOn ? reading : readIntoMirror(open, id);
}

/** Reads Stripe, tells it what it lacks, and reads it back. A reply is never relied on, so losing one changes nothing. */
export async function syncWithStripe(open: OpenAccount, id: Id<'sub'>): Promise<Reading> {
  let failure: unknown;
  for (let round = 0; ; round++) {
    const reading = await readIntoMirror(open, id);
    const subscription = recordOf(open.account, id);
    if (!hasUnsentWishes(open.account.member, subscription, open.facts)) return reading;
    if (round === MOST_ROUNDS) {
      open.context.services.log.error('Stripe has not taken a change to a subscription', failure, {
        subscriptionId: id,
      });
      return reading;
    }
    await tellStripe(open, subscription, reading).catch(
      onStripeError((error) => {
        failure = error;
      }),
    );
  }
}

/** If Stripe is not answering, the subscription stays due, and waits for the next sweep. */
export async function trySync(open: OpenAccount, id: Id<'sub'>): Promise<void> {
  await syncWithStripe(open, id).catch(
    onStripeError((error) => {
      open.context.services.log.error('Stripe could not say what became of a subscription', error, {
        subscriptionId: id,
      });
    }),
  );
}

/** The subscriptions that Stripe must be told about, or whose news is overdue. */
export const dueAtStripe = ({ account, facts }: OpenAccount) =>
  recordsOf(account, 'subscription').filter((subscription) => {
    const on = readingDueOn(account.member, subscription, facts);
    return on !== null && on <= facts.today;
  });

function awaitsStripe({ account }: OpenAccount, id: Id<'sub'>): boolean {
  const subscription = recordOf(account, id);
  return isBilledByStripe(subscription) && isOpenAtStripe(subscription);
}

/** A request about money must not decide on a mirror that is waiting for a webhook. */
export async function catchUpWithStripe(open: OpenAccount, id: Id<'sub'>): Promise<void> {
  if (awaitsStripe(open, id)) await orUnavailable(open, syncWithStripe(open, id));
}

/** For a request that only stores a wish, which must be taken even while Stripe is not answering. */
export async function tryCatchingUp(open: OpenAccount, id: Id<'sub'>): Promise<void> {
  if (awaitsStripe(open, id)) await trySync(open, id);
}
