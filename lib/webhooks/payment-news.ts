import { findRecord } from '../accounts/account.ts';
import { members } from '../accounts/account-items.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { isUnresolved } from '../payments/attempt.ts';
import { pursueAll, pursueAttempt, readIntent, settle } from '../payments/pursue.ts';
import { isId, memberIdOf } from '../platform/ids.ts';
import { locate } from '../platform/table/collection.ts';
import type { Context } from '../tenants/context.ts';
import type { WebhookMessage } from './receive.ts';

/** The account and attempt that Stripe's metadata names, if Dues made that attempt in this tenant. */
export async function openAttempt(context: Context, attemptId: string | null | undefined) {
  const memberId = attemptId && memberIdOf(attemptId);
  if (!memberId || !isId('pay', attemptId)) return null;
  const member = locate(members, { id: memberId });
  await context.store.readAhead([member]);
  if (!context.store.wasFound(member)) return null;
  const open = await OpenAccount.of(context, memberId, [attemptId]);
  const attempt = findRecord(open.account, attemptId);
  return attempt ? { open, attempt } : null;
}

/** A Checkout page or a payment has moved on. Stripe is asked again, since events come late, twice and in any order. */
export async function hearOfPayment(context: Context, message: WebhookMessage): Promise<void> {
  const opened = await openAttempt(context, message.attemptId);
  if (!opened || opened.attempt.state.status === 'SUCCEEDED') return;
  const { open, attempt } = opened;
  const paidNews = message.type === 'payment_intent.succeeded';

  if (paidNews || (attempt.request.method === 'CARD' && isUnresolved(attempt))) {
    await settle(open, attempt.id, await readIntent(context.services, attempt, message.objectId));
  } else if (message.type.startsWith('checkout.')) {
    // A card declined on a page that is still open is no news: the member can try another.
    await pursueAttempt(open, attempt.id);
  }
  await pursueAll(open, { pursued: new Set([attempt.id]) });
}
