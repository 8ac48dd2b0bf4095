import { useEffect, useState } from 'react';
import { api } from '../../api/client.ts';
import { refresh } from '../../api/queries.ts';
import { isOwing } from '../holdings.ts';
import type { Account } from './account.ts';

export type Outcome = 'WAITING' | 'PAID' | 'TRIAL' | 'FAILED';

const latestInvoice = ({ invoices }: Account, id: string) => invoices.find((each) => each.subscriptionId === id);

/** The URL alone proves nothing, so what became of a payment is read from the account. */
function outcomeOf(account: Account, subscriptionId: string): Outcome | null {
  const subscription = account.subscriptions.find(({ id }) => id === subscriptionId);
  if (!subscription) return null;
  const invoice = latestInvoice(account, subscriptionId);
  if (subscription.status === 'PENDING' || invoice?.status === 'OPEN') return 'WAITING';
  if (subscription.status === 'CANCELLED') return subscription.currentPeriodStart ? null : 'FAILED';
  if (invoice?.status === 'VOID') return 'FAILED';
  if (subscription.status === 'EXPIRED') return null;
  return subscription.status === 'TRIAL' && !invoice ? 'TRIAL' : 'PAID';
}

/** Seconds at which to look again for an outcome that is still to come. */
const LOOKS = [1, 2, 4, 6, 10, 15, 30, 60, 120];

export function useLookingAgain(waiting: boolean): void {
  useEffect(() => {
    const timers = waiting ? LOOKS.map((seconds) => setTimeout(refresh, seconds * 1000)) : [];
    return () => timers.forEach(clearTimeout);
  }, [waiting]);
}

/** Has Stripe asked about a subscription, once, and keeps looking while money is on its way. */
export function useOutcome(subscriptionId: string | null, account: Account | undefined) {
  const [verified, setVerified] = useState<{ id: string; invoiceId?: string | null } | null>(null);
  useEffect(() => {
    setVerified(null);
    if (!subscriptionId) return;
    const params = { path: { id: subscriptionId } };
    // If this fails, the webhook still brings the outcome.
    Promise.allSettled([api.POST('/membership-subscriptions/{id}/verify', { params, body: {} })])
      .then(refresh)
      .then(() => setVerified({ id: subscriptionId }));
  }, [subscriptionId]);

  const isVerified = verified?.id === subscriptionId;
  let outcome: Outcome | null = null;
  if (isVerified && account) {
    // An invoice that is issued while the page stays open is another payment's, and must not pass for this one.
    const invoiceId = latestInvoice(account, verified.id)?.id ?? null;
    if (verified.invoiceId === undefined) setVerified({ ...verified, invoiceId });
    else if (verified.invoiceId === invoiceId) outcome = outcomeOf(account, verified.id);
  }

  const waiting = outcome === 'WAITING' || (isVerified && account?.membership && isOwing(account.membership));
  useLookingAgain(Boolean(waiting));

  return { verifying: subscriptionId !== null && !isVerified, outcome };
}
