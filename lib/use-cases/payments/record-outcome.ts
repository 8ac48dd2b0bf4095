import { recordOf } from '../../model/account.ts';
import type { Outcome } from '../../model/attempt.ts';
import { LedgerBreach } from '../../model/ledger.ts';
import type { Id } from '../../platform/ids.ts';
import { keepUnentered, settleAttempt } from '../../rules/payments/settle.ts';
import { taskIdFor } from '../../rules/reconciliation/differences.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { followBiller } from './follow-biller.ts';
import { makeDefaultCard } from './refresh-card.ts';

/** Commits what Stripe said of an attempt. Of several who hear the same news, only the first acts on it. */
export async function recordOutcome(open: OpenAccount, attemptId: Id<'pay'>, outcome: Outcome): Promise<void> {
  if (outcome.type === 'UNKNOWN') return;
  const { state: askedAbout, subscriptionId } = recordOf(open.account, attemptId);
  let isNews = false;
  try {
    await open.change((account, facts) => {
      // "Not paid" is true only of the state that was asked about. A page may have been handed out since.
      const outdated = outcome.type === 'NOT_PAID' && recordOf(account, attemptId).state.status !== askedAbout.status;
      const settled = outdated ? account : settleAttempt(account, attemptId, outcome, facts);
      isNews = settled !== account;
      return settled;
    });
  } catch (error) {
    if (!(error instanceof LedgerBreach) || outcome.type !== 'PAID') throw error;
    await open.include(taskIdFor(open.account.member.id, attemptId));
    return open.change((account, facts) => keepUnentered(account, attemptId, outcome.paymentIntentId, facts));
  }
  if (outcome.type === 'SUBSCRIBED') await followBiller(open, subscriptionId);
  if (!isNews) return;
  if (outcome.type === 'DECLINED') open.context.services.log.count('Declines');
  if (outcome.type === 'PAID') open.context.services.log.count('Payments');
  if ('savedCard' in outcome && outcome.savedCard) await makeDefaultCard(open, outcome.savedCard.id);
}
