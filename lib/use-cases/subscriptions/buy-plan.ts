import { planOf } from '../../model/account.ts';
import type { Id } from '../../platform/ids.ts';
import { isSoldByStripe, purchaseAtStripe } from '../../rules/stripe-billing/sell.ts';
import { type PurchaseChoices, purchase } from '../../rules/subscriptions/purchase.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { type PayingOptions, type PayingResult, payingCall } from '../payments/paying-call.ts';

export async function buyPlan(
  open: OpenAccount,
  planId: Id<'plan'>,
  options: PurchaseChoices & PayingOptions,
): Promise<PayingResult> {
  await open.includePlan(planId);
  return payingCall(open, options, (account, payer, facts) => {
    const plan = planOf(facts, planId);
    return (isSoldByStripe(plan, payer) ? purchaseAtStripe : purchase)(account, plan, options, payer, facts);
  });
}
