import { describe, expect, test } from 'vitest';
import { apply, recordsOf } from '../../../lib/model/account.ts';
import { RECURRING } from '../../../lib/model/figures.ts';
import { editedTenant } from '../../../lib/model/tenant.ts';
import { addDays } from '../../../lib/platform/calendar.ts';
import { book, release } from '../../../lib/rules/credits/book.ts';
import { remainingCredits } from '../../../lib/rules/credits/remaining.ts';
import { payOpenInvoice } from '../../../lib/rules/invoices/open-invoice.ts';
import { editProfile } from '../../../lib/rules/members/edit-profile.ts';
import { withdrawChange } from '../../../lib/rules/plan-changes/scheduled-change.ts';
import { chooseAutoRenew } from '../../../lib/rules/renewals/switch-auto-renew.ts';
import { outlineOf } from '../../../lib/rules/reports/contribution.ts';
import { accessOf } from '../../../lib/rules/subscriptions/access.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancelAtPeriodEnd, undoCancellation } from '../../../lib/rules/subscriptions/leave.ts';
import { onPaper, YEAR } from '../../support/on-paper.ts';

const code = (off, duration = 'ONCE') => ({ id: 'promo_1', code: 'SAMPLE', planIds: null, duration, off });
const dataOf = (paper, type) =>
  paper.events.filter((one) => one.type === type).map(({ on, data }) => ({ sent: on, ...data }));
const noticesOf = (paper) => dataOf(paper, 'RENEWAL_ANNOUNCED').map(({ sent, charge }) => [sent, charge.amount.minor]);
const risesOf = (paper) =>
  dataOf(paper, 'PRICE_RISE_ANNOUNCED').map(({ sent, from, to, on }) => [sent, from.minor, to.minor, on]);
const archive = (account, facts) => editProfile(account, { status: 'ARCHIVED' }, facts);

function holding(fields, options) {
  const paper = onPaper(options);
  const plan = paper.plan(fields);
  paper.buy(plan);
  return { paper, plan };
}

describe('the notice is a promise', () => {
  test.each([
    ['a rise', { price: 4000 }, { price: 5500 }],
    ['a lost discount', { price: 5500, discountPrice: 4000 }, { discountPrice: null }],
  ])('%s after it waits one period, and is then told', (_, fields, edit) => {
    const { paper, plan } = holding(fields);
    paper.moveTo('2027-04-26');
    paper.editPlan(plan, edit);
    paper.moveTo('2027-06-01');
    expect(paper.charges).toEqual([4000, 4000, 5500]);
    expect(noticesOf(paper)).toEqual([
      ['2027-04-24', 4000],
      ['2027-05-25', 5500],
    ]);
    expect(risesOf(paper)).toEqual([['2027-05-01', 4000, 5500, '2027-06-01']]);
  });

  test('any other change of the amount gets a new notice, and the rise still waits', () => {
    const { paper, plan } = holding({ price: 4000 });
    paper.moveTo('2027-04-26');
    paper.editPlan(plan, { price: 5500 });
    paper.editSettings({ taxRatePercent: 10 });
    paper.moveTo('2027-04-28');
    paper.editPlan(plan, { price: 3000 });
    paper.moveTo('2027-05-01');
    expect(noticesOf(paper)).toEqual([
      ['2027-04-24', 4000],
      ['2027-04-26', 4400],
      ['2027-04-28', 3300],
    ]);
    expect(paper.charges).toEqual([4000, 3300]);
  });

  test.each([
    [
      'a freeze',
      (paper) => paper.act((account, held, facts) => freeze(account, held, { resumeOn: '2027-04-28' }, facts)),
      '05-03',
    ],
    ['a later end', (paper) => paper.editDates({ end: '2027-05-03' }), '05-03'],
    ['an earlier end', (paper) => paper.editDates({ end: '2027-04-29' }), '04-29'],
    [
      'an edit that is put back',
      (paper) => ['05-03', '05-01'].map((end) => paper.editDates({ end: `2027-${end}` })),
      '05-01',
    ],
  ])('it moves with E through %s, and the new date is told', (_, move, end) => {
    const { paper, plan } = holding({ price: 4000 });
    paper.moveTo('2027-04-26');
    paper.editPlan(plan, { price: 5500 });
    move(paper);
    paper.moveTo('2027-05-03');
    const notices = dataOf(paper, 'RENEWAL_ANNOUNCED').map(({ charge }) => [charge.on, charge.amount.minor]);
    expect(notices).toEqual([
      ['2027-05-01', 4000],
      [`2027-${end}`, 4000],
    ]);
    paper.moveTo('2027-06-03');
    expect(paper.charges).toEqual([4000, 4000, 5500]);
  });

  test('an earlier rise is told at once, of tax too, and in a freeze', () => {
    const { paper, plan } = holding({ price: 4000 });
    paper.moveTo('2027-04-05');
    paper.editPlan(plan, { price: 5000 });
    paper.act((account, held, facts) => freeze(account, held, { resumeOn: '2027-04-15' }, facts));
    paper.editSettings({ taxRatePercent: 10 });
    paper.moveTo('2027-05-11');
    expect(risesOf(paper)).toEqual([
      ['2027-04-05', 4000, 5000, '2027-05-01'],
      ['2027-04-05', 5000, 5500, '2027-05-11'],
    ]);
    expect(paper.charges).toEqual([4000, 5500]);
  });

  test('a grandfathered member, and an imported one who paid less, hear of no rise', () => {
    const { paper, plan } = holding({ grandfatherPricing: true });
    paper.editPlan(plan, { price: 9000 });
    const imported = onPaper();
    imported.carryOver(imported.plan(), { start: '2027-03-20', end: '2027-04-20', paid: 1000 });
    imported.doChores();
    expect([risesOf(paper), risesOf(imported)]).toEqual([[], []]);
  });

  test('a year gets a notice 30 days before as well, which already binds', () => {
    const { paper, plan } = holding({ price: 30_000, duration: YEAR });
    paper.moveTo('2028-03-05');
    paper.editPlan(plan, { price: 40_000 });
    paper.moveTo('2028-04-01');
    expect([noticesOf(paper), paper.charges]).toEqual([
      [
        ['2028-03-02', 30_000],
        ['2028-03-25', 30_000],
      ],
      [30_000, 30_000],
    ]);
  });
});

describe('what applies once', () => {
  const mrr = (paper) => outlineOf(paper.membership()).find(({ sheet }) => sheet === RECURRING)?.value;

  test.each([
    ['an agreed price', {}, { payment: 'OFFLINE' }, { agreedPrice: 0 }],
    ['a ONCE code', {}, { promo: code({ amount: 4500 }) }, {}],
    ['a first-period discount', { automaticDiscountPercentage: 50, automaticDiscountWhen: 'FIRST_PERIOD' }, {}, {}],
  ])('%s is not grandfathered, not in MRR, and its end is no rise', (_, fields, payer, choices) => {
    const paper = onPaper();
    paper.buy(paper.plan({ price: 5000, grandfatherPricing: true, ...fields }), payer, choices);
    expect(mrr(paper)).toBe(5000);
    paper.moveTo('2027-05-01');
    expect([paper.charges.at(-1), risesOf(paper)]).toEqual([5000, []]);
  });

  test('a member who owes nothing today saves a card for the renewals', () => {
    const paper = onPaper({ hasCard: false });
    paper.buy(paper.plan({ price: 5000 }), { promo: code({ percent: 100 }) });
    expect(paper.access()).toBe('NONE');
    paper.finishPage();
    paper.moveTo('2027-05-01');
    expect([paper.access(), paper.charges]).toEqual(['FULL', [5000]]);
  });

  test.each([
    ['a code for ever', {}, code({ percent: 100 }, 'FOREVER')],
    ['no renewal', { autoRenew: false }, code({ percent: 100 })],
    ['a free plan', { price: 0 }, null],
  ])('with %s no card is asked for', (_, fields, promo) => {
    const paper = onPaper({ hasCard: false });
    paper.buy(paper.plan(fields), { promo });
    expect(paper.access()).toBe('FULL');
  });
});

describe('who may be charged', () => {
  test('an archived member is not, by any route', () => {
    const { paper } = holding({});
    paper.apply(archive);
    expect(() => paper.act((account, held, facts) => chooseAutoRenew(account, held, true, facts))).toThrow('archived');
    expect(() => paper.change(paper.plan({ price: 6000 }))).toThrow('archived');
    paper.act((account, held) => apply(account, { ...held, autoRenew: true }));
    paper.moveTo('2027-05-05');
    expect([paper.charges, paper.membership().state.status]).toEqual([[3000], 'EXPIRED']);
  });

  test('an archived member may settle a debt at the desk, and not by card', () => {
    const { paper } = holding({});
    paper.declines = true;
    paper.moveTo('2027-05-09');
    paper.apply(archive);
    const pay = (payment) =>
      paper.pay((account, _, facts) => payOpenInvoice(account, paper.invoices()[1], facts), { payment });
    expect(() => pay('CARD')).toThrow('archived');
    expect(paper.openTasks()).toEqual(['PAYMENT_FAILED']);
    pay('OFFLINE');
    expect(paper.openTasks()).toEqual([]);
  });

  test('with automated billing off even a free plan ends, and switching it on again revives no lapse', () => {
    const { paper: free } = holding({ price: 0 });
    free.editSettings({ features: [] });
    free.moveTo('2027-05-02');
    const { paper } = holding({});
    paper.editSettings({ features: [] });
    paper.today = '2027-08-01';
    paper.editSettings({ features: ['AUTOMATED_BILLING'] });
    expect([free.membership().state.status, paper.membership().state.status, paper.charges]).toEqual([
      'EXPIRED',
      'EXPIRED',
      [3000],
    ]);
  });
});

describe('access', () => {
  test.each(['DEBT', 'CANCEL'])('holds through E when the only try fails and %s follows', (afterFinalFailure) => {
    const { paper } = holding({}, { settings: { retryDays: [], afterFinalFailure } });
    paper.declines = true;
    paper.moveTo('2027-05-01');
    expect(paper.access()).toBe('FULL');
    paper.moveTo('2027-05-02');
    expect(paper.access()).toBe('NONE');
  });

  test('a move to the west does not put the start in the future', () => {
    const paper = onPaper();
    paper.time = '02:00';
    paper.buy(paper.plan());
    paper.editSettings({ timeZone: 'America/Los_Angeles' });
    expect(accessOf(paper.account.member, paper.membership(), { ...paper.facts(), today: '2027-03-31' })).toBe('FULL');
  });

  test('a move to the east does not cut the last day short', () => {
    const { paper } = holding({ autoRenew: false });
    paper.editSettings({ timeZone: 'Asia/Tokyo' });
    const at = (now) =>
      accessOf(paper.account.member, paper.membership(), { ...paper.facts(), now, today: '2027-05-02' });
    expect([at('2027-05-01T23:00:00.000Z'), at('2027-05-02T01:00:00.000Z')]).toEqual(['FULL', 'LIMITED']);
  });
});

test('a change of plan with no days left waits for the renewal', () => {
  const { paper } = holding({ autoRenew: false });
  paper.moveTo('2027-05-01');
  expect(paper.change(paper.plan({ price: 6000 }))).toMatchObject({ total: 0, dueAtRenewal: 6000 });
  expect(paper.membership().planId).toBe('plan_0');
});

test('classes that were used count against the allowance after every change of cycle, and can still be released', () => {
  const { paper, plan } = holding({ classCredits: 2 }, { settings: { downgradeTiming: 'IMMEDIATE' } });
  const quarterly = paper.plan({ price: 9000, classCredits: 6, duration: { type: 'MONTHS', value: 3 } });
  const left = () => remainingCredits(paper.membership(), paper.facts());
  let booked = 0;
  for (let switches = 0; switches < 6; switches++) {
    while (left() > 0) {
      const day = addDays(paper.today, booked++);
      paper.apply((account, facts) =>
        book(account, day, { startsAt: `${day}T12:00:00.000Z`, endsAt: `${day}T13:00:00.000Z` }, facts),
      );
    }
    paper.change(switches % 2 ? plan : quarterly);
  }
  paper.change(quarterly);
  paper.apply((account, facts) => release(account, recordsOf(account, 'booking')[0], facts));
  expect([booked, left()]).toEqual([6, 1]);
});

test.each([
  ['2027-05-15', 1, 0],
  ['2027-05-16', 2, 1],
])('buying again on %s counts %i joins and %i who left', (day, begun, ended) => {
  const { paper, plan } = holding({ autoRenew: false });
  paper.moveTo(day);
  paper.buy(plan);
  const figures = recordsOf(paper.account, 'subscription')
    .flatMap(outlineOf)
    .map(({ figure }) => figure);
  expect(['begun', 'ended'].map((name) => figures.filter((figure) => figure === name).length)).toEqual([begun, ended]);
});

test('undoing a cancellation closes its task', () => {
  const { paper } = holding({});
  paper.act((account, held, facts) => cancelAtPeriodEnd(account, held, null, facts));
  expect(paper.openTasks()).toEqual(['CANCELLATION_REVIEW']);
  paper.act(undoCancellation);
  expect(paper.openTasks()).toEqual([]);
});

test("a notice's promise outlasts a change of plan that is scheduled and withdrawn", () => {
  const { paper, plan } = holding({ price: 4000 });
  paper.moveTo('2027-04-26');
  paper.editPlan(plan, { price: 5500 });
  paper.change(paper.plan({ price: 2000 }));
  paper.doChores();
  paper.act(withdrawChange);
  paper.moveTo('2027-05-01');
  expect(paper.charges).toEqual([4000, 4000]);
});

test('a freeze that is over stays over when the club moves west', () => {
  const paper = onPaper();
  paper.buy(paper.plan());
  paper.act((account, held, facts) => freeze(account, held, { resumeOn: '2027-04-10' }, facts));
  const now = '2027-04-10T02:00:00.000Z';
  const tenant = editedTenant(paper.club.tenant, { timeZone: 'America/Los_Angeles' }, now);
  const access = (facts) => accessOf(paper.account.member, paper.membership(), { ...paper.facts(), now, ...facts });
  expect(access({ tenant, today: '2027-04-09' })).toBe('FULL');
  expect(access({ tenant: { ...tenant, formerZones: [] }, today: '2027-04-09' })).toBe('NONE');
});

test('an order whose payer turns out not to be a Stripe customer is refused', () => {
  const paper = onPaper();
  paper.account.member.stripeCustomer = null;
  expect(() => paper.buy(paper.plan())).toThrow(expect.objectContaining({ code: 'ORDER_CHANGED' }));
});
