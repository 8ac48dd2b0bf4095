import { apply, recordOf } from '../../model/account.ts';
import type { Actor } from '../../model/actor.ts';
import { STRIPE } from '../../model/actor.ts';
import { linkOf, withLink } from '../../model/stripe-link.ts';
import type { Id } from '../../platform/ids.ts';
import { invariant } from '../../platform/refusal.ts';
import { onStripeError } from '../../platform/stripe.ts';
import { mirror } from '../../rules/stripe-billing/mirror.ts';
import { hasUnsentWishes } from '../../rules/stripe-billing/wishes.ts';
import { failureOf } from '../../stripe/failures.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { reachAfter, waitForSweep } from '../stripe-setup/check-setup.ts';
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

/** While Stripe refuses to be told, staff are asked to stop its billing. */
async function noteRefused(open: OpenAccount, id: Id<'sub'>, refused: boolean): Promise<void> {
  if (Boolean(linkOf(recordOf(open.account, id)).refused) === refused) return;
  await open.change((account) => apply(account, withLink(recordOf(account, id), { refused })));
}

/** Reads Stripe, tells it what it lacks, and reads it back. A reply is never relied on, so losing one changes nothing. */
export async function syncWithStripe(open: OpenAccount, id: Id<'sub'>): Promise<FreshReading> {
  let failure: unknown;
  for (let round = 0; ; round++) {
    const reading = await readIntoMirror(open, id);
    const subscription = recordOf(open.account, id);
    if (!hasUnsentWishes(open.account.member, subscription, open.facts)) {
      await noteRefused(open, id, false);
      return reading;
    }
    if (round === MOST_ROUNDS) {
      open.context.services.log.error('Stripe has not taken a change to a subscription', failure, {
        subscriptionId: id,
      });
      await reachAfter(open.context, linkOf(subscription).account, failure);
      if ((failureOf(failure)?.kind ?? 'PASSING') !== 'PASSING') await noteRefused(open, id, true);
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
  const { account } = linkOf(recordOf(open.account, id));
  const message = 'Stripe could not say what became of a subscription';
  await syncWithStripe(open, id).catch(waitForSweep(open.context, account, message, { subscriptionId: id }));
}
