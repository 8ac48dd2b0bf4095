import { type Account, apply, type Facts, planOf, recordOf, recordsOf } from '../../model/account.ts';
import { isUnresolved, type Outcome } from '../../model/attempt.ts';
import { payerOf } from '../../model/kin.ts';
import { type Card, customerOf } from '../../model/member.ts';
import { type NextBilling, type Order, type PaymentChoice, type Quote, quoteOf } from '../../model/order.ts';
import { bindingOf, isAwaitingApproval, isLive } from '../../model/subscription.ts';
import { Refusal } from '../../platform/refusal.ts';
import { approveApplication } from '../contracts/applications.ts';
import { nextBilling } from '../renewals/outlook.ts';
import { mayRenewByItself } from './may-charge.ts';
import { needsStripe, placeOrder } from './place-order.ts';
import { settleAttempt } from './settle.ts';

// What an order will be followed by. It is placed and paid on paper, and nothing of that is ever committed.

const CARD_TO_COME: Card = { id: 'to-come', brand: 'card', last4: '0000' };

/** As a paying call finds it after clearing the way: with no rival payment, and a customer at Stripe to save a card to. */
function cleared(account: Account, facts: Facts): Account {
  const { tenant } = facts;
  const records = account.records.filter((record) => record.kind !== 'attempt');
  const toCome = tenant.stripeAccountId && {
    account: tenant.stripeAccountId,
    id: 'to-come',
    card: null,
    defaultCardId: null,
  };
  const stripeCustomer = customerOf(payerOf(account.member, facts), tenant) ?? (toCome || null);
  return apply({ ...account, records }, { ...account.member, payerId: undefined, stripeCustomer });
}

function asIfPaid(order: Order, payment: PaymentChoice, facts: Facts): Account {
  // This also refuses an order that Stripe could not take.
  const throughStripe = needsStripe(order, payment, facts);
  const ready = { ...order, account: cleared(order.account, facts) };
  const { account } = placeOrder(ready, payment, { successUrl: '', cancelUrl: '' }, facts);
  const attempt = throughStripe && recordsOf(account, 'attempt').find(isUnresolved);
  if (!attempt) return account;
  const { request } = attempt;
  const onPage = request.method === 'CHECKOUT';
  const outcome: Outcome =
    onPage && request.params.mode === 'setup'
      ? { type: 'CARD_SAVED', at: facts.now, savedCard: CARD_TO_COME }
      : { type: 'PAID', paymentIntentId: 'to-come', at: facts.now, savedCard: onPage ? CARD_TO_COME : null };
  return settleAttempt(account, attempt.id, outcome, facts);
}

/** Stripe's billing cannot be run on paper. It bills the plan's price when the quoted period ends. */
function atStripe({ account, subscriptionId, collect }: Order, quote: Quote, facts: Facts): NextBilling | null {
  const subscription = recordOf(account, subscriptionId);
  if (collect.type === 'NOTHING' && subscription.scheduledPlanId)
    return nextBilling(account.member, subscription, facts);
  const plan = planOf(facts, collect.type === 'BILL' ? collect.bill.grant.terms.planId : subscription.planId);
  const cardless = collect.type === 'PAGE' && quote.lines.length === 0 && !plan.trialRequiresCard;
  const renews =
    subscription.autoRenew && !subscription.cancelAtPeriodEnd && mayRenewByItself(account.member, facts.tenant);
  if (!renews || cardless || !quote.periodEnd) return null;
  const held = collect.type === 'OPEN_INVOICE' ? subscription.stripe?.amount : undefined;
  return { on: quote.periodEnd, amount: held ?? plan.price };
}

/** What follows an application is what would follow its approval today. */
function asIfApproved(account: Account, id: Order['subscriptionId'], facts: Facts): Account {
  const payer = { payment: 'CARD', promo: null, asStaff: true } as const;
  return asIfPaid(approveApplication(account, id, payer, facts), payer.payment, facts);
}

function whatFollows(order: Order, quote: Quote, payment: PaymentChoice, facts: Facts): Partial<Quote> {
  const { subscriptionId: id } = order;
  if (recordOf(order.account, id).billedBy === 'STRIPE') return { nextBilling: atStripe(order, quote, facts) };
  const paid = asIfPaid(order, payment, facts);
  const held = recordOf(paid, id);
  const begun = isAwaitingApproval(held) ? asIfApproved(paid, id, facts) : paid;
  return {
    nextBilling: nextBilling(begun.member, recordOf(begun, id), facts),
    binding: isLive(held) ? bindingOf(held) : null,
  };
}

/** An order's quote, with the charge and the contract that would follow it. Nothing follows one that cannot be paid. */
export function fullQuote(order: Order, payment: PaymentChoice, facts: Facts, quote = quoteOf(order)): Quote {
  try {
    return { ...quote, ...whatFollows(order, quote, payment, facts) };
  } catch (error) {
    if (error instanceof Refusal) return quote;
    throw error;
  }
}
