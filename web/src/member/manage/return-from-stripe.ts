import { useEffect, useState } from 'react';
import { api } from '../../api/client.ts';
import { refresh } from '../../api/queries.ts';
import { isOwing } from '../holdings.ts';
import type { Account } from './account.ts';

export type Outcome = 'WAITING' | 'PAID' | 'TRIAL' | 'FAILED';

/** The URL alone proves nothing, so what became of a payment is read from the account. */
export function outcomeOf({ subscriptions, invoices }: Account, subscriptionId: string | null): Outcome | null {
  const subscription = subscriptions.find(({ id }) => id === subscriptionId);
  if (!subscription) return null;
  const invoice = invoices.find((each) => each.subscriptionId === subscriptionId);
  if (subscription.status === 'PENDING' || invoice?.status === 'OPEN') return 'WAITING';
  if (subscription.status === 'CANCELLED') return subscription.currentPeriodStart ? null : 'FAILED';
  if (invoice?.status === 'VOID') return 'FAILED';
  return subscription.status === 'TRIAL' && !invoice ? 'TRIAL' : 'PAID';
}

/** Seconds between looks at an outcome that is still to come. */
const PAUSES = [1, 1, 2, 2, 4, 5, 15, 30, 60];

/** Has Stripe asked about a subscription, once, and keeps looking while money is on its way. True until it has been asked. */
export function useVerification(subscriptionId: string | null, account: Account | undefined): boolean {
  const [verified, setVerified] = useState<string | null>(null);
  useEffect(() => {
    if (!subscriptionId) return;
    const params = { path: { id: subscriptionId } };
    // If this fails, the webhook still brings the outcome.
    Promise.allSettled([api.POST('/membership-subscriptions/{id}/verify', { params, body: {} })])
      .then(refresh)
      .then(() => setVerified(subscriptionId));
  }, [subscriptionId]);

  const owing = account?.membership && isOwing(account.membership);
  const waiting = verified && account && (owing || outcomeOf(account, verified) === 'WAITING');
  useEffect(() => {
    if (!waiting) return;
    let elapsed = 0;
    const timers = PAUSES.map((pause) => {
      elapsed += pause;
      return setTimeout(refresh, elapsed * 1000);
    });
    return () => timers.forEach(clearTimeout);
  }, [waiting]);

  return subscriptionId !== null && verified !== subscriptionId;
}
