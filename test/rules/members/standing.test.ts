import { expect, test } from 'vitest';
import { filingOf } from '../../../lib/rules/members/standing.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancel, cancelAtPeriodEnd } from '../../../lib/rules/subscriptions/leave.ts';
import { onPaper } from '../../support/on-paper.ts';

const filing = (paper) => filingOf(paper.account, paper.facts());
const leave = (account, membership, facts) => cancelAtPeriodEnd(account, membership, null, facts);
const PACK = { type: 'CLASS_PACK', classCredits: 2, autoRenew: false };
const CASH = { payment: 'OFFLINE' };

test('a member on a card goes from none through a trial to active, and is not expiring', () => {
  const paper = onPaper();
  expect(filing(paper).standing).toBe('NONE');
  paper.buy(paper.plan({ trialDays: 7 }));
  expect(filing(paper).standing).toBe('TRIAL');
  paper.moveTo('2027-04-08');
  expect(filing(paper)).toEqual({ standing: 'ACTIVE', owed: [], expiresOn: null, lastSeenOn: null });
});

test('a declined renewal is owed, through debt and a cancellation, and before a valid pack', () => {
  const paper = onPaper();
  paper.buy(paper.plan());
  paper.buy(paper.plan({ ...PACK, duration: null }));
  paper.declines = true;
  const owing = { standing: 'OWING', owed: [{ minor: 3000, currency: 'USD' }], expiresOn: null, lastSeenOn: null };
  for (const day of ['2027-05-01', '2027-06-01']) {
    paper.moveTo(day);
    expect(filing(paper)).toEqual(owing);
  }
  paper.act((account, membership, facts) => cancel(account, membership, { cause: 'AT_ONCE', reason: null }, facts));
  expect(filing(paper)).toEqual(owing);
});

test('an unpaid offer is no debt', () => {
  const paper = onPaper({ hasCard: false });
  paper.buy(paper.plan(), { payment: 'CHECKOUT' });
  expect(filing(paper)).toMatchObject({ standing: 'NONE', owed: [] });
});

test('frozen comes before leaving, and leaving before a trial', () => {
  const paper = onPaper();
  paper.buy(paper.plan({ trialDays: 7 }));
  paper.act(leave);
  expect(filing(paper)).toMatchObject({ standing: 'LEAVING', expiresOn: '2027-04-08' });

  const frozen = onPaper();
  frozen.buy(frozen.plan());
  frozen.act(leave);
  frozen.act((account, membership, facts) => freeze(account, membership, { resumeOn: '2027-04-11' }, facts));
  expect(filing(frozen)).toMatchObject({ standing: 'FROZEN', expiresOn: null });
  frozen.today = '2027-04-11';
  expect(filing(frozen)).toMatchObject({ standing: 'LEAVING', expiresOn: '2027-05-11' });
});

test.each([
  ['a membership paid in cash', {}, '2027-05-01'],
  ['a pack', PACK, null],
])('%s lapses the day after its end, with no sweep', (_, fields, expiresOn) => {
  const paper = onPaper({ hasCard: false });
  paper.buy(paper.plan(fields), CASH);
  paper.today = '2027-05-01';
  expect(filing(paper)).toMatchObject({ standing: 'ACTIVE', expiresOn });
  paper.today = '2027-05-02';
  expect(filing(paper)).toMatchObject({ standing: 'LAPSED', expiresOn: null });
});

test('switching automated billing off makes a member expire', () => {
  const paper = onPaper();
  paper.buy(paper.plan());
  paper.editSettings({ features: ['MEMBERSHIP_PLANS'] });
  expect(filing(paper).expiresOn).toBe('2027-05-01');
});

test('a freeze that is planned moves the day on which a member expires', () => {
  const paper = onPaper({ hasCard: false });
  paper.buy(paper.plan(), CASH);
  const dates = { startsOn: '2027-04-10', resumeOn: '2027-04-20' };
  paper.act((account, membership, facts) => freeze(account, membership, dates, facts));
  expect(filing(paper)).toMatchObject({ standing: 'ACTIVE', expiresOn: '2027-05-11' });
});
