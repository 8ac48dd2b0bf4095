import type { DeclineAdvice } from '../../model/account-events.ts';
import { type Attempt, cardUsedBy, type Outcome } from '../../model/attempt.ts';
import { lacksFunds, MOST_RETRIES, schemeOf } from '../../model/debit.ts';

export type Failure = Extract<Outcome, { type: 'DECLINED' | 'RETURNED' }>;

export const isFailure = (outcome: Outcome): outcome is Failure =>
  outcome.type === 'DECLINED' || outcome.type === 'RETURNED';

/** A card's decline brings its own advice. A mandate is used again only after a lack of funds, and not for ever. */
export function adviceAfter(attempt: Attempt, failure: Failure): DeclineAdvice {
  if (failure.type === 'DECLINED' && !schemeOf(cardUsedBy(attempt))) return failure.advice;
  if (failure.type === 'RETURNED' && failure.mandateEnded) return 'NEW_CARD';
  const { mandate = cardUsedBy(attempt), tries = 1 } = attempt.debit ?? {};
  return lacksFunds(mandate, failure.code) && tries <= MOST_RETRIES ? 'TRY_LATER' : 'NEW_CARD';
}
