import { type Account, apply, type Facts, nextKeyedId, planOf, recordOf, recordsOf } from '../../model/account.ts';
import { type Attempt, type AttemptRequest, isUnresolved } from '../../model/attempt.ts';
import { event } from '../../model/event.ts';
import { type Invoice, isOwed } from '../../model/invoice.ts';
import { type Card, customerOf } from '../../model/member.ts';
import type { ReturnUrls } from '../../model/order.ts';
import { hasStatus, type Subscription } from '../../model/subscription.ts';
import { HOUR, later, unixSeconds } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';
import { invariant } from '../../platform/refusal.ts';
import { toStripeAmount } from '../../platform/stripe-amounts.ts';
import { requireChargeable } from './may-charge.ts';

// An attempt is committed before Stripe hears of it. Whatever happens next, there is a record to settle.

/** Just under Stripe's longest, which is a day. */
const PAGE_LIFETIME = 23 * HOUR;

type Purpose = Pick<Attempt, 'subscriptionId' | 'invoiceId' | 'automatic'>;
type Tags = { customer: string; metadata: Record<string, string> };

/** Stripe keeps this with the payment. After a restore it is all that says which period was paid for. */
function purposeOf(account: Account, invoice: Invoice, { today }: Facts) {
  const restarts = hasStatus(recordOf(account, invoice.subscriptionId), 'DEBT');
  return {
    duesInvoiceId: invoice.id,
    duesFor: isOwed(invoice) ? 'DUE_RENEWAL' : invoice.grant.type,
    duesPlanId: invoice.grant.terms.planId,
    duesPeriodStart: restarts ? today : invoice.periodStart,
  };
}

export function startAttempt(
  account: Account,
  purpose: Purpose,
  request: (tags: Tags) => AttemptRequest,
  facts: Facts,
): Account {
  const { subscriptionId, invoiceId } = purpose;
  requireChargeable(account.member, facts.tenant, purpose);
  const rival = recordsOf(account, 'attempt').some(
    (a) => isUnresolved(a) && a.subscriptionId === subscriptionId && a.invoiceId === invoiceId,
  );
  invariant(!rival, 'no attempt starts while another is unresolved');
  invariant(
    !invoiceId || recordOf(account, subscriptionId).billedBy === 'DUES',
    'Dues never collects what Stripe bills',
  );
  const customer = customerOf(account.member, facts.tenant);
  invariant(customer, 'a member who pays by card is a Stripe customer');

  const id = nextKeyedId(account, 'pay', facts.now);
  const metadata = { duesAttemptId: id, ...(invoiceId && purposeOf(account, recordOf(account, invoiceId), facts)) };
  const attempt: Attempt = {
    kind: 'attempt',
    version: 0,
    id,
    ...purpose,
    stripeAccount: customer.account,
    request: request({ customer: customer.id, metadata }),
    state: { status: 'UNKNOWN' },
    startedAt: facts.now,
  };
  return apply(
    account,
    attempt,
    event('PAYMENT_STARTED', { attemptId: id, invoiceId, method: attempt.request.method }),
  );
}

function priceOf(invoice: Invoice, facts: Facts) {
  return {
    amount: toStripeAmount(invoice.total, invoice.currency),
    currency: invoice.currency.toLowerCase(),
    description: planOf(facts, invoice.grant.terms.planId).name,
  };
}

export function startCharge(
  account: Account,
  invoice: Invoice,
  card: Card,
  { automatic }: { automatic: boolean },
  facts: Facts,
): Account {
  const request = (tags: Tags): AttemptRequest => ({
    method: 'CARD',
    card: { id: card.id, brand: card.brand, last4: card.last4 },
    params: {
      ...tags,
      ...priceOf(invoice, facts),
      payment_method: card.id,
      allowed_payment_method_types: ['card'],
      confirm: true,
      off_session: true,
    },
  });
  return startAttempt(
    account,
    { subscriptionId: invoice.subscriptionId, invoiceId: invoice.id, automatic },
    request,
    facts,
  );
}

/** The URLs may hold `{SUBSCRIPTION_ID}`, since a caller cannot know the id of what it is about to buy. */
export function pageParams(subscriptionId: Id<'sub'>, urls: ReturnUrls, { now, tenant }: Facts) {
  return {
    success_url: urls.successUrl.replaceAll('{SUBSCRIPTION_ID}', subscriptionId),
    cancel_url: urls.cancelUrl.replaceAll('{SUBSCRIPTION_ID}', subscriptionId),
    allowed_payment_method_types: ['card' as const],
    expires_at: unixSeconds(later(now, PAGE_LIFETIME)),
    locale: tenant.locale,
  };
}

export function startCheckout(account: Account, invoice: Invoice, urls: ReturnUrls, facts: Facts): Account {
  const { amount, currency, description } = priceOf(invoice, facts);
  const request = (tags: Tags): AttemptRequest => ({
    method: 'CHECKOUT',
    params: {
      ...tags,
      ...pageParams(invoice.subscriptionId, urls, facts),
      mode: 'payment',
      line_items: [{ quantity: 1, price_data: { currency, unit_amount: amount, product_data: { name: description } } }],
      // The invoice is in one currency, and the session's metadata is not copied to its payment.
      adaptive_pricing: { enabled: false },
      payment_intent_data: { setup_future_usage: 'off_session', description, metadata: tags.metadata },
    },
  });
  return startAttempt(
    account,
    { subscriptionId: invoice.subscriptionId, invoiceId: invoice.id, automatic: false },
    request,
    facts,
  );
}

/** A page that only saves a card. That starts a trial, or settles the invoice `invoiceId`, which comes to nothing. */
export function startCardSetup(
  account: Account,
  subscription: Subscription,
  invoiceId: Id<'inv'> | null,
  urls: ReturnUrls,
  facts: Facts,
): Account {
  const request = (tags: Tags): AttemptRequest => ({
    method: 'CHECKOUT',
    params: {
      ...tags,
      ...pageParams(subscription.id, urls, facts),
      mode: 'setup',
      currency: subscription.currency.toLowerCase(),
    },
  });
  return startAttempt(account, { subscriptionId: subscription.id, invoiceId, automatic: false }, request, facts);
}
