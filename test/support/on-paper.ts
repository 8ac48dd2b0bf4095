import { latestMembership, recordOf, recordsOf } from '../../lib/model/account.ts';
import { SYSTEM } from '../../lib/model/actor.ts';
import { isUnresolved } from '../../lib/model/attempt.ts';
import { NO_CONTRACT } from '../../lib/model/contract.ts';
import { schemeOf } from '../../lib/model/debit.ts';
import { newMember } from '../../lib/model/member.ts';
import { quoteOf } from '../../lib/model/order.ts';
import { defaultSettings, editedTenant, FEATURES } from '../../lib/model/tenant.ts';
import { addDays, dayOfMonth } from '../../lib/platform/calendar.ts';
import { catchUpWithCalendar, choreDue } from '../../lib/rules/accounts/agenda.ts';
import { checkInvariants } from '../../lib/rules/accounts/invariants.ts';
import { approveRequest } from '../../lib/rules/cancellation-requests/approve-request.ts';
import { fileRequest } from '../../lib/rules/cancellation-requests/decide-request.ts';
import { checkConservation } from '../../lib/rules/ledger/conservation.ts';
import { statementOf } from '../../lib/rules/ledger/statement.ts';
import { editDates } from '../../lib/rules/members/edit-dates.ts';
import { filingOf } from '../../lib/rules/members/standing.ts';
import { saveCard } from '../../lib/rules/payments/cards.ts';
import { placeOrder } from '../../lib/rules/payments/place-order.ts';
import { settleAttempt } from '../../lib/rules/payments/settle.ts';
import { changePlan } from '../../lib/rules/plan-changes/change-plan.ts';
import { rankedOf } from '../../lib/rules/prices/family-discount.ts';
import { refundInvoice } from '../../lib/rules/refunds/refund-invoice.ts';
import { settleRefund } from '../../lib/rules/refunds/settle-refund.ts';
import { noteDispute } from '../../lib/rules/refunds/stripe-returns.ts';
import { renewByHand } from '../../lib/rules/renewals/renew-by-hand.ts';
import { accessOf } from '../../lib/rules/subscriptions/access.ts';
import { carryOver } from '../../lib/rules/subscriptions/carry-over.ts';
import { purchase } from '../../lib/rules/subscriptions/purchase.ts';
import { fromFormat1 } from '../../lib/rules/upgrades/format-1.ts';
import { openLedgers } from '../../lib/rules/upgrades/open-ledgers.ts';

export const MONTH = { type: 'MONTHS', value: 1 };
export const YEAR = { type: 'MONTHS', value: 12 };

export const MANDATE = { id: 'pm_bank', brand: 'us_bank_account', last4: '6789' };
const CARD = { id: 'pm_1', brand: 'visa', last4: '4242' };

/**
 * One member with a card that works until `declines` is set, run through the rules alone: no table, no server, no Stripe.
 * Amounts are in minor units. With `beside`, it is another member of the same club, on the same day.
 * `charges` has what each attempt asked Stripe for. With a mandate for its `card`, a debit is on its way until it is told to `clear` or `fail`.
 */
export function onPaper({ today = '2027-04-01', settings = {}, hasCard = true, card = CARD, beside = null } = {}) {
  const tenant = { ...defaultSettings, features: [...FEATURES], stripeAccountId: 'acct_1', ...settings };
  const club = beside?.club ?? { tenant, today, plans: new Map(), papers: [] };
  const { plans, papers } = club;
  const byId = (docs) => new Map(docs.map((doc) => [doc.id, doc]));
  const stripeCustomer = {
    account: 'acct_1',
    id: 'cus_1',
    defaultCardId: null,
    card: hasCard ? { ...card, blocked: false } : null,
  };
  const member = {
    ...newMember(`mem_00000000_${papers.length + 1}`, { firstName: 'Sample', lastName: 'Member' }, ''),
    stripeCustomer,
  };
  const facts = () => ({
    tenant: club.tenant,
    plans,
    kin: {
      members: byId(papers.map(({ account }) => account.member)),
      subscriptions: byId(papers.flatMap(({ account }) => recordsOf(account, 'subscription'))),
    },
    today: paper.today,
    now: `${paper.today}T${paper.time}:00.000Z`,
    actor: SYSTEM,
  });

  /** As a real commit checks it. A charge or refund then gets its answer at once, and a page waits for `finishPage`. */
  function commit(account) {
    checkInvariants(account);
    checkConservation(paper.account, account);
    paper.events.push(...account.events.map((event) => ({ on: paper.today, ...event })));
    const records = account.records.map((record) => (record.version ? record : { ...record, version: 1 }));
    const derived = papers.length > 1 && { ranked: rankedOf(account), filing: filingOf(account, facts()) };
    paper.account = {
      member: { ...account.member, ...derived, version: account.member.version + 1 },
      records,
      events: [],
    };
    for (const other of papers) {
      const member = account.tied?.find(({ id }) => id === other.account.member.id);
      if (member) other.account = { ...other.account, member };
    }

    const attempt = recordsOf(paper.account, 'attempt').find(
      (one) => isUnresolved(one) && one.request.method === 'CARD',
    );
    const declined = { type: 'DECLINED', code: 'insufficient_funds', advice: 'TRY_LATER' };
    if (attempt) return paper.declines ? settle(attempt, declined) : collect(attempt, attempt.request.params.amount);
    const refund = recordsOf(paper.account, 'refund').find(({ state }) => state.status === 'UNKNOWN');
    if (refund) commit(settleRefund(paper.account, refund.id, { type: 'MADE', stripeId: refund.id }, facts()));
  }

  const settle = ({ id }, outcome) => commit(settleAttempt(paper.account, id, outcome, facts()));

  function collect(attempt, amount, savedCard = null) {
    paper.charges.push(amount);
    const type = schemeOf(attempt.request.card ?? savedCard) ? 'ACCEPTED' : 'PAID';
    settle(attempt, { type, paymentIntentId: attempt.id, at: facts().now, savedCard });
  }

  /** The account as a change finds it: with what the calendar has decided written down. */
  function current() {
    const caughtUp = catchUpWithCalendar(paper.account, facts());
    if (caughtUp !== paper.account) commit(caughtUp);
    return paper.account;
  }

  const hear = ({ id }, outcome) => paper.apply((account, facts) => settleAttempt(account, id, outcome, facts));

  const paper = {
    club,
    get today() {
      return club.today;
    },
    set today(day) {
      club.today = day;
    },
    time: '10:00',
    declines: false,
    account: { member, records: [], events: [] },
    events: [],
    charges: [],
    facts,
    membership: () => latestMembership(paper.account),
    invoices: () => recordsOf(paper.account, 'invoice'),
    plan(fields = {}) {
      const id = `plan_${plans.size}`;
      const plan = {
        ...NO_CONTRACT,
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
        seats: null,
        classCredits: null,
        maxBookingsPerDay: null,
        maxBookingsPerWeek: null,
        ...fields,
      };
      return plans.set(id, plan).get(id);
    },
    /** Places the order that a paying call's rule makes, and answers with its quote. */
    pay(rule, payer = {}) {
      const { payment = 'CARD' } = payer;
      const order = rule(current(), { promo: null, asStaff: true, ...payer, payment }, facts());
      commit(placeOrder(order, payment, { successUrl: '', cancelUrl: '' }, facts()).account);
      return quoteOf(order);
    },
    buy: (plan, payer, choices = {}) =>
      paper.pay((account, ...rest) => purchase(account, plan, choices, ...rest), payer),
    change: (plan, payer, kind = 'ANY') =>
      paper.pay((account, ...rest) => changePlan(account, plan, kind, ...rest), payer),
    renew: (payer, plan = null) => paper.pay((account, ...rest) => renewByHand(account, plan, ...rest), payer),
    /** Pays on the open Checkout page, or saves a card there. */
    finishPage() {
      const attempt = recordsOf(paper.account, 'attempt').find(isUnresolved);
      const [item] = attempt.request.params.line_items ?? [];
      if (item) collect(attempt, item.price_data.unit_amount, CARD);
      else settle(attempt, { type: 'CARD_SAVED', at: facts().now, savedCard: CARD });
    },
    /** Those with that status, oldest first. */
    debits: (status = 'CLEARING') =>
      recordsOf(paper.account, 'attempt').filter(
        (one) => one.debit && one.state.status === status && !one.state.returned,
      ),
    clear: (debit = paper.debits()[0]) =>
      hear(debit, { type: 'PAID', paymentIntentId: debit.id, at: debit.startedAt, savedCard: null }),
    fail: (code, debit = paper.debits()[0]) => hear(debit, { type: 'DECLINED', code, advice: 'TRY_LATER' }),
    bankReturns: (code, debit = paper.debits('SUCCEEDED')[0]) => hear(debit, { type: 'RETURNED', code }),
    saveCard: (way = CARD) => paper.apply((account) => saveCard(account, way, { savedAtCheckout: false })),
    /** Applies a rule that needs no subscription. */
    apply: (rule) => commit(rule(current(), facts())),
    act: (rule) => commit(rule(current(), paper.membership(), facts())),
    refund: ({ id }, amount) =>
      paper.apply((account, facts) => refundInvoice(account, recordOf(account, id), amount, null, facts)),
    dispute({ id }, status) {
      const { state, total, currency } = recordOf(paper.account, id);
      // Winning is final, so what follows is another dispute.
      const won = paper.events.filter(
        ({ type, data }) => type === 'PAYMENT_DISPUTED' && data.invoiceId === id && data.status === 'WON',
      );
      const dispute = {
        id: `dp_${id}${won.length || ''}`,
        amount: { minor: total, currency },
        status,
        reason: 'general',
      };
      paper.apply((account, facts) => noteDispute(account, { invoiceId: id, charge: state.payment }, dispute, facts));
    },
    askToLeave: (subscription = paper.membership()) =>
      paper.apply((account, facts) =>
        fileRequest(account, recordOf(account, subscription.id), { reason: null, refundRequested: true }, facts),
      ),
    /** Approves the request that is waiting, or else a new one, and answers with the refund. */
    approve(choice) {
      const pending = () => recordsOf(paper.account, 'request').find(({ state }) => state.status === 'PENDING');
      if (!pending()) paper.askToLeave();
      const request = pending();
      paper.apply((account, facts) => approveRequest(account, request, choice, facts));
      return recordOf(paper.account, request.id).state.refund?.minor ?? 0;
    },
    editDates: (dates) => paper.apply((account, facts) => editDates(account, dates, facts)),
    /** These two then do what is due, as the stream would have them do. */
    editPlan(plan, fields) {
      Object.assign(plan, fields);
      paper.doChores();
    },
    editSettings(changes) {
      club.tenant = editedTenant(club.tenant, changes, facts().now);
      paper.doChores();
    },
    /** Imports a membership that is paid through `end`. */
    carryOver(plan, { start, end, paid = plan.price }) {
      const membership = {
        status: null,
        autoRenew: true,
        start,
        end,
        anchorDay: dayOfMonth(end),
        memberSince: start,
        paid,
      };
      paper.apply((account, facts) => carryOver(account, membership, plan, facts));
    },
    /** Opens an account as the first release's rules left it. */
    openOld({ plans: held, member, records, events }) {
      for (const plan of held) plans.set(plan.id, plan);
      const before = { member: fromFormat1(member), records: records.map(fromFormat1), events: [] };
      const [subscriptions, invoices, refunds] = ['subscription', 'invoice', 'refund'].map((kind) =>
        recordsOf(before, kind),
      );
      paper.account = openLedgers(before, { subscriptions, invoices, refunds, events }, facts());
      commit(paper.account);
    },
    ledger: () => statementOf(paper.account, paper.today)[0],
    access: () => accessOf(paper.account.member, paper.membership(), facts()),
    openTasks: () =>
      recordsOf(paper.account, 'task')
        .filter(({ completedAt }) => !completedAt)
        .map(({ taskKind }) => taskKind),
    doChores() {
      for (let chore = choreDue(current(), facts()); chore; chore = choreDue(current(), facts()))
        commit(chore.run(paper.account));
    },
    /** Runs each day's chores on the way, or with `skip` only the last day's. */
    moveTo(day, { skip = false } = {}) {
      while (paper.today < day) {
        paper.today = skip ? day : addDays(paper.today, 1);
        for (const each of papers) each.doChores();
      }
    },
    daysOf: (type) => paper.events.filter((event) => event.type === type).map(({ on }) => on),
  };
  papers.push(paper);
  return paper;
}

export const amounts = ({ lines }) => lines.map(({ kind, amount }) => [kind, amount]);
