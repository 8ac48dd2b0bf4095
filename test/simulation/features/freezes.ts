import { daysBetween } from '../model/days.ts';
import { ROUNDING } from '../model/money.ts';

export function memberActions({ dice, membership, status, own, staff, onMembership, inDays }) {
  const startsIn = dice.pick([0, 0, 1 + dice.below(40)]);
  const dates = { startsOn: inDays(startsIn), resumeOn: inDays(startsIn + 1 + dice.below(20)) };
  const { freezeRequest, plannedFreeze } = membership ?? {};
  const fixed = membership?.periods.at(-1)?.fixedDates;
  return [
    [fixed ? 10 : 4, onMembership(staff, 'freeze', dates)],
    [membership?.periods.at(-1)?.contract ? 8 : 0.5, onMembership(own, 'freeze', dates)],
    [freezeRequest ? 50 : 0, onMembership(staff, dice.pick(['freeze', 'freeze', 'refuse-freeze']))],
    [status === 'PAUSED' ? 20 : plannedFreeze ? 4 : 0, onMembership(dice.pick([staff, staff, own]), 'resume')],
  ];
}

const mayFreeze = (...choices) =>
  function check(_model, { id, data, actor, club }, { report, count }) {
    if (actor.type !== 'MEMBER') return;
    const { memberFreeze } = club.plans[data.planId];
    if (!choices.includes(memberFreeze)) report(`members freeze as their plan allows: ${id} under ${memberFreeze}`);
    count("members' freezes", id);
  };

export const membershipEvents = {
  FREEZE_REQUESTED: mayFreeze('REQUEST'),
  FREEZE_PLANNED: mayFreeze('SELF'),
  SUBSCRIPTION_FROZEN(model, event, tools) {
    const { from, resumeOn } = event.data;
    const { plannedFreeze: planned } = model;
    if (planned?.from === from && resumeOn <= planned.resumeOn) return tools.count('planned freezes', event.id);
    mayFreeze('SELF')(model, event, tools);
    const asked = event.actor.type === 'MEMBER' || event.actor.type === 'STAFF';
    if (!asked || from !== event.today) tools.report(`a freeze starts on its day: ${event.id} is from ${from}`);
  },
  SUBSCRIPTION_RESUMED(model, { id, data: { on, periodEnd } }, { report }) {
    const { from, resumeOn } = model.freeze;
    if (on > resumeOn) report(`a freeze ends on its day: ${id} is after ${resumeOn}`);
    const moved = model.last.plan.billingDay ? 0 : Math.max(0, daysBetween(from, on));
    if (daysBetween(model.end, periodEnd) !== moved) report(`a freeze moves ${model.end} by ${moved} days: ${id}`);
  },
};

export const moneyEvents = {
  SUBSCRIPTION_FROZEN: (money, { data }) => Object.assign(money.daysOf(data.subscriptionId), { stoppedOn: data.from }),
  SUBSCRIPTION_RESUMED(money, { id, data: { subscriptionId, on, credit }, keepsDates }, { report, count }) {
    const due = money.resume(subscriptionId, on, keepsDates);
    if (Math.abs(due - (credit?.minor ?? 0)) > ROUNDING)
      report(`frozen days on fixed dates are credited: ${id} gave ${credit?.minor}, not ${Math.round(due)}`);
    if (keepsDates) count('credits for frozen days', id);
  },
};
