import { type Account, apply, type Facts, recordOf, recordsOf } from '../../model/account.ts';
import { type Attempt, isClearing, isUnresolved, isVerifying } from '../../model/attempt.ts';
import { addDays } from '../../platform/calendar.ts';
import type { Id } from '../../platform/ids.ts';

// Stripe rations reads. A debit, or the verifying of a bank account, takes days, and is asked about once a day.

export const takesDays = (attempt: Attempt): boolean => isClearing(attempt) || isVerifying(attempt);

export const isToBeAskedAbout = (attempt: Attempt, { today }: Facts): boolean =>
  takesDays(attempt) ? (attempt.askOn ?? today) <= today : isUnresolved(attempt);

export function askTomorrow(account: Account, id: Id<'pay'>, facts: Facts): Account {
  const attempt = recordOf(account, id);
  const askedToday = takesDays(attempt) && isToBeAskedAbout(attempt, facts);
  return askedToday ? apply(account, { ...attempt, askOn: addDays(facts.today, 1) }) : account;
}

/** `maySee` keeps the page for a payer's bank account from the dependant whose order waits for it. */
export function verificationUrlIn(account: Account, maySee: (attempt: Attempt) => boolean): string | null {
  const { state } = recordsOf(account, 'attempt').find((one) => isVerifying(one) && maySee(one)) ?? {};
  return state?.status === 'PAGE_OPEN' ? state.url : null;
}
