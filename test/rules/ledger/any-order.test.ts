import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { recordOf, recordsOf } from '../../../lib/model/account.ts';
import { isUnresolved } from '../../../lib/model/attempt.ts';
import { paidThrough } from '../../../lib/model/subscription.ts';
import { addDays } from '../../../lib/platform/calendar.ts';
import { Refusal } from '../../../lib/platform/refusal.ts';
import { leaveEarly } from '../../../lib/rules/contracts/leave-early.ts';
import { payOpenInvoice, writeOff } from '../../../lib/rules/invoices/open-invoice.ts';
import { editProfile } from '../../../lib/rules/members/edit-profile.ts';
import { refundableOf } from '../../../lib/rules/refunds/refund-invoice.ts';
import { settleRefund } from '../../../lib/rules/refunds/settle-refund.ts';
import { freeze } from '../../../lib/rules/subscriptions/freeze.ts';
import { cancel, cancelAtPeriodEnd } from '../../../lib/rules/subscriptions/leave.ts';
import { resume } from '../../../lib/rules/subscriptions/resume.ts';
import { MANDATE, MONTH, onPaper, YEAR } from '../../support/on-paper.ts';
import { booksOn } from '../../support/paper-books.ts';

const total = (numbers) => numbers.reduce((a, b) => a + b, 0);
const DURATIONS = [MONTH, MONTH, YEAR, { type: 'DAYS', value: 7 }];
const settings = { downgradeTiming: 'IMMEDIATE', shorterCycleTiming: 'IMMEDIATE', longerCycleTiming: 'IMMEDIATE' };

const reversedIn = (paper) => paper.invoices().filter(({ reversals, state }) => reversals && state.status === 'OPEN');

/** Everything that a member or the staff can do, by one number. */
function actionsOn(paper, plans) {
  const pick = (list, n) => list[n % list.length];
  const paid = (n) =>
    pick(
      paper
        .invoices()
        .filter(({ state }) => state.payment?.amount > 0)
        .slice(-4),
      n,
    );
  const onPaid = (act) => (n) => paid(n) && act(paid(n), n);
  const onHeld = (act) => (n) => paper.membership()?.periods.length && act(n, paper.membership());
  const reason = (n) => (n % 3 ? 'insufficient_funds' : 'account_closed');
  const onReversed = (act) => (n) => reversedIn(paper).length > 0 && act(pick(reversedIn(paper), n), n);
  const once = { id: 'promo_1', code: 'SAMPLE', planIds: null, duration: 'ONCE', off: { percent: 40 } };
  const lastRefund = () => recordsOf(paper.account, 'refund').findLast(({ source }) => source === 'CARD');
  return {
    wait: (n) => paper.moveTo(addDays(paper.today, n), { skip: true }),
    buy: (n) => paper.buy(pick(plans, n)),
    change: (n) => paper.change(pick(plans, n)),
    renew: (n) => paper.renew({}, pick(plans, n)),
    freeze: onHeld((n) =>
      paper.act((account, held, facts) =>
        freeze(account, held, { resumeOn: addDays(paper.today, 1 + (n % 9)) }, facts),
      ),
    ),
    editAndPutBack: onHeld((n, held) => {
      const [start, end] = [held.startDate, paidThrough(held)];
      if (end <= paper.today) return;
      paper.editDates(n % 2 ? { end: addDays(end, n - 20) } : { start: addDays(start, n - 20) });
      paper.editDates({ start, end });
    }),
    disputeAndWin: onPaid((invoice) => {
      if (paper.membership().periods.length > 1) return;
      paper.dispute(invoice, 'LOST');
      paper.dispute(invoice, 'WON');
    }),
    leave: onHeld(() => paper.approve('PRORATED')),

    // Each of the rest gives something away, or takes it.
    import: (n) =>
      paper.membership() ||
      paper.carryOver(pick(plans, n), { start: '2026-01-01', end: addDays(paper.today, 1 + 3 * n) }),
    pack: (n) => paper.buy(paper.plan({ type: 'CLASS_PACK', classCredits: 5, price: 100 * n })),
    offer: (n) => paper.change(pick(plans, n), { payment: 'CHECKOUT' }),
    waive: (n) => (n % 2 ? paper.change(pick(plans, n), { payment: 'WAIVED' }) : paper.renew({ payment: 'WAIVED' })),
    code: (n) => paper.change(pick(plans, n), { promo: once }),
    refund: onPaid((invoice, n) => paper.refund(invoice, n % 2 ? Math.ceil(invoice.total / 3) : undefined)),
    failRefund: () =>
      lastRefund() &&
      paper.apply((account, facts) =>
        settleRefund(account, lastRefund().id, { type: 'FAILED', stripeId: null, code: 'lost' }, facts),
      ),
    lose: onPaid((invoice) => paper.dispute(invoice, 'LOST')),
    win: onPaid((invoice) => paper.dispute(invoice, 'WON')),
    editEnd: onHeld((n) => paper.editDates({ end: addDays(paper.today, n - 5) })),
    editStart: onHeld((n) => paper.editDates({ start: addDays(paper.today, n - 30) })),
    editPrice: (n) => paper.editPlan(pick(plans, n), { price: 137 * n }),
    editTax: (n) => paper.editSettings({ taxRatePercent: n / 2 }),
    editZone: (n) => paper.editSettings({ timeZone: pick(['UTC', 'America/Los_Angeles', 'Asia/Tokyo'], n) }),
    decline: (n) => Object.assign(paper, { declines: n % 2 === 1 }),
    archive: (n) =>
      paper.apply((account, facts) => editProfile(account, { status: n % 3 ? 'ACTIVE' : 'ARCHIVED' }, facts)),
    planFreeze: onHeld((n) =>
      paper.act((account, held, facts) => freeze(account, held, { startsOn: addDays(paper.today, n) }, facts)),
    ),
    resume: onHeld(() => paper.act(resume)),
    giveNotice: onHeld(() => paper.act((account, held, facts) => cancelAtPeriodEnd(account, held, null, facts))),
    leaveEarly: onHeld((_, { id }) => paper.pay((account, ...rest) => leaveEarly(account, id, null, ...rest))),
    ask: onHeld(() => paper.askToLeave()),
    cancel: onHeld(() =>
      paper.act((account, held, facts) => cancel(account, held, { cause: 'AT_ONCE', reason: null }, facts)),
    ),
    giveMandate: (n) => paper.saveCard({ ...MANDATE, id: `pm_bank_${n}` }),
    clear: () => paper.debits().forEach((debit) => void paper.clear(debit)),
    failDebit: (n) => paper.debits().length > 0 && paper.fail(reason(n), pick(paper.debits(), n)),
    returnDebit(n) {
      for (const debit of paper.debits()) paper.clear(debit);
      if (paper.debits('SUCCEEDED').length > 0) paper.bankReturns(reason(n), pick(paper.debits('SUCCEEDED'), n));
    },
    payAgain: onReversed(({ id }, n) =>
      paper.pay((account, _, facts) => payOpenInvoice(account, recordOf(account, id), facts), {
        payment: n % 5 ? 'CARD' : 'WAIVED',
      }),
    ),
    writeOff: onReversed(({ id }) =>
      paper.apply((account, facts) => writeOff(account, recordOf(account, id), null, facts)),
    ),
    leaveInFull: onHeld(() => paper.approve('FULL')),
  };
}

const NAMES = Object.keys(actionsOn());
const OF_DEBITS = ['giveMandate', 'clear', 'failDebit', 'returnDebit', 'payAgain', 'writeOff'];
const ALL = NAMES.filter((name) => !OF_DEBITS.includes(name));
const FAIR = ALL.slice(0, ALL.indexOf('import'));
const stepsOf = (names) =>
  fc.array(fc.tuple(fc.constantFrom(...names, 'wait', 'change', 'buy'), fc.nat(40)), {
    minLength: 8,
    maxLength: 30,
    size: 'max',
  });

function play(paper, plans, steps, afterEach) {
  const actions = actionsOn(paper, plans);
  const hasPage = () => recordsOf(paper.account, 'attempt').some(isUnresolved);
  for (const [name, n] of steps) {
    // A page stays open only while money goes back behind it.
    if (hasPage() && !['refund', 'lose', 'win', 'failRefund'].includes(name)) paper.finishPage();
    try {
      actions[name](n);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
    afterEach?.();
  }
  if (hasPage()) paper.finishPage();
}

const planFields = fc
  .record({
    price: fc.oneof(fc.integer({ min: 0, max: 120 }), fc.integer({ min: 500, max: 50_000 })),
    duration: fc.constantFrom(...DURATIONS),
    taxInclusion: fc.boolean(),
    trialDays: fc.constantFrom(0, 0, 10),
    grandfatherPricing: fc.boolean(),
    joiningFee: fc.constantFrom(null, null, 2500),
    commitmentPeriods: fc.constantFrom(null, null, 3),
    noticeDays: fc.constantFrom(null, null, 30),
    earlyExitFee: fc.constantFrom(null, 4000),
    billingDay: fc.constantFrom(null, null, 1, 15),
    firstPeriod: fc.constantFrom('PRORATED', 'FULL'),
    rolloverDays: fc.constantFrom(0, 10),
  })
  .map((plan) => (plan.duration.type === 'DAYS' ? { ...plan, billingDay: null } : plan));

test('in any order of anything, every unit is in one place, and no credit outlives its money', async () => {
  let withCredit = 0;
  await fc.assert(
    fc.property(fc.array(planFields, { minLength: 3, maxLength: 4 }), stepsOf(ALL), (fields, steps) => {
      const paper = onPaper({ today: '2027-01-31', settings });
      const plans = fields.map((one) => paper.plan(one));
      play(paper, plans, [[steps[0][1] % 4 ? 'buy' : 'import', 0], ...steps], () => {
        const { paid = 0, opening = 0, returned = 0, earned = 0, held = 0, balance = 0 } = paper.ledger() ?? {};
        expect(paid).toBe(total(paper.charges));
        expect(paid + opening - returned).toBe(earned + held + balance);
        expect(Math.min(earned, returned)).toBeGreaterThanOrEqual(0);
      });
      if (paper.ledger()?.balance > 0) withCredit++;

      for (const invoice of paper.invoices().filter((one) => refundableOf(one) > 0)) paper.refund(invoice);
      const { opening = 0, earned = 0, held = 0, balance = 0, credits = [] } = paper.ledger() ?? {};
      expect(credits.filter(({ invoice }) => invoice)).toEqual([]);
      if (!recordsOf(paper.account, 'refund').some(({ invoiceId, state }) => !invoiceId && state.status === 'FAILED'))
        expect(earned + held + balance).toBe(opening);
    }),
    { seed: 2027, numRuns: 400 },
  );
  expect(withCredit).toBeGreaterThan(20);
});

test('in any order of anything, and however late they hear of it, the books agree with the ledger', async () => {
  await fc.assert(
    fc.property(fc.array(planFields, { minLength: 3, maxLength: 4 }), stepsOf(ALL), (fields, steps) => {
      const paper = onPaper({ today: '2027-01-31', settings });
      const [plans, books] = [fields.map((one) => paper.plan(one)), booksOn(paper)];
      let step = 0;
      play(paper, plans, [['buy', 0], ...steps], () => step++ % 3 || books.catchUp());
      // Neither of these is entered through an invoice.
      fc.pre(!paper.ledger()?.opening && recordsOf(paper.account, 'refund').every(({ invoiceId }) => invoiceId));

      const { paid = 0, returned = 0, balance = 0 } = paper.ledger() ?? {};
      const open = paper.invoices().filter(({ state }) => state.status === 'OPEN');
      const sums = books.balances();
      const credited = (type) => total(books.documents(type).map((note) => (note.refundId ? note.total : 0)));
      expect(total(Object.values(sums))).toBe(0);
      expect(credited('CREDIT_NOTE') - credited('REVERSAL')).toBe(returned);
      expect(0 - (sums['liabilities:member-credit'] ?? 0)).toBe(balance);
      expect((sums['assets:payments:card'] ?? 0) + (sums['assets:receivables'] ?? 0)).toBe(
        paid - returned + total(open.map((one) => one.total)),
      );
    }),
    { seed: 2027, numRuns: 200 },
  );
});

test('whatever the order, a member who leaves has paid for the days that they used, on the plan of each', async () => {
  // Plans in days, so that what a day costs is known without Dues's calendar.
  const lengths = fc.constantFrom(7, 30, 30, 365);
  const plansInDays = fc.array(fc.tuple(lengths, fc.integer({ min: 50, max: 900 })), { minLength: 3, maxLength: 4 });
  await fc.assert(
    fc.property(plansInDays, fc.constantFrom(0, 8.25, 20), stepsOf(FAIR), (rates, taxRatePercent, steps) => {
      const paper = onPaper({ settings: { ...settings, taxRatePercent } });
      const plans = rates.map(([value, perDay]) =>
        paper.plan({ price: value * perDay, duration: { type: 'DAYS', value } }),
      );
      let used = 0;
      const moveTo = paper.moveTo;
      paper.moveTo = (day) => {
        while (paper.today < day) {
          const held = paper.membership();
          const { price, duration } = plans.find(({ id }) => id === held.planId);
          const isUsing = held.state.status === 'ACTIVE' && paper.today < paidThrough(held);
          if (isUsing) used += (price / duration.value) * (1 + taxRatePercent / 100);
          moveTo(addDays(paper.today, 1));
        }
      };
      play(paper, plans, [['buy', 0], ...steps, ['buy', 0], ['leave', 0]]);
      const { paid, returned, held, balance } = paper.ledger();
      // An amount too small for a card is still owed.
      expect([held, balance <= 0 && balance > -50]).toEqual([0, true]);
      expect(Math.abs(paid - returned - balance - used)).toBeLessThanOrEqual(paper.invoices().length + 1);
    }),
    { seed: 2027, numRuns: 200 },
  );
});

test('in any order of anything, debits that fail or are returned leave every unit in one place, and the books agree', async () => {
  let [reversed, paidAgain] = [0, 0];
  // A card's dispute is not a debit's.
  const names = [
    ...ALL.filter((name) => !['lose', 'win', 'disputeAndWin', 'import'].includes(name)),
    ...OF_DEBITS,
    ...OF_DEBITS,
    ...OF_DEBITS,
  ];
  await fc.assert(
    fc.property(fc.array(planFields, { minLength: 3, maxLength: 4 }), stepsOf(names), (fields, steps) => {
      const paper = onPaper({ today: '2027-01-31', settings, card: MANDATE });
      const [plans, books] = [fields.map((one) => paper.plan(one)), booksOn(paper)];
      let step = 0;
      play(paper, plans, [['buy', 0], ...steps], () => {
        const { paid = 0, returned = 0, earned = 0, held = 0, balance = 0 } = paper.ledger() ?? {};
        const undone = total(paper.invoices().map((one) => one.total * (one.reversals?.length ?? 0)));
        expect(paid).toBe(total(paper.charges) - undone);
        expect(paid - returned).toBe(earned + held + balance);
        expect(earned).toBeGreaterThanOrEqual(0);
        const membership = paper.membership();
        const isOwing = reversedIn(paper).some(
          ({ subscriptionId }) => recordOf(paper.account, subscriptionId).planType === 'SUBSCRIPTION',
        );
        if (isOwing) expect(['PAST_DUE', 'DEBT', 'EXPIRED', 'CANCELLED']).toContain(membership.state.status);
        else expect(membership?.state.reversed).toBeUndefined();
        if (step++ % 3 === 0) books.catchUp();
      });
      reversed += paper.daysOf('DEBIT_REVERSED').length;
      for (const { id } of reversedIn(paper))
        paper.pay((account, _, facts) => payOpenInvoice(account, recordOf(account, id), facts), { payment: 'OFFLINE' });
      for (const debit of paper.debits()) paper.clear(debit);
      paidAgain += paper.invoices().filter(({ reversals, state }) => reversals && state.payment?.amount > 0).length;
      fc.pre(recordsOf(paper.account, 'refund').every(({ invoiceId }) => invoiceId));

      const { paid = 0, returned = 0, balance = 0 } = paper.ledger() ?? {};
      const sums = books.balances();
      const money = total(
        Object.entries(sums).map(([name, amount]) => (name.startsWith('assets:payments') ? amount : 0)),
      );
      const twice = total(paper.invoices().map((one) => (one.state.payment?.amount ? 0 : one.amountRefunded)));
      expect(money).toBe(paid - returned - twice);
      expect(sums['assets:receivables'] ?? 0).toBe(
        total(paper.invoices().map((one) => (one.state.status === 'OPEN' ? one.total : 0))),
      );
      expect(0 - (sums['liabilities:member-credit'] ?? 0)).toBe(balance);
    }),
    { seed: 2027, numRuns: 200 },
  );
  expect(Math.min(reversed, paidAgain)).toBeGreaterThan(50);
});
