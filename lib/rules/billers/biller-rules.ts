import type { Account, Facts } from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import type { Order, Payer } from '../../model/order.ts';
import { isByCard } from '../../model/order.ts';
import type { Plan } from '../../model/plan.ts';
import type { Subscription } from '../../model/subscription.ts';
import { stripeChores } from '../stripe-billing/chores.ts';
import { outOfReachChore } from '../stripe-billing/out-of-reach.ts';
import { purchaseAtStripe } from '../stripe-billing/sell.ts';
import { readingDueOn } from '../stripe-billing/wishes.ts';
import type { PurchaseChoices } from '../subscriptions/purchase.ts';
import { purchase } from '../subscriptions/purchase.ts';
import { duesChores } from './dues-rules.ts';

/** What differs, among the rules, between Dues billing a subscription and Stripe Billing doing so. */
interface BillerRules {
  purchase(account: Account, plan: Plan, choices: PurchaseChoices, payer: Payer, facts: Facts): Order;
  /** What Dues does by the calendar. */
  chores(account: Account, subscription: Subscription, facts: Facts): (Chore | null)[];
}

const billers: Record<Subscription['billedBy'], BillerRules> = {
  DUES: { purchase, chores: duesChores },
  STRIPE: { purchase: purchaseAtStripe, chores: stripeChores },
};

export const choresOf: BillerRules['chores'] = (account, subscription, facts) => [
  outOfReachChore(account, subscription, facts),
  ...billers[subscription.billedBy].chores(account, subscription, facts),
];

/** A staff enrolment takes no card, so it stays with Dues. */
export const sellerOf = ({ stripePriceId }: Plan, { payment }: Payer): BillerRules =>
  billers[stripePriceId !== null && isByCard(payment) ? 'STRIPE' : 'DUES'];

/** When Stripe must next be asked or told about a subscription. That can outlast its billing of it. */
export const nextLookOn = readingDueOn;
