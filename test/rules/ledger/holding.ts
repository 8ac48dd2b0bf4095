import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancel } from '../../../lib/rules/subscriptions/leave.ts';
import { onPaper, YEAR } from '../../support/on-paper.ts';

export const AT_ONCE = { downgradeTiming: 'IMMEDIATE', shorterCycleTiming: 'IMMEDIATE' };

/** A member who bought a plan on 1 April. */
export function holding(fields, settings = AT_ONCE) {
  const paper = onPaper({ settings });
  paper.buy(paper.plan(fields));
  return paper;
}

export const yearly = (price) => ({ price, duration: YEAR });
export const frozenUntil = (day) => (account, held, facts) => freeze(account, held, { resumeOn: day }, facts);
export const cancelNow = (account, held, facts) => cancel(account, held, { cause: 'AT_ONCE', reason: null }, facts);
/** Half of the 366 days from 1 April 2027. */
export const HALF_TIME = '2027-10-01';
