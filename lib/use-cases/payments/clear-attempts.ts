import { recordOf } from '../../model/account.ts';
import { type Attempt, isClearing, isVerifying } from '../../model/attempt.ts';
import { conflict } from '../../platform/refusal.ts';
import { isWanted } from '../../rules/payments/settle.ts';
import { paymentInProgress } from '../../rules/subscriptions/refusals.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { pursueAttempt } from './pursue.ts';

const beingVerified = () =>
  conflict(
    'BANK_BEING_VERIFIED',
    "A bank account is waiting to be verified for this membership. Follow Stripe's email, or wait up to ten days for it to lapse.",
  );

/** Closes open pages and asks after unknown charges. Answers whether one of them turned out to have paid. A broken setup does not hold up a payment `atDesk`. */
export async function clearAttempts(open: OpenAccount, attempts: Attempt[], { atDesk = false } = {}): Promise<boolean> {
  const ifBroken = atDesk ? ({ type: 'NOT_PAID', superseded: true } as const) : undefined;
  for (const { id } of attempts) {
    await pursueAttempt(open, id, { closePage: true, ifBroken });
    const attempt = recordOf(open.account, id);
    if (isWanted(open.account, attempt)) throw isVerifying(attempt) ? beingVerified() : paymentInProgress();
    if (attempt.state.status === 'SUCCEEDED' || isClearing(attempt)) return true;
  }
  return false;
}
