import { recordOf } from '../../model/account.ts';
import type { Attempt, AttemptState } from '../../model/attempt.ts';
import { conflict, Refusal } from '../../platform/refusal.ts';
import { paymentInProgress } from '../../rules/subscriptions/refusals.ts';
import { createPage } from '../../stripe/ask-about-page.ts';
import { orUnavailable, stripeUnavailable } from '../../stripe/unavailable.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { pursueAttempt } from './pursue.ts';
import { recordOutcome } from './record-outcome.ts';
import { refreshCard } from './refresh-card.ts';

function declined({ advice }: Extract<AttemptState, { status: 'DECLINED' }>): Refusal {
  return advice === 'AUTHENTICATE'
    ? new Refusal(
        'declined',
        'AUTHENTICATION_REQUIRED',
        'The bank wants the cardholder to confirm this payment. Send it again with payment CHECKOUT.',
      )
    : new Refusal(
        'declined',
        'CARD_DECLINED',
        'The card was declined, and nothing was charged. Pay with another card through payment CHECKOUT.',
      );
}

/** A customer who was deleted in Stripe's dashboard is forgotten here, so that the next try makes a new one. */
async function refused(open: OpenAccount, code: string): Promise<Refusal> {
  if (code !== 'resource_missing') {
    return conflict(
      'STRIPE_REFUSED',
      `Stripe refused this payment (${code}), and nothing was charged. Pay the club offline, or ask it to check its Stripe account.`,
    );
  }
  await orUnavailable(open.context.services, refreshCard(open));
  return stripeUnavailable();
}

/** Sends an attempt that a caller is waiting on. Answers with its Checkout page, if it has one. */
export async function firstSend(open: OpenAccount, attempt: Attempt): Promise<string | null> {
  const { id, request } = attempt;
  if (request.method === 'CARD') await pursueAttempt(open, id);
  else {
    const outcome = await createPage(open.context.services, attempt, request.params);
    await recordOutcome(open, id, outcome);
    if (outcome.type === 'NOT_PAID' && !outcome.refusal) throw stripeUnavailable();
  }
  const { state } = recordOf(open.account, id);
  if (state.status === 'ABANDONED') throw state.refusal ? await refused(open, state.refusal) : paymentInProgress();
  if (state.status === 'DECLINED') throw declined(state);
  return state.status === 'PAGE_OPEN' ? state.url : null;
}
