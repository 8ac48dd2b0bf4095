import { recordOf } from '../../model/account.ts';
import type { Actor } from '../../model/actor.ts';
import { STRIPE } from '../../model/actor.ts';
import { linkOf } from '../../model/stripe-link.ts';
import type { Id } from '../../platform/ids.ts';
import { invariant } from '../../platform/refusal.ts';
import { onStripeError } from '../../platform/stripe.ts';
import { mirror } from '../../rules/stripe-billing/mirror.ts';
import { hasUnsentWishes } from '../../rules/stripe-billing/wishes.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import type { FreshReading } from './read-stripe.ts';
import { completeReading, readLinked } from './read-stripe.ts';
import { tellStripe } from './tell-stripe.ts';

/** A reading can give rise to a new wish, as when a late payment must be stopped and returned. */
const MOST_ROUNDS = 3;

/** Only reads. It takes in as much as fits one commit. */
export async function readOnce(open: OpenAccount, id: Id<'sub'>, actor: Actor = STRIPE): Promise<FreshReading> {
  let reading: FreshReading | undefined;
  // Stripe is read inside the decision, so that an older reading can never be committed over a newer one.
  await open.change(async (account, facts) => {
    const subscription = recordOf(account, id);
    reading = await completeReading(open, subscription, await readLinked(open, subscription));
    return mirror(open.account, id, reading, facts);
  }, actor);
  invariant(reading, 'Stripe was read');
  return reading;
}

async function readIntoMirror(open: OpenAccount, id: Id<'sub'>): Promise<FreshReading> {
  const reading = await readOnce(open, id);
  return linkOf(recordOf(open.account, id)).readOn ? reading : readIntoMirror(open, id);
}

/** Reads Stripe, tells it what it lacks, and reads it back. A reply is never relied on, so losing one changes nothing. */
export async function syncWithStripe(open: OpenAccount, id: Id<'sub'>): Promise<FreshReading> {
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
