import { type Account, apply, type Facts, planOf, recordOf } from '../../model/account.ts';
import { type Order, quoteOf } from '../../model/order.ts';
import { isBilledByStripe, linkOf, withLink } from '../../model/stripe-link.ts';
import type { Id } from '../../platform/ids.ts';
import { paymentInProgress } from '../../rules/payments/place-order.ts';
import { noPageForChange, noPromoCodes, onlyDuesCan } from '../../rules/stripe-billing/refusals.ts';
import { orUnavailable } from '../../stripe/unavailable.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import type { PayingOptions, PayingResult } from '../payments/paying-call.ts';
import { changeAtStripe, previewChange, requirePriceFor } from './change-plan.ts';
import { syncWithStripe, trySync } from './follow.ts';
import { payAtStripe } from './pay-invoice.ts';

type Decide = (account: Account, facts: Facts) => Order;

export function isForStripe({ account, subscriptionId }: Order): boolean {
  const subscription = recordOf(account, subscriptionId);
  return isBilledByStripe(subscription) && subscription.stripe !== undefined;
}

/** The plan that the order moves to at once, if it does. */
function immediateTarget(held: Id<'plan'>, { account, subscriptionId, collect }: Order): Id<'plan'> | null {
  if (collect.type === 'BILL' && collect.bill.grant.type !== 'PLAN_CHANGE') throw onlyDuesCan('renew it early');
  const target = collect.type === 'BILL' ? collect.bill.grant.terms.planId : recordOf(account, subscriptionId).planId;
  return target === held ? null : target;
}

/** Stores a change that waits for E. Stripe is then told of it like any other wish. */
async function scheduleAtStripe(open: OpenAccount, id: Id<'sub'>, decide: Decide, dryRun: boolean) {
  const scheduled = (account: Account, facts: Facts) => {
    const order = decide(account, facts);
    const after = recordOf(order.account, id);
    if (!isForStripe(order) || order.collect.type !== 'NOTHING' || !after.scheduledPlanId) throw paymentInProgress();
    const plan = planOf(facts, after.scheduledPlanId);
    const plans = { ...linkOf(after).plans, [requirePriceFor(after, plan, facts)]: plan.id };
    const quote = { ...quoteOf(order), dueAtRenewal: plan.price };
    return { account: apply(order.account, withLink(after, { plans })), quote };
  };
  if (dryRun) return { quote: scheduled(open.account, open.facts).quote };
  await open.change((account, facts) => scheduled(account, facts).account);
  await trySync(open, id);
  return { open, subscriptionId: id, invoiceId: null, checkoutUrl: null };
}

/** A paying call on a membership that Stripe bills. Dues's rule says what is to happen, and Stripe carries it out. */
export async function payingCallAtStripe(
  open: OpenAccount,
  id: Id<'sub'>,
  options: PayingOptions,
  decide: Decide,
): Promise<PayingResult> {
  const { payment, dryRun = false } = options;
  if (options.promoCode !== undefined) throw noPromoCodes();
  if (payment === 'WAIVED') throw onlyDuesCan('waive a payment');
  const reading = dryRun ? null : await orUnavailable(open, syncWithStripe(open, id));
  const order = decide(open.account, open.facts);
  if (!isForStripe(order)) throw paymentInProgress();

  if (order.collect.type === 'OPEN_INVOICE')
    return reading ? payAtStripe(open, order.collect.invoice, reading, payment) : { quote: quoteOf(order) };
  const subscription = recordOf(open.account, id);
  const targetId = immediateTarget(subscription.planId, order);
  if (!targetId) return scheduleAtStripe(open, id, decide, dryRun);

  const target = planOf(open.facts, targetId);
  requirePriceFor(subscription, target, open.facts);
  const free = order.collect.type === 'NOTHING';
  if (payment === 'OFFLINE' && !free) throw onlyDuesCan('take an offline payment for a change of plan');
  if (payment === 'CHECKOUT' && !free) throw noPageForChange();
  if (reading) return changeAtStripe(open, id, target, reading);
  return { quote: free ? quoteOf(order) : await previewChange(open, subscription, target) };
}
