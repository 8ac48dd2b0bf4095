import type { Account, Facts } from '../../model/account.ts';
import { apply, planOf, recordOf } from '../../model/account.ts';
import type { Invoice } from '../../model/invoice.ts';
import type { Order, PaymentChoice, Quote } from '../../model/order.ts';
import { isByCard, quoteOf } from '../../model/order.ts';
import type { Plan } from '../../model/plan.ts';
import { isRunByStripe, linkOf, withLink } from '../../model/stripe-link.ts';
import type { Id } from '../../platform/ids.ts';
import { requireChargeable } from '../payments/may-charge.ts';
import { onlyDuesCan, paymentInProgress } from '../subscriptions/refusals.ts';
import { noPageForChange, readOnlyAtStripe, refundedAtStripe, requirePriceFor } from './refusals.ts';
import { isPartlyRefunded } from './wishes.ts';

// Dues's rule says what a paying call is to do, and Stripe carries it out.

export type StripeOrder =
  | { type: 'PAY'; invoice: Invoice }
  /** The change is stored as a wish, and Stripe is then told of it like any other. */
  | { type: 'SCHEDULE'; account: Account; quote: Quote }
  | { type: 'CHANGE'; target: Plan };

/** The plan that the order moves to at once, if it does. */
function immediateTarget(held: Id<'plan'>, { account, subscriptionId, collect }: Order): Id<'plan'> | null {
  if (collect.type === 'BILL' && collect.bill.grant.type !== 'PLAN_CHANGE') throw onlyDuesCan('renew it early');
  const target = collect.type === 'BILL' ? collect.bill.grant.terms.planId : recordOf(account, subscriptionId).planId;
  return target === held ? null : target;
}

function scheduled(order: Order, facts: Facts): StripeOrder {
  const after = recordOf(order.account, order.subscriptionId);
  if (order.collect.type !== 'NOTHING' || !after.scheduledPlanId) throw paymentInProgress();
  const plan = planOf(facts, after.scheduledPlanId);
  const plans = { ...linkOf(after).plans, [requirePriceFor(after, plan, facts)]: plan.id };
  const quote = { ...quoteOf(order), dueAtRenewal: plan.price };
  return { type: 'SCHEDULE', account: apply(order.account, withLink(after, { plans })), quote };
}

/** Refuses what Stripe cannot do. `before` is the account that the order was decided on. */
export function orderAtStripe(before: Account, order: Order, payment: PaymentChoice, facts: Facts): StripeOrder {
  const { account, subscriptionId, collect } = order;
  if (!isRunByStripe(recordOf(account, subscriptionId))) throw paymentInProgress();
  if (isByCard(payment) && collect.type !== 'NOTHING') requireChargeable(before.member, facts, { automatic: false });
  if (collect.type === 'OPEN_INVOICE') return { type: 'PAY', invoice: collect.invoice };

  const subscription = recordOf(before, subscriptionId);
  if (linkOf(subscription).readOnly) throw readOnlyAtStripe();
  const targetId = immediateTarget(subscription.planId, order);
  if (!targetId) return scheduled(order, facts);

  const target = planOf(facts, targetId);
  requirePriceFor(subscription, target, facts);
  if (isPartlyRefunded(subscription, facts)) throw refundedAtStripe();
  const free = collect.type === 'NOTHING';
  if (payment === 'OFFLINE' && !free) throw onlyDuesCan('take an offline payment for a change of plan');
  if (payment === 'CHECKOUT' && !free) throw noPageForChange();
  return { type: 'CHANGE', target };
}
