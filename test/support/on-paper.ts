import { latestMembership, recordOf, recordsOf } from '../../lib/model/account.ts';
import { SYSTEM } from '../../lib/model/actor.ts';
import { isUnresolved } from '../../lib/model/attempt.ts';
import { newMember } from '../../lib/model/member.ts';
import { quoteOf } from '../../lib/model/order.ts';
import { defaultSettings, FEATURES } from '../../lib/model/tenant.ts';
import { addDays } from '../../lib/platform/calendar.ts';
import { choreDue } from '../../lib/rules/accounts/agenda.ts';
import { checkInvariants } from '../../lib/rules/accounts/invariants.ts';
import { placeOrder } from '../../lib/rules/payments/place-order.ts';
import { settleAttempt } from '../../lib/rules/payments/settle.ts';
import { purchase } from '../../lib/rules/subscriptions/purchase.ts';

const MONTH = { type: 'MONTHS', value: 1 };

/**
 * One member with a card that always works, run through the rules alone: no table, no server, no Stripe.
 * Amounts are in minor units. `charges` has what each attempt asked Stripe for.
 */
export function onPaper({ today = '2027-04-01', settings = {} } = {}) {
  const tenant = { ...defaultSettings, features: [...FEATURES], stripeAccountId: 'acct_1', ...settings };
  const plans = new Map();
  const stripeCustomer = {
    account: 'acct_1',
    id: 'cus_1',
    defaultCardId: null,
    card: { id: 'pm_1', brand: 'visa', last4: '4242', blocked: false },
  };
  const member = { ...newMember('mem_00000000_1', { firstName: 'Sample', lastName: 'Member' }, ''), stripeCustomer };
  const facts = () => ({ tenant, plans, today: paper.today, now: `${paper.today}T10:00:00.000Z`, actor: SYSTEM });

  function commit(account) {
    checkInvariants(account);
    paper.events.push(...account.events.map((event) => ({ on: paper.today, ...event })));
    const records = account.records.map((record) => ({ ...record, version: 1 }));
    paper.account = { member: { ...account.member, version: account.member.version + 1 }, records, events: [] };
    const attempt = recordsOf(paper.account, 'attempt').find(isUnresolved);
    if (!attempt) return;
    paper.charges.push(attempt.request.params.amount);
    commit(
      settleAttempt(
        paper.account,
        attempt.id,
        { type: 'PAID', paymentIntentId: attempt.id, at: facts().now, savedCard: null },
        facts(),
      ),
    );
  }

  const paper = {
    today,
    account: { member, records: [], events: [] },
    events: [],
    charges: [],
    facts,
    membership: () => latestMembership(paper.account),
    invoices: () => recordsOf(paper.account, 'invoice'),
    plan(fields = {}) {
      const id = `plan_${plans.size}`;
      const plan = {
        id,
        name: id,
        type: 'SUBSCRIPTION',
        status: 'ACTIVE',
        isPublic: true,
        family: null,
        duration: MONTH,
        price: 3000,
        currency: 'USD',
        taxInclusion: false,
        discountPrice: null,
        automaticDiscountPercentage: null,
        automaticDiscountWhen: 'ALWAYS',
        trialDays: 0,
        autoRenew: true,
        gracePeriodDays: null,
        prorationEnabled: true,
        maxFreezeDays: 30,
        classCredits: null,
        ...fields,
      };
      return plans.set(id, plan).get(id);
    },
    /** Places the order that a paying call's rule makes, and answers with its quote. */
    pay(rule, payer = {}) {
      const { payment = 'CARD', promo = null } = payer;
      const order = rule(paper.account, { payment, promo, asStaff: true }, facts());
      commit(placeOrder(order, payment, {}, facts()).account);
      return quoteOf(order);
    },
    buy: (plan, payer) => paper.pay((account, ...rest) => purchase(account, plan, {}, ...rest), payer),
    act: (rule) => commit(rule(paper.account, recordOf(paper.account, paper.membership().id), facts())),
    /** Runs each day's chores on the way, or with `skip` only the last day's. */
    moveTo(day, { skip = false } = {}) {
      while (paper.today < day) {
        paper.today = skip ? day : addDays(paper.today, 1);
        for (let chore = choreDue(paper.account, facts()); chore; chore = choreDue(paper.account, facts()))
          commit(chore.run(paper.account));
      }
    },
    daysOf: (type) => paper.events.filter((event) => event.type === type).map(({ on }) => on),
  };
  return paper;
}

export const amounts = ({ lines }) => lines.map(({ kind, amount }) => [kind, amount]);
