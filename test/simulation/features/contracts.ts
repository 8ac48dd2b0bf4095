import { daysBetween } from '../model/days.ts';
import { costOf } from '../model/money.ts';
import { periodsIn, runsFrom } from '../model/periods.ts';
import { priceOf, yearlyPrice } from '../model/prices.ts';
import { cents, isStripes, linesOf } from '../model/sums.ts';

const HOUR = 3_600_000;

export function memberActions({ world, dice, member, membership, unpaid, own, staff, ...turn }) {
  const { paying, anyPlan, onMembership } = turn;
  const bound = membership?.periods.at(-1)?.binding;
  function waiveFee() {
    const body = { ...anyPlan(), waiveJoiningFee: true, payment: dice.pick(['CARD', 'OFFLINE']) };
    member.waivers.push({ planId: body.membershipPlanId, time: world.time });
    return membership
      ? staff('POST', `/members/{id}/membership/${dice.pick(['change-plan', 'renew'])}`, member.id, body)
      : staff('POST', '/membership-subscriptions', null, { memberId: member.id, ...body });
  }
  async function waiveOwnFee() {
    const body = { memberId: member.id, ...anyPlan(), waiveJoiningFee: true };
    for (const { status } of await own('POST', '/membership-subscriptions', null, body))
      if (status >= 200 && status < 300) world.report(`${member.name}: only staff waive a joining fee`);
  }
  return [
    [membership ? 2 : 20, waiveFee],
    [membership ? 0 : 2, waiveOwnFee],
    [bound ? 5 : 0.5, () => paying('/membership-subscriptions/{id}/leave-early', membership?.id, {}, { code: false })],
    [bound ? (unpaid ? 15 : 8) : 0, onMembership(own, 'cancel-at-period-end')],
    [
      bound ? 3 : 0,
      () => dice.pick([own, staff])('PUT', '/members/{id}/membership/auto-renew', member.id, { enabled: false }),
    ],
    [bound ? 1 : 0, onMembership(staff, 'cancel')],
  ];
}

/** Those who hold the plan keep the terms that they bought. */
export function clubActions({ world, gym, dice, staff }) {
  const { committed, committedPlus, withNotice, firstOfMonth, midMonth } = gym.plans;
  const edit = (name, plans, body) => async () => {
    const replies = await staff('PATCH', '/membership-plans/{id}', dice.pick(plans).id, body);
    if (replies.some(({ status }) => status === 200)) world.count(`edited: ${name}`);
  };
  const terms = {
    joiningFee: dice.pick([null, 25, 50]),
    commitmentPeriods: dice.pick([2, 3, 6]),
    noticeDays: dice.pick([null, 14, 30]),
    earlyExitFee: dice.pick([null, 60, 200]),
  };
  return [
    [1.5, edit('contract', [committed, midMonth], terms)],
    [2, edit('price', [committed, committedPlus, withNotice, firstOfMonth, midMonth], { price: 20 + dice.below(60) })],
  ];
}

/** The seasonal plan may have been archived at any moment, which lets its members go. */
const surelyHeld = (model, { gym }) => model.held && model.last.plan.id !== gym.plans.seasonal.id;

/** A longer cycle of the same family is no way out of a commitment. */
const isDowngrade = (from, to) =>
  yearlyPrice(to) < yearlyPrice(from) - 1e-9 &&
  !(to.family && to.family === from.family && to.durationValue > from.durationValue);

function checkLastDay(model, lastDay, { id }, tools) {
  const right = model.owedEnds.at(-1);
  const near = model.stripeDated && Math.abs(daysBetween(right, lastDay)) <= 1;
  if (lastDay !== right && !near && model.last.plan.id !== tools.gym.plans.seasonal.id)
    tools.report(`notice ends a membership on the right day: ${id} says ${lastDay}, not ${right}`);
  if (model.held) tools.count('last days under a contract', id);
}

/** The fee, or what the periods that are left would cost if that is less. */
function checkExitFee(leaving, issued, tools) {
  const { invoiceId } = issued.data;
  const plan = issued.club.plans[leaving.last.plan.id];
  const starts = leaving.owedEnds.slice(0, -1);
  const periods = periodsIn(starts.flatMap((start) => runsFrom(start, leaving.last.plan, {})));
  const listed = tools.gym.history.map(({ plans }) => plans[plan.id].price);
  const { exitFee } = leaving.last.binding;
  const most = Math.min(exitFee, priceOf(plan, plan.grandfatherPricing ? Math.max(...listed) : plan.price) * periods);
  // A notice may hold an older price, and loyalty, a discount, a code and a family's rank may each come off it.
  const percents = tools.family?.hasEverHadOne ? tools.gym.history.flatMap((club) => club.familyDiscounts) : [];
  const share = 0.6 * (1 - Math.max(0, ...percents) / 100);
  const least = Math.min(exitFee, Math.min(...listed) * 100 * share * periods);
  const fee = linesOf(issued.data, 'FEE');
  if (exitFee === Infinity || fee > most + starts.length || fee < least)
    tools.report(
      `leaving early costs the fee at most: ${invoiceId} asks ${fee}, for ${periods} periods and ${exitFee}`,
    );
  tools.count('exit fees', invoiceId);
}

export const membershipEvents = {
  CANCELLATION_SCHEDULED: (model, event, tools) =>
    checkLastDay(model.ifLeavingOn(event.today).expected, event.data.lastDay, event, tools),
  FREEZE_PLANNED: (model) => Object.assign(model, { noticeWaits: true }),
  SUBSCRIPTION_FROZEN(model, { actor }) {
    if (actor.type !== 'SYSTEM') model.noticeWaits = true;
  },
  RENEWAL_OWED(model, event, tools) {
    if (!model.held) tools.report(`only committed periods stay owed: ${event.data.invoiceId} is not for one`);
    checkLastDay(model, event.data.endsOn, event, tools);
    tools.count('periods owed', event.id);
  },
  INVOICE_ISSUED(model, event, tools) {
    const { data, actor, today } = event;
    if (linesOf(data, 'FEE') > 0 && data.lines[0].kind === 'FEE') {
      model.exitInvoice = data.invoiceId;
      checkExitFee(model.ifLeavingOn(today).thawed, event, tools);
    }
    const unasked = actor.type === 'SYSTEM' && !isStripes(data.invoiceId);
    if (unasked && (model.cancelling || model.switchedOff) && !model.held)
      tools.report(`nothing is billed beyond the last day: ${data.invoiceId} is for after ${model.end}`);
  },
  INVOICE_PAID(model, { data }) {
    if (data.invoiceId === model.exitInvoice) model.boughtOut = true;
  },
  SUBSCRIPTION_EXPIRED(model, _, tools) {
    if (surelyHeld(model, tools)) tools.report(`committed periods are invoiced: it expired on ${model.end}`);
  },
  SUBSCRIPTION_CANCELLED(model, { id, data: { cause }, actor, today }, tools) {
    if (!model.last) return;
    const byItself = cause === 'PERIOD_END' || cause === 'PAYMENT_FAILED';
    if (byItself && surelyHeld(model, tools))
      tools.report(`committed periods are invoiced: it ended on ${model.end}, before ${model.heldUntil}`);
    // The fee is never more than the periods left would cost, which on a free plan is nothing.
    const { binding, plan } = model.last;
    const noFee = binding.exitFee === 0 || (binding.exitFee < Infinity && plan.price === 0);
    const free = model.boughtOut || (cause === 'LEFT_EARLY' && noFee);
    const walksOut = (cause === 'AT_ONCE' || cause === 'LEFT_EARLY') && actor.type === 'MEMBER' && !free;
    if (walksOut && surelyHeld(model.ifLeavingOn(today).thawed, tools))
      tools.report(`a member who is held leaves only by paying: ${id}`);
  },
  PLAN_CHANGE_SCHEDULED(model, { data, club }) {
    model.waitingDowngrade = isDowngrade(club.plans[model.last.plan.id], club.plans[data.toPlanId]) && data.toPlanId;
  },
  SUBSCRIPTION_RENEWED(model, { data: { planId, periodStart, automatic } }, tools) {
    const early = periodStart < model.last.binding.commitmentEnd && planId !== model.last.plan.id;
    if (automatic && early && planId === model.waitingDowngrade && surelyHeld(model, tools))
      tools.report(`a downgrade waits for the commitment's end: it came on ${periodStart}`);
  },
  PLAN_CHANGED(model, { data: { proration, planId, fromPlanId, invoiceId } }, { invoices, gym, report }) {
    const issued = proration && invoices.get(invoiceId);
    if (!issued || fromPlanId === gym.plans.seasonal.id || model.last.binding.commitmentEnd <= issued.today) return;
    if (isDowngrade(issued.club.plans[fromPlanId], issued.club.plans[planId]))
      report(`a downgrade waits for the commitment's end: ${invoiceId} did not`);
  },
};

/** An invoice has what is not yet settled of the joining fee, unless staff have waived that. */
export function checkAtOnce({ gym, member, events, money, count }, report) {
  for (const { bought, data } of events) {
    const issued = bought && money.invoices.get(data.invoiceId);
    if (!issued) continue;
    const { whole = 0, settled = 0, since } = bought.fee || {};
    const waivers = member.waivers
      .filter(({ time }) => time > since - HOUR && time <= Date.parse(issued.at))
      .map(({ planId, time }) => cents(gym.asOf(time).club.plans[planId].joiningFee ?? 0));
    const allowed = [settled, ...waivers].map((done) => Math.max(0, whole - Math.max(done, settled)));
    const fee = linesOf(issued.data, 'FEE');
    const paid = events.find((event) => event.type === 'INVOICE_PAID' && event.data.invoiceId === data.invoiceId);
    // An applicant's fee gives way to a rise in tax, down to what they were told.
    const gaveWay = fee < allowed[0] && issued.toldApplicant - costOf(issued.data) <= 1;
    if (!allowed.includes(fee) && !gaveWay && !(fee === 0 && paid.data.method === 'WAIVED'))
      report(`a joining fee is due once: ${data.invoiceId} has ${fee}, not ${allowed[0]}`);
    if (whole > 0) count(fee < allowed[0] ? 'joining fees waived' : 'joining fees', data.invoiceId);
  }
}
