import { recordOf } from '../../model/account.ts';
import { type Attempt, isClearing, isUnresolved, isVerifying } from '../../model/attempt.ts';
import { isMemberRecordId } from '../../platform/ids.ts';
import { type Locator, locate } from '../../platform/table/collection.ts';
import { accountRecords } from '../../store/account-items.ts';
import type { Context } from '../../store/context.ts';
import { readIntent } from '../../stripe/ask-about-charge.ts';
import type { StripeEventType, WebhookMessage } from '../../stripe/events.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { pursueAll, pursueAttempt } from '../payments/pursue.ts';
import { recordOutcome } from '../payments/record-outcome.ts';

/** To read together with the tenant. */
export const attemptNamedIn = ({ attemptId }: WebhookMessage): Locator[] =>
  isMemberRecordId('pay', attemptId) ? [locate(accountRecords, { id: attemptId })] : [];

/** The attempt that Stripe's metadata names, if Dues made it in this tenant. */
export async function findAttempt({ store }: Context, id: string | null): Promise<Attempt | null> {
  const record = isMemberRecordId('pay', id) ? await store.get(accountRecords, { id }) : null;
  return record?.kind === 'attempt' ? record : null;
}

const ACCEPTANCES: StripeEventType[] = ['payment_intent.processing', 'checkout.session.completed'];

/** A Checkout page or a payment has moved on. Stripe is asked again, since events come late, twice and in any order. */
export async function hearOfPayment(context: Context, message: WebhookMessage): Promise<void> {
  const named = await findAttempt(context, message.attemptId);
  // This is all that the webhook of an ordinary renewal costs, since the reply has settled it.
  if (!named || named.state.status === 'SUCCEEDED') return;
  if (isClearing(named) && ACCEPTANCES.includes(message.type)) return;
  const open = await OpenAccount.holding(context, named.id, 'pay', 'payment');
  const attempt = recordOf(open.account, named.id);
  const paidNews = message.type === 'payment_intent.succeeded' || message.type === 'payment_intent.processing';

  if (paidNews || (attempt.request.method === 'CARD' && isUnresolved(attempt))) {
    await recordOutcome(open, attempt.id, await readIntent(context.services, attempt, message.objectId));
  } else if (message.type.startsWith('checkout.') || isClearing(attempt) || isVerifying(attempt)) {
    // A card declined on a page that is still open is no news: the member can try another.
    await pursueAttempt(open, attempt.id);
  }
  await pursueAll(open, { pursued: new Set([attempt.id]) });
}
