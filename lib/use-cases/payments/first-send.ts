import { recordOf } from '../../model/account.ts';
import { type Attempt, type AttemptState, cardUsedBy, TOO_SMALL } from '../../model/attempt.ts';
import { schemeOf } from '../../model/debit.ts';
import { conflict, Refusal } from '../../platform/refusal.ts';
import type { PageParams } from '../../platform/stripe-requests.ts';
import { paymentInProgress } from '../../rules/subscriptions/refusals.ts';
import { createPage } from '../../stripe/ask-about-page.ts';
import { notPaid } from '../../stripe/outcomes.ts';
import type { OpenAccount } from '../accounts/open-account.ts';
import { orUnavailable, refusalFor, setupBroken, stripeUnavailable } from '../stripe-setup/or-unavailable.ts';
import { pursueAttempt } from './pursue.ts';
import { recordOutcome } from './record-outcome.ts';
import { refreshCard } from './refresh-card.ts';

const BROKEN = 'setup_broken';

function declined(attempt: Attempt, { advice }: Extract<AttemptState, { status: 'DECLINED' }>): Refusal {
  if (schemeOf(cardUsedBy(attempt)))
    return new Refusal(
      'declined',
      'DEBIT_DECLINED',
      'The bank account could not be debited, and nothing was charged. Give new details through payment CHECKOUT.',
    );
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
  if (code === BROKEN || open.context.tenant.stripeTrouble?.problem === 'CANNOT_CHARGE') return setupBroken();
  if (code === TOO_SMALL)
    return conflict(
      'STRIPE_REFUSED',
      'This amount is under the least that Stripe charges, and nothing was charged. Ask again to have it carried to the next invoice, or pay the club offline.',
    );
  if (code === 'resource_missing') {
    await orUnavailable(open.context, refreshCard(open));
    if (!open.account.member.stripeCustomer) return stripeUnavailable();
  }
  return conflict(
    'STRIPE_REFUSED',
    `Stripe refused this payment (${code}), and nothing was charged. Pay the club offline, or ask it to check its Stripe account.`,
  );
}

/** A page's address is handed out only once it is stored, so a page whose creation failed can never be paid. */
async function openPage(open: OpenAccount, attempt: Attempt, params: PageParams): Promise<void> {
  const { context } = open;
  let failure: unknown;
  const outcome = await createPage(context.services, attempt, params).catch((error: unknown) => {
    context.services.log.error('A Checkout page could not be made', error, { attemptId: attempt.id });
    failure = error;
    return notPaid(error);
  });
  await recordOutcome(open, attempt.id, outcome);
  if (outcome.type === 'NOT_PAID' && !outcome.refusal) throw await refusalFor(context, failure);
}

/** Sends an attempt that a caller is waiting on. Answers with its Checkout page, if it has one. */
export async function firstSend(open: OpenAccount, attempt: Attempt): Promise<string | null> {
  const { id, request } = attempt;
  if (request.method === 'CARD')
    await pursueAttempt(open, id, { ifBroken: { type: 'NOT_PAID', superseded: false, refusal: BROKEN } });
  else await openPage(open, attempt, request.params);
  const { state } = recordOf(open.account, id);
  if (state.status === 'ABANDONED') throw state.refusal ? await refused(open, state.refusal) : paymentInProgress();
  if (state.status === 'DECLINED') throw declined(attempt, state);
  return state.status === 'PAGE_OPEN' ? state.url : null;
}
