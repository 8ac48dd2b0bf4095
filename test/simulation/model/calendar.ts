import { addDays, dayOf, daysBetween, later } from './days.ts';
import { bindingFrom, Membership } from './membership.ts';
import { cycleOf, endOf, isBillingDay, runsFrom, wholeRun } from './periods.ts';
import { cents, isStripes, linesOf } from './sums.ts';

// A second account of the calendar, which shares no code with the product. It replays a member's events and works out
// for itself what each payment should have bought. It notes that on the event, for the model of money and the checks:
// `bought` has the plan, its runs of days and the joining fee that was due, and `passed` a period that went by unpaid.
// For the model of families, `left` is the membership as the event left it, and `cardAt` where the member's own card is.

/** Stripe's periods begin at an instant, so their dates follow the time zone. */
function redate(model, end) {
  if (model.stripeDated && end && Math.abs(daysBetween(model.end, end)) === 1) model.last = { ...model.last, end };
}

/** What is due of a plan's joining fee, which is then settled. */
function settleFee(model, plan) {
  const [whole, settled] = [cents(plan.joiningFee ?? 0), model.feeSettled];
  model.feeSettled = Math.max(whole, settled);
  return { whole, settled, since: model.joinedAt };
}

/** Adds the period that these runs make up. `contract` is there if one starts with it, and has what it `keeps`. */
function grant(model, event, { plan, runs, keepsAnchor, contract }, report) {
  const [{ from: start }] = runs;
  const claimed = event.data.periodEnd;
  model.anchorFromStripe = model.stripeDated || (model.anchorFromStripe && keepsAnchor);
  const near = model.anchorFromStripe && Math.abs(daysBetween(endOf(runs), claimed)) <= 3;
  const end = near ? claimed : endOf(runs);
  if (end !== claimed) report(`a period from ${start} should end on ${end}, not ${claimed}`);
  model.begin({
    plan,
    end,
    boughtAt: event.at,
    anchor: plan.billingDay ? dayOf(end) : keepsAnchor ? model.last.anchor : dayOf(start),
  });
  if (contract && !contract.waived) model.last.binding = bindingFrom(start, model.last, contract.keeps);
  const fee = contract && settleFee(model, plan);
  event.bought = { plan, runs: near && !plan.billingDay ? [wholeRun(start, end)] : runs, fee };
}

/** The period that follows the last. A plan is kept as it was bought, until the member lapses or moves to another. */
function nextPeriod(model, offered, { start = model.end, lapsed = false, restarts = false }) {
  const { plan: old, trial, binding, anchor } = model.last;
  const plan = offered.id === old.id && !lapsed ? old : offered;
  const joins = trial || lapsed || plan !== old;
  const keepsAnchor = !restarts && cycleOf(plan) === cycleOf(old);
  // Stripe's 1st can be the last day of a month in the club's zone, so its periods count from their own start.
  const anchored = keepsAnchor && !model.stripeDated && !model.anchorFromStripe;
  const runs = runsFrom(start, plan, { joins, anchor: anchored ? anchor : undefined });
  return { plan, runs, keepsAnchor, contract: joins && { keeps: lapsed ? undefined : binding } };
}

function renewed(model, event, { invoices, report }) {
  const { periodStart: start, planId, invoiceId, afterLapse, automatic } = event.data;
  const { club } = invoices.get(invoiceId);
  redate(model, start);
  if (start < model.end) report(`each period is charged at most once: ${start} was already paid through ${model.end}`);
  if (start > model.end && (!afterLapse || model.held))
    report(`every period due is billed: nothing covers ${model.end} to ${start}`);
  const inGrace = start <= addDays(model.end, club.gracePeriodDays);
  if (afterLapse && inGrace && model.last.plan.billingDay)
    report(`renewing in grace adds a period from ${model.end}, not from ${start}`);
  // Paying for a period beyond the notice takes the notice back.
  if (!model.held) Object.assign(model, { noticeEnd: '', switchedOff: false });
  const lapsed = !inGrace && !automatic;
  if (lapsed) Object.assign(model, { feeSettled: 0, joinedAt: Date.parse(invoices.get(invoiceId).at) });

  const period = nextPeriod(model, club.plans[planId], { start, lapsed, restarts: afterLapse });
  // A debt that is paid late buys the days that it was priced for.
  if (automatic && afterLapse && period.plan.billingDay) {
    const late = daysBetween(model.end, start);
    period.runs = nextPeriod(model, period.plan, {}).runs.map((run) => ({ ...run, from: addDays(run.from, late) }));
  }
  if (period.contract && !inGrace) period.contract = {};
  // Someone who left while the charge was under way is held to no more than its period.
  if (period.contract && automatic && model.cancelling && !model.held) period.contract = { waived: true };
  model.unpaid = null;
  grant(model, event, period, report);
}

/** The period that was invoiced is over, and nobody has paid for it. */
function passUnpaid(model, event, { invoices, report }) {
  const { invoiceId, planId } = model.unpaid;
  const issued = invoices.get(invoiceId);
  const period = nextPeriod(model, issued.club.plans[planId], {});
  event.passed = { subscriptionId: model.id, start: model.end, end: endOf(period.runs), invoiceId, ...period };
  if (!model.held) report(`only committed periods stay owed: ${invoiceId} is not for one`);
  if (event.today < event.passed.end) report(`a period is invoiced on its day: not so after ${invoiceId}`);
  grant(model, { data: { periodEnd: event.passed.end } }, period, report);
  model.last.unpaid = true;
  model.unpaid = null;
}

function planChanged(model, event, { invoices, report }) {
  const { planId, effectiveDate, periodEnd, proration, invoiceId } = event.data;
  const { club, today } = invoices.get(invoiceId) ?? event;
  const plan = club.plans[planId];
  redate(model, periodEnd);
  if (!proration) {
    if (model.last.plan.id !== planId) model.last = { ...model.last, plan };
    return;
  }
  const running = [model.last, ...(model.earlier?.end > today ? [model.earlier] : [])];
  const newCycle =
    running.some((period) => cycleOf(period.plan) !== cycleOf(plan)) ||
    (plan.billingDay && !isBillingDay(model.end, plan)) ||
    (model.stripeBills && periodEnd !== model.end);
  if (newCycle) {
    const runs = runsFrom(effectiveDate, plan, { joins: true });
    grant(model, event, { plan, runs, contract: { keeps: model.last.binding } }, report);
    model.earlier = null;
    return;
  }
  if (periodEnd !== model.end) report(`a change of plan keeps the date: ${model.end} became ${periodEnd}`);
  // A commitment counts from the first day that is paid for.
  const from = later(today, model.notBefore, model.earlier?.trial ? model.earlier.end : '');
  model.changePeriods((old) => {
    const period = { ...old, plan };
    return old.trial ? period : { ...period, binding: bindingFrom(from, period, old.binding) };
  });
  event.bought = { plan, runs: null, fee: settleFee(model, plan) };
}

function datesEdited(model, { data: { from, to }, today }) {
  const [start, end] = to;
  const before = model.last;
  const { anchor } = before;
  if (start !== from[0]) model.notBefore = start;
  if (end !== from[1]) model.expired = end < today && !model.cancelling;
  // An edit of the end that is put back returns to the anchor that was bought.
  if (model.unedited?.edited !== model.end) model.unedited = { end: model.end, anchor };
  if (end !== model.end)
    model.last = { ...model.last, end, anchor: end === model.unedited.end ? model.unedited.anchor : dayOf(end) };
  model.unedited.edited = end;
  model.moveCommitment(before, [from[0], start]);
  if (model.earlier?.end <= start || model.earlier?.end >= end) model.earlier = null;
}

/** Within grace a member has not left, and does not join again. */
function purchaseBegun(model, { data, club, today, at }, { latest }) {
  const plan = club.plans[data.planId];
  const stays = latest && !latest.cancelled && today <= addDays(latest.end, club.gracePeriodDays);
  const samePlan = stays && latest.last.plan.id === plan.id && !latest.last.trial;
  model.feeSettled = stays ? Math.max(latest.feeSettled, samePlan ? cents(plan.joiningFee ?? 0) : 0) : 0;
  Object.assign(model, { joinedAt: stays ? latest.joinedAt : Date.parse(at), chosen: { plan, today } });
}

function started(model, event, { report }) {
  const { plan, today } = model.chosen;
  const { periodStart } = event.data;
  // An applicant pays no more than they were told, so a rollover that would add to the price must have applied then.
  const mayRollOver =
    !model.applied || plan.firstPeriod === 'FULL' || runsFrom(today, plan, { joins: true }).length > 1;
  grant(model, event, { plan, runs: runsFrom(periodStart, plan, { joins: true, mayRollOver }), contract: {} }, report);
  model.expired = model.end < event.today && event.actor.type === 'STAFF';
  model.notBefore = periodStart > event.today && event.actor.type === 'STAFF' ? periodStart : '';
}

/** A renewal that is billed late has the tax of its first day, if that was less. */
function taxAsOnItsDay(model, event, { gym, report }) {
  const { club, data, at } = event;
  const then = gym
    .settingsAfter(addDays(model.end, -1), Date.parse(at))
    .find((settings) => settings.since >= model.boughtUnder.since);
  event.club = { ...club, taxRatePercent: Math.min(club.taxRatePercent, then.taxRatePercent) };
  if (club.plans[model.invoicedPlan].taxInclusion) return;
  const tax = linesOf(data, 'TAX');
  const due = ((data.total.minor - linesOf(data, 'BALANCE') - tax) * event.club.taxRatePercent) / 100;
  if (Math.abs(tax - due) > 1) report(`a renewal has the tax of its day: ${data.invoiceId} has ${tax}, not ${due}`);
}

const owes = (model, { data }) => {
  if (!model.arrears.has(data.invoiceId)) model.unpaid ??= { invoiceId: data.invoiceId, planId: model.invoicedPlan };
};

const STEPS = {
  PURCHASE_BEGUN: purchaseBegun,
  APPLICATION_SUBMITTED: (model) => Object.assign(model, { applied: true }),
  STRIPE_SUBSCRIPTION_LINKED: (model, _, { gym }) =>
    Object.assign(model, { stripeBills: true, stripeDated: gym.leftUtc() }),
  BILLING_TAKEN_OVER(model, { data }) {
    redate(model, data.billsFrom);
    Object.assign(model, { stripeBills: false, stripeDated: false });
  },
  MEMBERSHIP_IMPORTED(model, { data: { start, end, planId, status }, club, at }) {
    const plan = club.plans[planId];
    model.begin({ plan, end, anchor: dayOf(end), boughtAt: at });
    model.expired = status === 'EXPIRED';
    Object.assign(model, { notBefore: start, autoRenew: plan.autoRenew, feeSettled: cents(plan.joiningFee ?? 0) });
  },
  TRIAL_STARTED: (model, { data: { trialEnd, planId }, club, at }) =>
    model.begin({ plan: club.plans[planId], end: trialEnd, anchor: dayOf(trialEnd), boughtAt: at, trial: true }),
  SUBSCRIPTION_STARTED: started,
  SUBSCRIPTION_RENEWED: renewed,
  INVOICE_ISSUED(model, event, tools) {
    if (linesOf(event.data, 'PLAN') === 0 || isStripes(event.data.invoiceId)) return;
    if (model.unpaid) passUnpaid(model, event, tools);
    model.invoicedPlan = tools.planInvoiced(event.data.invoiceId);
    if (tools.fellDue(event.data.invoiceId)) taxAsOnItsDay(model, event, tools);
  },
  INVOICE_VOIDED(model, { data }) {
    if (model.unpaid?.invoiceId === data.invoiceId) model.unpaid = null;
  },
  RENEWAL_OWED: owes,
  RENEWAL_DECLINED: owes,
  RENEWAL_FAILED: owes,
  PLAN_CHANGED: planChanged,
  DATES_EDITED: datesEdited,
  PERIOD_REMOVED: (model, { data }) =>
    Object.assign(model, { last: { ...model.earlier, end: data.periodStart }, earlier: null }),
  FREEZE_PLANNED: (model, { data }) =>
    Object.assign(model, { plannedFreeze: { from: data.startsOn, resumeOn: data.resumeOn } }),
  FREEZE_WITHDRAWN: (model) => Object.assign(model, { plannedFreeze: null }),
  SUBSCRIPTION_FROZEN: (model, { data: { from, resumeOn } }) =>
    Object.assign(model, { freeze: { from, resumeOn }, plannedFreeze: null }),
  SUBSCRIPTION_RESUMED(model, event) {
    const { on, goesOn } = event.data;
    event.keepsDates = Boolean(model.last.plan.billingDay);
    if (goesOn) model.plannedFreeze = { from: on, resumeOn: model.freeze.resumeOn };
    model.resume(on);
  },
  AUTO_RENEW_SWITCHED(model, { data: { enabled }, actor, today }) {
    model.switchedOff = !enabled && actor.type === 'MEMBER';
    if (model.last) model.noteNotice(today);
  },
  CANCELLATION_SCHEDULED(model, { today }, { sameCommitAs }) {
    model.cancelling ||= !sameCommitAs('AUTO_RENEW_SWITCHED');
    model.noteNotice(today);
  },
  CANCELLATION_UNDONE: (model, { today }) => Object.assign(model, { cancelling: false }).noteNotice(today),
  SUBSCRIPTION_EXPIRED: (model) => Object.assign(model, { expired: true, plannedFreeze: null }),
  SUBSCRIPTION_CANCELLED: (model, { data }) =>
    Object.assign(model, { cancelled: true, cutShort: data.cause !== 'PERIOD_END', plannedFreeze: null }),
};

/** After these the saved way to pay is not used again. */
const FINAL = [
  'stolen_card',
  'account_closed',
  'debit_not_authorized',
  'payment_intent_payment_attempt_failed',
  'payment_intent_mandate_invalid',
];

/** Answers with each membership's model. The `watchers` see an event before it has changed anything. */
export function modelMemberships({ subscription, invoice }, events, watchers, given) {
  const models = new Map(
    subscription
      .filter(({ planType }) => planType === 'SUBSCRIPTION')
      .map(({ id }) => [id, Object.assign(new Membership(), { id, arrears: new Set() })]),
  );
  // An invoice's events do not say which subscription and plan it is for.
  const stored = new Map(invoice.map((one) => [one.id, one]));
  /** `cardAt` is the Stripe account that has the member's card. */
  const tools = { ...given, invoices: new Map(), latest: null, cardAt: null };
  tools.planInvoiced = (id) => stored.get(id).grant.terms.planId;
  tools.fellDue = (id) => stored.get(id).grant.due;
  let customerAt = null;

  for (const [n, event] of events.entries()) {
    const { type, data, club } = event;
    if (type === 'STRIPE_CUSTOMER_LINKED') customerAt = club.stripeAccountId;
    if (type === 'STRIPE_CUSTOMER_LINKED' || type === 'STRIPE_CUSTOMER_UNLINKED') tools.cardAt = null;
    if (type === 'CARD_CHANGED') tools.cardAt = customerAt;
    event.endsCard =
      type === 'MANDATE_ENDED' ||
      data.advice === 'NEW_CARD' ||
      (type === 'PAYMENT_DECLINED' && FINAL.includes(data.code));
    if (event.endsCard) tools.cardAt = null;
    event.cardAt = tools.cardAt;
    if (type === 'INVOICE_ISSUED') tools.invoices.set(data.invoiceId, event);
    if (data.changes?.status?.to === 'ARCHIVED') tools.latest?.letGo();

    const model = models.get(data.subscriptionId ?? stored.get(data.invoiceId)?.subscriptionId);
    if (!model) continue;
    model.boughtUnder ??= club;
    tools.sameCommitAs = (other) => events[n - 1].type === other && events[n - 1].id.startsWith(event.id.slice(0, -2));
    if (type === 'SUBSCRIPTION_CANCELLED' && data.cause === 'PERIOD_END' && model.unpaid)
      passUnpaid(model, event, tools);
    for (const watcher of watchers) watcher[type]?.(model, event, tools);
    STEPS[type]?.(model, event, tools);
    if (event.passed) model.arrears.add(event.passed.invoiceId);
    const over = model.cancelled || model.expired;
    event.left = { id: model.id, plan: model.last?.plan, end: model.end, over, pastDue: Boolean(model.unpaid) };
    model.autoRenew = data.autoRenew ?? data.enabled ?? model.autoRenew;
    if (model.last && /^(SUBSCRIPTION_STARTED|TRIAL_STARTED|MEMBERSHIP_IMPORTED)$/.test(type)) tools.latest = model;
  }
  for (const { id, periods } of subscription) if (models.get(id)?.last) redate(models.get(id), periods.at(-1)?.end);
  return models;
}

export const renewsByItself = ({ autoRenew, cardAt }, club) =>
  autoRenew && cardAt === club.stripeAccountId && club.features.includes('AUTOMATED_BILLING');
