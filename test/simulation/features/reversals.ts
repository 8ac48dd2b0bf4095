import { addDays, daysBetween, earlier, later } from '../model/days.ts';
import { OPENING, ROUNDING } from '../model/money.ts';

// What a failed or returned debit does to a membership. `reversed` is one map for all of a member's memberships, of the
// invoices that are owed again. `out` has the first day without access, and the invoice whose grace gave it.

const owedBy = (tools) => Object.assign(tools, { reversed: tools.reversed ?? new Map() }).reversed;

/** Someone who is out stays out, and a renewal that is unpaid comes first. */
function reckon(model, { today, club }, { invoices }) {
  if (model.out?.from <= today || model.reversed.has(model.out?.invoiceId) || (model.unpaid && !model.out)) return;
  const numberOf = (id) => invoices.get(id).data.number;
  const [invoiceId] = [...model.reversed.keys()].toSorted((a, b) => numberOf(a) - numberOf(b));
  const { on, hasGrace } = model.reversed.get(invoiceId);
  const from = later(today, hasGrace ? addDays(on, club.gracePeriodDays + 1) : on);
  model.out = { invoiceId, from, withFreeze: model.out?.withFreeze || Boolean(model.freeze ?? model.plannedFreeze) };
}

function answerFor(model, event, tools) {
  if (owedBy(tools).size === 0) return;
  model.reversed = tools.reversed;
  for (const invoiceId of tools.reversed.keys()) model.arrears.add(invoiceId);
  reckon(model, event, tools);
}

const inherit = (model, event, tools) => model.stripeBills || answerFor(model, event, tools);

/** The first day kept out that was paid for, and that no contract holds the member to. */
function firstLost(model, { from }) {
  const day = later(from, model.notBefore, model.earlier?.trial ? model.earlier.end : '');
  const { heldUntil, end } = model;
  if (model.last.trial) return end;
  return day < heldUntil ? ([model.earlier?.end, end].find((one) => one >= heldUntil) ?? end) : day;
}

const hasLost = (model, today) =>
  model.out && !model.out.withFreeze && firstLost(model, model.out) < earlier(today, model.end);

function settled(own, event, tools) {
  const { data, today } = event;
  if (!tools.reversed?.delete(data.invoiceId)) return;
  const model = tools.latest?.out ? tools.latest : own;
  // Staff can revive what has expired.
  if (model.expired && tools.reversed.size === 0) Object.assign(model, { out: null, inDebt: false });
  if (!model.out || model.cancelled || model.expired) return;
  if (tools.reversed.size > 0) return reckon(model, event, tools);
  if (model.out.from <= today && today > model.end && !model.out.withFreeze) model.backOn = today;
  Object.assign(model, {
    isOwedDays: model.inDebt && hasLost(model, today),
    inDebt: false,
    wasOut: model.out,
    out: null,
  });
}

/** How a freeze that was waiting shares the days is left to the tests of the rules. */
function checkDays(model, { id, today, data: { from, days, credit } }, { gym, report }) {
  const out = model.out ?? model.wasOut;
  if (!out) return report(`only days without access are given back: ${id} gave ${days}`);
  // An ending shuts the door, whatever grace is left.
  const first = out.withFreeze ? from : firstLost(model, { from: earlier(out.from, today) });
  const ends = credit ? [earlier(today, model.end), model.end] : [today];
  const fits = ends.some((end) => (out.withFreeze ? days <= daysBetween(from, end) : days === daysBetween(from, end)));
  if (Math.abs(daysBetween(first, from)) > (gym.leftUtc() ? 1 : 0) || !fits)
    report(`days without access are given back: ${id} gave ${days} from ${from}, and they began on ${first}`);
}

export const membershipEvents = {
  DEBIT_REVERSED(model, event, tools) {
    const { data, today } = event;
    owedBy(tools).set(data.invoiceId, { on: today, hasGrace: data.returned || data.invoiceId !== model.firstInvoice });
    answerFor(model, event, tools);
    if (tools.latest === model) return;
    inherit(tools.latest, event, tools);
    if (!tools.latest.cancelled && !tools.latest.expired) tools.count('returns from a former membership', event.id);
  },
  PURCHASE_BEGUN(_, { id }, { reversed, report }) {
    if (reversed?.size > 0) report(`nobody joins again while they owe a reversed debit: ${id} did`);
  },
  SUBSCRIPTION_STARTED: inherit,
  TRIAL_STARTED: inherit,
  MEMBERSHIP_IMPORTED: inherit,
  BILLING_TAKEN_OVER: answerFor,
  RENEWAL_FAILED(model, { data, today }) {
    model.inDebt = true;
    if (data.reversed) model.out.from = earlier(model.out.from, today);
  },
  INVOICE_PAID(model, event, tools) {
    if (!model.last || model.last.trial) model.firstInvoice ??= event.data.invoiceId;
    settled(model, event, tools);
  },
  INVOICE_VOIDED: settled,
  INVOICE_ISSUED(model, { data, actor }, { report }) {
    // A committed period goes on falling due where a renewal went unpaid before the debit was reversed.
    if (model.reversed?.size > 0 && !(model.unpaid && actor.type === 'SYSTEM'))
      report(`nothing more is billed until a reversed debit is paid: ${data.invoiceId} was`);
  },
  DAYS_GIVEN_BACK(model, event, tools) {
    const { from, days, credit } = event.data;
    checkDays(model, event, tools);
    Object.assign(model, { isOwedDays: false, out: null, wasOut: null });
    tools.count(credit ? 'days kept out and credited' : 'days kept out and added', event.id);
    if (credit) return;
    if (model.last.plan.billingDay) tools.report(`fixed dates stay: ${event.id} moved them`);
    const over = model.earlier?.end <= from && { earlier: model.earlier };
    Object.assign(model, { freeze: { from }, backOn: null }).resume(addDays(from, days));
    Object.assign(model, over);
  },
  SUBSCRIPTION_RENEWED(model, event, tools) {
    const { backOn } = model;
    const { periodStart } = event.data;
    Object.assign(model, { backOn: null, out: null, inDebt: false });
    if (model.reversed?.size > 0) reckon(Object.assign(model, { unpaid: null }), event, tools);
    if (!backOn || model.held || model.last.plan.billingDay) return;
    if (periodStart < addDays(backOn, -1))
      tools.report(`days that a debtor was kept out are not billed: ${event.id} is from ${periodStart}`);
    tools.count('restarts after a reversed debit', event.id);
  },
  SUBSCRIPTION_CANCELLED(model, { today }) {
    model.isOwedDays ||= hasLost(model, today);
  },
};

export const moneyEvents = {
  DAYS_GIVEN_BACK(money, { id, data: { subscriptionId, from, days, credit } }, { report }) {
    const bought = money.daysOf(subscriptionId);
    const until = addDays(from, days);
    if (bought.periods.length === 0) return;
    if (!credit) return Object.assign(bought, { stoppedOn: from }).resume(until);
    const { unused, rests } = bought.takeUnused(from, until);
    if (Math.abs(unused.sum - credit.minor) > ROUNDING)
      report(`days without access are credited: ${id} gave ${credit.minor}, not ${Math.round(unused.sum)}`);
    money.goneFromBalance.add(...rests.map(({ forgone }) => forgone));
    money.openingCredited += unused.of(OPENING);
    money.credit(unused);
  },
};

export async function checkAtOnce({ memberships, family, today, read }, report) {
  const begun = [...memberships.values()].filter(({ last }) => last);
  for (const { id, isOwedDays } of begun) if (isOwedDays) report(`days without access are given back: ${id} had none`);
  const behind = begun.at(-1);
  // The check of seats covers someone who has left theirs for one.
  if (!behind?.reversed?.size || family.seat) return;
  const { access } = await read('/entitlements');
  const inGrace = behind.expired || behind.unpaid || today < behind.out?.from;
  const keepsItsDay = behind.unpaid || behind.cancelled || behind.expired;
  if ((access === 'FULL' && !keepsItsDay) || (access === 'LIMITED' && !inGrace))
    report(`a reversed debit limits access at once, and then ends it: the door says ${access}`);
}
