import { type Account, about, apply, type Facts, planOf, recordOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import type { Order, PaymentChoice, Quote } from '../../model/order.ts';
import { isMembership } from '../../model/subscription.ts';
import { money } from '../../platform/money.ts';
import { fullQuote } from './billing-after.ts';

/** The words that the buyer was shown, and agreed to. */
export interface Consent {
  text: string;
}

function planOrdered({ account, subscriptionId, collect }: Order) {
  if (collect.type === 'BILL') return collect.bill.grant.terms.planId;
  if (collect.type === 'OPEN_INVOICE') return collect.invoice.grant.terms.planId;
  const { scheduledPlanId, planId } = recordOf(account, subscriptionId);
  return scheduledPlanId ?? planId;
}

/** Only the words are the caller's. The figures are the order's own, and the commit adds who and when. */
export function withConsent(
  account: Account,
  { consent, payment }: { consent?: Consent | undefined; payment: PaymentChoice },
  order: Order,
  facts: Facts,
  quote?: Quote,
): Account {
  if (!consent) return account;
  const subscription = recordOf(order.account, order.subscriptionId);
  const planId = planOrdered(order);
  const { total, currency, nextBilling, dueOnApproval } = fullQuote(order, payment, facts, quote);
  const { collect } = order;
  const isExitFee = collect.type === 'BILL' && collect.bill.grant.type === 'EXIT';
  return apply(
    account,
    event('CONSENT_GIVEN', {
      ...about({ ...subscription, planId }, facts),
      text: consent.text,
      amount: money(total, currency),
      nextBillingAmount: nextBilling ? money(nextBilling.amount, currency) : null,
      nextBillingDate: nextBilling?.on ?? null,
      ...(dueOnApproval !== undefined && { dueOnApproval: money(dueOnApproval, currency) }),
      interval: isMembership(subscription) && !isExitFee ? planOf(facts, planId).duration : null,
      termsUrl: facts.tenant.termsUrl,
    }),
  );
}
