import { planOf } from '../../model/account.ts';
import type { Id } from '../../platform/ids.ts';
import { sellerOf } from '../../rules/billers/biller-rules.ts';
import type { PurchaseChoices } from '../../rules/subscriptions/purchase.ts';
import type { PayingOptions } from '../accounts/biller.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import type { PayingResult } from '../payments/paying-call.ts';
import { payingCall } from '../payments/paying-call.ts';

export async function buyPlan(
  open: OpenAccount,
  planId: Id<'plan'>,
  options: PurchaseChoices & PayingOptions,
): Promise<PayingResult> {
  await open.includePlan(planId);
  return payingCall(open, options, (account, payer, facts) => {
    const plan = planOf(facts, planId);
    return sellerOf(plan, payer).purchase(account, plan, options, payer, facts);
  });
}
