import { Temporal } from 'temporal-polyfill';

// A second account of the calendar, which shares no code with the product. It replays a subscription's events and works
// out for itself what each payment should have bought.

const date = (text) => Temporal.PlainDate.from(text);

function add(start, { durationType, durationValue }, anchor) {
  if (durationType === 'DAYS') return String(date(start).add({ days: durationValue }));
  return String(date(start).with({ day: 1 }).add({ months: durationValue }).with({ day: anchor }));
}

const cycleOf = ({ durationType, durationValue }) => `${durationValue} ${durationType}`;

export function modelMembership(subscriptionId, events, plans, report) {
  const model = {
    end: null,
    anchor: null,
    cycle: null,
    frozenOn: null,
    cancelled: false,
    autoRenew: null,
    hasCard: false,
  };

  function grant(start, plan, claimedEnd, keepsAnchor) {
    if (!keepsAnchor) model.anchor = date(start).day;
    Object.assign(model, { end: add(start, plan, model.anchor), cycle: cycleOf(plan) });
    if (model.end !== claimedEnd) report(`a period from ${start} should end on ${model.end}, not ${claimedEnd}`);
  }

  for (const { type, data } of events) {
    if (type === 'CARD_CHANGED') model.hasCard = true;
    if (type === 'PAYMENT_DECLINED' && data.code === 'stolen_card') model.hasCard = false;
    if (data.subscriptionId !== subscriptionId) continue;
    const plan = Object.values(plans).find(({ id }) => id === data.planId);

    if (type === 'TRIAL_STARTED')
      Object.assign(model, { end: data.trialEnd, anchor: date(data.trialEnd).day, cycle: cycleOf(plan) });
    if (type === 'SUBSCRIPTION_STARTED') grant(data.periodStart, plan, data.periodEnd, false);
    if (type === 'SUBSCRIPTION_RENEWED') {
      if (data.periodStart < model.end)
        report(`each period is charged at most once: ${data.periodStart} was already paid through ${model.end}`);
      if (data.periodStart > model.end && !data.afterLapse)
        report(`every period due is billed: nothing covers ${model.end} to ${data.periodStart}`);
      grant(data.periodStart, plan, data.periodEnd, !data.afterLapse && cycleOf(plan) === model.cycle);
    }
    if (type === 'PLAN_CHANGED' && data.proration && (data.periodEnd !== model.end || cycleOf(plan) !== model.cycle))
      grant(data.effectiveDate, plan, data.periodEnd, false);
    else if (type === 'PLAN_CHANGED') model.cycle = cycleOf(plan);
    if (type === 'SUBSCRIPTION_FROZEN') model.frozenOn = data.from;
    if (type === 'SUBSCRIPTION_RESUMED') {
      const { days } = date(model.frozenOn).until(data.on);
      const end = date(model.end).add({ days });
      Object.assign(model, { end: String(end), anchor: days > 0 ? end.day : model.anchor, frozenOn: null });
    }
    if (type === 'SUBSCRIPTION_CANCELLED') model.cancelled = true;
    model.autoRenew = data.autoRenew ?? data.enabled ?? model.autoRenew;
    if (type === 'SUBSCRIPTION_EXPIRED' && model.autoRenew && model.hasCard && plan !== plans.seasonal) {
      report(`every period due is billed: it expired on ${model.end} with automatic renewal and a card`);
    }
  }
  return model;
}
