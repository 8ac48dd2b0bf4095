import { expect, test } from 'vitest';
import { recordOf } from '../../../lib/model/account.ts';
import { checkIn, undoCheckIn } from '../../../lib/rules/check-ins/check-in.ts';
import { totalCredits } from '../../../lib/rules/credits/remaining.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancel } from '../../../lib/rules/subscriptions/leave.ts';
import { onPaper } from '../../support/on-paper.ts';

const PACK = { type: 'CLASS_PACK', classCredits: 2, autoRenew: false, duration: null };
const CASH = { payment: 'OFFLINE' };
const credits = (paper) => totalCredits(paper.account, paper.facts());

function arrive(paper, time, arrival = {}) {
  paper.time = time;
  let id;
  paper.apply((account, facts) => {
    const checkedIn = checkIn(account, arrival, facts);
    id = checkedIn.id;
    return checkedIn.account;
  });
  return recordOf(paper.account, id);
}

const undo = (paper, { id }) =>
  paper.apply((account, facts) => undoCheckIn(account, recordOf(account, id), null, facts));

function cashMember(day, fields = {}, choices = {}) {
  const paper = onPaper({ hasCard: false });
  paper.buy(paper.plan(fields), CASH, choices);
  paper.moveTo(day, { skip: true });
  return paper;
}

test('full access, then limited access, then a pack lets a member in, and only the pack costs a credit', () => {
  const paper = cashMember('2027-05-01');
  paper.buy(paper.plan(PACK), CASH);
  const on = (day) => {
    paper.moveTo(day, { skip: true });
    return [arrive(paper, '10:00').reason, paper.account.records.at(-1).subscriptionId !== null];
  };
  expect(['2027-05-01', '2027-05-15', '2027-05-16', '2027-05-17', '2027-05-18'].map(on)).toEqual([
    ['MEMBERSHIP', false],
    ['LIMITED', false],
    ['PACK', true],
    ['PACK', true],
    ['EXPIRED', false],
  ]);
});

test('a refusal says why, and an override lets them in for nothing', () => {
  const frozen = cashMember('2027-04-02');
  frozen.act((account, membership, facts) => freeze(account, membership, {}, facts));
  const cancelled = cashMember('2027-04-02');
  cancelled.act((account, held, facts) => cancel(account, held, { cause: 'AT_ONCE', reason: null }, facts));
  const owing = onPaper();
  owing.buy(owing.plan());
  owing.declines = true;
  owing.moveTo('2027-05-20');
  const early = cashMember('2027-04-02', {}, { startDate: '2027-04-10' });
  const papers = [onPaper(), frozen, cancelled, owing, early];

  const reasons = papers.map((paper) => arrive(paper, '10:00').reason);
  expect(reasons).toEqual(['NO_MEMBERSHIP', 'FROZEN', 'CANCELLED', 'OWING', 'NOT_STARTED']);
  expect(papers.map(({ account }) => account.member.lastVisit)).toEqual(papers.map(() => undefined));
  for (const paper of papers)
    expect(arrive(paper, '10:01', { override: true })).toMatchObject({ reason: 'OVERRIDE', subscriptionId: null });
});

test('a second check-in within an hour of the first is the same visit, even on the last credit', () => {
  const paper = cashMember('2027-04-02', PACK);
  const first = arrive(paper, '10:00');
  expect([arrive(paper, '10:59', { spendCredit: true }).id, credits(paper)]).toEqual([first.id, 1]);
  const second = arrive(paper, '11:00');
  expect(second.id).not.toBe(first.id);
  expect([arrive(paper, '11:30').id, credits(paper)]).toEqual([second.id, 0]);
  expect(arrive(paper, '12:00').reason).toBe('NO_CREDIT');
});

test("a class takes the membership's credit before a pack's, once, also when the visit has begun", () => {
  const paper = cashMember('2027-04-02', { classCredits: 1 });
  paper.buy(paper.plan({ ...PACK, classCredits: 1 }), CASH);
  const { id } = arrive(paper, '10:00');
  for (const time of ['10:10', '10:20'])
    expect([arrive(paper, time, { spendCredit: true }), credits(paper)]).toMatchObject([
      { id, reason: 'MEMBERSHIP' },
      1,
    ]);
  expect(arrive(paper, '12:00', { spendCredit: true }).reason).toBe('PACK');
  expect(arrive(paper, '14:00', { spendCredit: true }).reason).toBe('NO_CREDIT');
  expect(arrive(paper, '14:01').reason).toBe('MEMBERSHIP');
});

test('undoing returns the credit once, and not to a later period', () => {
  const paper = onPaper();
  paper.buy(paper.plan({ classCredits: 3 }));
  const [first, second] = ['10:00', '12:00'].map((time) => arrive(paper, time, { spendCredit: true }));
  undo(paper, second);
  undo(paper, second);
  expect(credits(paper)).toBe(2);
  paper.moveTo('2027-05-02');
  undo(paper, first);
  expect(credits(paper)).toBe(3);
});
