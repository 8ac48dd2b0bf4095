import { planOf } from '../../model/account.ts';
import type { Id } from '../../platform/ids.ts';
import { changePlan } from '../../rules/plan-changes/change-plan.ts';
import type { ChangeKind } from '../../rules/plan-changes/timing.ts';
import { renewByHand } from '../../rules/renewals/renew-by-hand.ts';
import type { PayingOptions } from '../accounts/biller.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import type { PayingResult } from '../payments/paying-call.ts';
import { payingCall } from '../payments/paying-call.ts';

export async function renewMembership(
  open: OpenAccount,
  planId: Id<'plan'> | undefined,
  options: PayingOptions,
): Promise<PayingResult> {
  if (planId) await open.includePlan(planId);
  return payingCall(open, options, (account, payer, facts) =>
    renewByHand(account, planId ? planOf(facts, planId) : null, payer, facts),
  );
}

export async function changeMembershipPlan(
  open: OpenAccount,
  planId: Id<'plan'>,
  kind: ChangeKind,
  options: PayingOptions,
): Promise<PayingResult> {
  await open.includePlan(planId);
  return payingCall(open, options, (account, payer, facts) =>
    changePlan(account, planOf(facts, planId), kind, payer, facts),
  );
}
