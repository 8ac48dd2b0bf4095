import { type Account, apply, type Facts, recordOf } from '../../model/account.ts';
import type { ReturnUrls } from '../../model/order.ts';
import { nothingToPay, type Order, type Payer, type Quote } from '../../model/order.ts';
import type { Plan } from '../../model/plan.ts';
import { addDays, addDuration } from '../../platform/calendar.ts';
import { invariant } from '../../platform/refusal.ts';
import { requireOwnPayer } from '../families/refusals.ts';
import { subscribingPage } from '../payments/requests.ts';
import { pageFor, startAttempt } from '../payments/start-attempt.ts';
import { type PurchaseChoices, purchase } from '../subscriptions/purchase.ts';
import { offersTrial } from '../subscriptions/trial.ts';
import { noPromoCodes } from './refusals.ts';

/** A purchase through Checkout in subscription mode. Stripe issues the invoice, so the order holds only a page. */
export function purchaseAtStripe(
  before: Account,
  plan: Plan,
  choices: PurchaseChoices,
  payer: Payer,
  facts: Facts,
): Order {
  const { today } = facts;
  const { stripePriceId: price, duration, currency } = plan;
  invariant(price && duration, 'Stripe has a price for the plan');
  requireOwnPayer(before.member);
  const renewing = { ...choices, autoRenew: choices.autoRenew ?? true };
  const { account: begun, subscriptionId } = purchase(before, { ...plan, trialDays: 0 }, renewing, payer, facts);
  if (payer.promo) throw noPromoCodes();
  const account = apply(begun, { ...recordOf(begun, subscriptionId), billedBy: 'STRIPE', priceAtPurchase: plan.price });

  const trial = offersTrial(before, plan);
  const quote: Quote = trial
    ? nothingToPay(currency, today, addDays(today, plan.trialDays))
    : {
        ...nothingToPay(currency, today, addDuration(today, duration)),
        lines: [{ kind: 'PLAN', description: plan.name, amount: plan.price }],
        total: plan.price,
      };
  // Stripe copies this to each invoice, so a payment can be traced even when its page's attempt is gone.
  const metadata = { duesSubscriptionId: subscriptionId };
  const trialTerms = trial && {
    payment_method_collection: plan.trialRequiresCard ? ('always' as const) : ('if_required' as const),
    subscription_data: {
      metadata,
      trial_period_days: plan.trialDays,
      trial_settings: { end_behavior: { missing_payment_method: 'cancel' as const } },
    },
  };
  const openPage = (urls: ReturnUrls) =>
    startAttempt(
      account,
      { subscriptionId, invoiceId: null, automatic: false },
      (tags) => ({
        method: 'CHECKOUT',
        params: {
          ...subscribingPage(pageFor(tags, subscriptionId, urls, facts), price),
          subscription_data: { metadata },
          ...trialTerms,
        },
      }),
      facts,
    );
  return { account, subscriptionId, collect: { type: 'PAGE', quote, openPage } };
}
