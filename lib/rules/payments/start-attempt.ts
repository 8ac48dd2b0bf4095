import { type Account, apply, type Facts, nextKeyedId, planOf, recordOf, recordsOf } from '../../model/account.ts';
import { type Attempt, type AttemptRequest, isUnresolved } from '../../model/attempt.ts';
import { schemeOf } from '../../model/debit.ts';
import { event } from '../../model/event.ts';
import type { Invoice } from '../../model/invoice.ts';
import { payerOf } from '../../model/kin.ts';
import { type Card, customerOf } from '../../model/member.ts';
import type { ReturnUrls } from '../../model/order.ts';
import type { Subscription } from '../../model/subscription.ts';
import type { Id } from '../../platform/ids.ts';
import { money } from '../../platform/money.ts';
import { invariant } from '../../platform/refusal.ts';
import { toStripeAmount } from '../../platform/stripe-amounts.ts';
import { schemeOffered } from '../debits/offer.ts';
import { restartsWhenPaid } from '../renewals/renewal-start.ts';
import { orderChanged } from '../subscriptions/refusals.ts';
import { requireChargeable } from './may-charge.ts';
import { chargeParams, debitParams, offering, pageParams, payingPage, savingPage, type Tags } from './requests.ts';

// An attempt is committed before Stripe hears of it. Whatever happens next, there is a record to settle.

type Purpose = Pick<Attempt, 'subscriptionId' | 'invoiceId' | 'automatic'>;

/** Stripe keeps this with the payment. After a restore it is all that says which period was paid for. */
function purposeOf(account: Account, invoice: Invoice, facts: Facts) {
  const { grant } = invoice;
  const restarts = restartsWhenPaid(recordOf(account, invoice.subscriptionId), invoice, facts);
  return {
    duesInvoiceId: invoice.id,
    duesFor: grant.type === 'RENEWAL' && grant.due ? 'DUE_RENEWAL' : grant.type,
    ...(invoice.reversals && { duesAfterReversal: 'true' }),
    duesPlanId: invoice.grant.terms.planId,
    duesPeriodStart: restarts ? facts.today : invoice.periodStart,
  };
}

export function startAttempt(
  account: Account,
  purpose: Purpose,
  request: (tags: Tags) => AttemptRequest,
  facts: Facts,
): Account {
  const { subscriptionId, invoiceId } = purpose;
  requireChargeable(account.member, facts, purpose);
  const rival = recordsOf(account, 'attempt').some(
    (a) => isUnresolved(a) && a.subscriptionId === subscriptionId && a.invoiceId === invoiceId,
  );
  invariant(!rival, 'no attempt starts while another is unresolved');
  invariant(
    !invoiceId || recordOf(account, subscriptionId).billedBy === 'DUES',
    'Dues never collects what Stripe bills',
  );
  const { payerId } = account.member;
  const customer = customerOf(payerOf(account.member, facts), facts.tenant);
  // The customer is made before the order is committed, and in between someone else may have become the payer.
  if (!customer) throw orderChanged();

  const id = nextKeyedId(account, 'pay', facts.now);
  const metadata = {
    duesAttemptId: id,
    ...(payerId && { duesPayerId: payerId }),
    ...(invoiceId && purposeOf(account, recordOf(account, invoiceId), facts)),
  };
  const attempt: Attempt = {
    kind: 'attempt',
    version: 0,
    id,
    ...purpose,
    stripeAccount: customer.account,
    payerId,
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

/** A URL may hold `{SUBSCRIPTION_ID}`, since a caller cannot know the id of what it is about to buy. */
const filled = (url: string, subscriptionId: Id<'sub'>) => url.replaceAll('{SUBSCRIPTION_ID}', subscriptionId);

export function startCharge(
  account: Account,
  invoice: Invoice,
  card: Card,
  how: { automatic: true } | { automatic: false; urls: ReturnUrls },
  facts: Facts,
): Account {
  const present = !how.automatic && facts.actor.type === 'MEMBER';
  const returnUrl = present ? filled(how.urls.successUrl, invoice.subscriptionId) : null;
  const [scheme, price] = [schemeOf(card), priceOf(invoice, facts)];
  const request = (tags: Tags): AttemptRequest => ({
    method: 'CARD',
    card: { id: card.id, brand: card.brand, last4: card.last4 },
    params: scheme ? debitParams(tags, price, card.id, scheme) : chargeParams(tags, price, card.id, returnUrl),
  });
  return startAttempt(
    account,
    { subscriptionId: invoice.subscriptionId, invoiceId: invoice.id, automatic: how.automatic },
    request,
    facts,
  );
}

export function pageFor(tags: Tags, subscriptionId: Id<'sub'>, urls: ReturnUrls, { now, tenant }: Facts) {
  return pageParams(
    tags,
    { successUrl: filled(urls.successUrl, subscriptionId), cancelUrl: filled(urls.cancelUrl, subscriptionId) },
    now,
    tenant.locale,
  );
}

export function startCheckout(account: Account, invoice: Invoice, urls: ReturnUrls, facts: Facts): Account {
  const request = (tags: Tags): AttemptRequest => ({
    method: 'CHECKOUT',
    params: offering(
      payingPage(pageFor(tags, invoice.subscriptionId, urls, facts), priceOf(invoice, facts)),
      schemeOffered(account, money(invoice.total, invoice.currency), facts),
    ),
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
    params: offering(
      savingPage(pageFor(tags, subscription.id, urls, facts), subscription.currency),
      schemeOffered(account, money(subscription.priceAtPurchase, subscription.currency), facts),
    ),
  });
  return startAttempt(account, { subscriptionId: subscription.id, invoiceId, automatic: false }, request, facts);
}
