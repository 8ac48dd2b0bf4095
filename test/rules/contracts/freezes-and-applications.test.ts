import { describe, expect, test } from 'vitest';
import { recordOf } from '../../../lib/model/account.ts';
import { bindingOf, paidThrough } from '../../../lib/model/subscription.ts';
import { approveApplication, rejectApplication } from '../../../lib/rules/contracts/applications.ts';
import { freezeAs, refuseFreeze, resumeAs } from '../../../lib/rules/contracts/member-freeze.ts';
import { nextBilling } from '../../../lib/rules/renewals/outlook.ts';
import { accessOf } from '../../../lib/rules/subscriptions/access.ts';
import { onPaper } from '../../support/on-paper.ts';

const [MEMBER, STAFF] = [{ asStaff: false }, { asStaff: true }];
const statusOf = (paper) => paper.membership().state.status;

describe('a freeze that starts later', () => {
  const dates = { startsOn: '2027-05-10', resumeOn: '2027-05-20', reason: null };
  function holding(fields) {
    const paper = onPaper();
    paper.buy(paper.plan(fields));
    return paper;
  }

  test.each([false, true])('comes after the renewal before it, and moves E (with no sweep: %s)', (skip) => {
    const paper = holding();
    paper.act(freezeAs(STAFF, dates));
    expect(accessOf(paper.account.member, paper.membership(), { ...paper.facts(), today: '2027-05-12' })).toBe('NONE');
    paper.moveTo('2027-06-05', { skip });
    expect([paper.charges, paidThrough(paper.membership())]).toEqual([[3000, 3000], '2027-06-11']);
  });

  test('that starts on E puts the charge off, and says so beforehand', () => {
    const paper = holding();
    paper.act(freezeAs(STAFF, { ...dates, startsOn: '2027-05-01' }));
    expect(nextBilling(paper.account.member, paper.membership(), paper.facts()).on).toBe('2027-05-20');
    paper.moveTo('2027-05-19');
    expect([paper.charges, paper.daysOf('RENEWAL_ANNOUNCED')]).toEqual([[3000], []]);
  });

  test('can be withdrawn, and goes when the membership lapses', () => {
    const [withdrawn, lapsed] = [holding(), holding({ autoRenew: false })];
    for (const paper of [withdrawn, lapsed]) paper.act(freezeAs(STAFF, dates));
    withdrawn.act(resumeAs(STAFF));
    for (const paper of [withdrawn, lapsed]) paper.moveTo('2027-05-12');
    lapsed.renew();
    expect([withdrawn.access(), lapsed.access()]).toEqual(['FULL', 'FULL']);
  });

  test("is the member's own to make only if the plan says so, and within its allowance", () => {
    const [never, self] = [holding(), holding({ memberFreeze: 'SELF' })];
    expect(() => never.act(freezeAs(MEMBER, dates))).toThrow('Only staff');
    expect(() => self.act(freezeAs(MEMBER, { ...dates, resumeOn: '2027-06-10' }))).toThrow('Only 30 freeze days');
    self.act(freezeAs(MEMBER, dates));
    self.moveTo('2027-05-12');
    self.act(resumeAs(MEMBER));
    expect(paidThrough(self.membership())).toBe('2027-06-03');
  });

  test('that is asked for waits for staff, who grant or refuse it', () => {
    const paper = holding({ memberFreeze: 'REQUEST' });
    paper.act(freezeAs(MEMBER, dates));
    paper.act((account, held, facts) => refuseFreeze(account, held, 'Too long', facts));
    paper.act(freezeAs(MEMBER, dates));
    paper.moveTo('2027-05-12');
    expect([paper.access(), paper.openTasks()]).toEqual(['FULL', ['FREEZE_REQUEST']]);
    paper.act(freezeAs(STAFF, { reason: null }));
    expect([paper.membership().state, paper.openTasks()]).toEqual([
      { status: 'PAUSED', since: '2027-05-12', resumeOn: '2027-05-20' },
      [],
    ]);
    expect(() => paper.act(resumeAs(MEMBER))).toThrow('Only staff');
  });
});

describe('an application', () => {
  function applied(fields = {}, today = '2027-04-01') {
    const paper = onPaper({ today, hasCard: false });
    const plan = paper.plan({ requiresApproval: true, ...fields });
    const quote = paper.buy(plan, MEMBER);
    paper.finishPage();
    const approve = (payer) =>
      paper.pay((account, ...rest) => approveApplication(account, paper.membership().id, ...rest), payer);
    return { paper, plan, quote, approve };
  }

  test('saves the card and waits, and approval charges what was told and starts it that day', () => {
    const { paper, plan, quote, approve } = applied({ joiningFee: 1000, commitmentPeriods: 3 });
    paper.moveTo('2027-04-20');
    expect([quote.total, quote.dueOnApproval, statusOf(paper), paper.access(), paper.openTasks()]).toEqual([
      0,
      4000,
      'PENDING',
      'NONE',
      ['APPLICATION'],
    ]);
    paper.editPlan(plan, { price: 9000, joiningFee: 9000, commitmentPeriods: 24 });
    approve();
    const membership = paper.membership();
    expect([paper.charges, paidThrough(membership), bindingOf(membership).commitmentEnd, paper.openTasks()]).toEqual([
      [4000],
      '2027-05-20',
      '2027-07-20',
      [],
    ]);
  });

  test('goes on waiting when its card is declined, and can be paid at the desk', () => {
    const { paper, approve } = applied();
    paper.declines = true;
    approve();
    paper.moveTo('2027-04-05');
    expect([statusOf(paper), paper.openTasks()]).toEqual(['PENDING', ['APPLICATION']]);
    approve({ payment: 'OFFLINE' });
    expect(paper.access()).toBe('FULL');
  });

  test('starts its trial on approval', () => {
    const { paper, approve } = applied({ trialDays: 7 });
    paper.moveTo('2027-04-10');
    approve();
    expect([statusOf(paper), paidThrough(paper.membership()), paper.charges, paper.openTasks()]).toEqual([
      'TRIAL',
      '2027-04-17',
      [],
      [],
    ]);
  });

  test('does not roll over into more than was told', () => {
    const { paper, quote, approve } = applied({ billingDay: 1, rolloverDays: 10 }, '2027-04-11');
    paper.moveTo('2027-04-26');
    approve();
    expect([quote.dueOnApproval, paper.charges]).toEqual([3000, [500]]);
  });

  test('that is rejected charges nothing, and cannot then be approved', () => {
    const { paper } = applied();
    const { id } = paper.membership();
    paper.act((account, held, facts) => rejectApplication(account, held, 'Full', facts));
    expect([paper.charges, paper.openTasks(), recordOf(paper.account, id).state.status]).toEqual([[], [], 'CANCELLED']);
    expect(() => paper.pay((account, ...rest) => approveApplication(account, id, ...rest))).toThrow('not waiting');
  });

  test('cannot be got round by a change of plan or a renewal, except by staff', () => {
    const paper = onPaper();
    paper.buy(paper.plan());
    const select = paper.plan({ requiresApproval: true, price: 6000 });
    expect(() => paper.change(select, MEMBER)).toThrow('approval');
    expect(() => paper.renew(MEMBER, select)).toThrow('approval');
    paper.change(select);
    paper.renew(MEMBER);
    expect(paper.charges).toEqual([3000, 3000, 6000]);
  });
});
