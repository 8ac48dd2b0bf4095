import { recordOf } from '../../model/account.ts';
import type { Outcome } from '../../model/attempt.ts';
import { isAwaited, isClearing } from '../../model/attempt.ts';
import { LedgerBreach } from '../../model/ledger.ts';
import { problemAt } from '../../model/stripe-setup.ts';
import type { Id } from '../../platform/ids.ts';
import { isFailure } from '../../rules/debits/advice.ts';
import { learnFromOutcome } from '../../rules/payments/cards.ts';
import { keepUnentered, settleAttempt } from '../../rules/payments/settle.ts';
import { taskIdFor } from '../../rules/reconciliation/differences.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { checkSetup } from '../stripe-setup/check-setup.ts';
import { followBiller } from './follow-biller.ts';
import { includeFundedBy } from './include-funded.ts';
import { asPayer } from './open-payer.ts';
import { makeDefaultCard } from './refresh-card.ts';

/** A payment shows that trouble may be over. An account that may not charge has no error of its own, only a refusal. */
async function checkSetupAfter({ context }: OpenAccount, account: string, outcome: Outcome): Promise<void> {
  const problem = problemAt(context.tenant, account);
  const mended = outcome.type === 'PAID' && problem && problem !== 'PERMISSION';
  const refused = outcome.type === 'NOT_PAID' && outcome.refusal && !problem;
  if (mended || refused) await checkSetup(context, account);
}

/** Commits what Stripe said of an attempt. Of several who hear the same news, only the first acts on it. */
export async function recordOutcome(open: OpenAccount, attemptId: Id<'pay'>, outcome: Outcome): Promise<void> {
  if (outcome.type === 'UNKNOWN') return;
  const attempt = recordOf(open.account, attemptId);
  const { state: askedAbout, subscriptionId, stripeAccount } = attempt;
  // A mandate was saved when its debit was accepted, and the member may have replaced it since.
  const savedCard = 'savedCard' in outcome && !isClearing(attempt) ? outcome.savedCard : null;
  // The payer's account goes first: until the attempt is settled, a crash between the two has both done again.
  if (attempt.payerId && (isAwaited(attempt) || outcome.type === 'RETURNED') && (savedCard || isFailure(outcome)))
    await asPayer(open, (payer) => payer.change((account) => learnFromOutcome(account, attempt, outcome)), attempt);
  let isNews = false;
  try {
    await open.change(async (_, facts) => {
      const { debit, invoiceId } = recordOf(open.account, attemptId);
      if (debit && invoiceId && isFailure(outcome)) await includeFundedBy(open, [invoiceId]);
      const { account } = open;
      // "Not paid" is true only of the state that was asked about. A page may have been handed out since.
      const outdated = outcome.type === 'NOT_PAID' && recordOf(account, attemptId).state.status !== askedAbout.status;
      const settled = outdated ? account : settleAttempt(account, attemptId, outcome, facts);
      isNews = settled !== account;
      return settled;
    });
  } catch (error) {
    if (!(error instanceof LedgerBreach) || (outcome.type !== 'PAID' && outcome.type !== 'ACCEPTED')) throw error;
    await open.include(taskIdFor(open.account.member.id, attemptId));
    return open.change((account, facts) => keepUnentered(account, attemptId, outcome.paymentIntentId, facts));
  }
  await checkSetupAfter(open, stripeAccount, outcome);
  if (outcome.type === 'SUBSCRIBED') await followBiller(open, subscriptionId);
  if (!isNews) return;
  if (outcome.type === 'DECLINED') open.context.services.log.count('Declines');
  if (outcome.type === 'PAID') open.context.services.log.count('Payments');
  if (savedCard) await asPayer(open, (payer) => makeDefaultCard(payer, savedCard.id), attempt);
}
