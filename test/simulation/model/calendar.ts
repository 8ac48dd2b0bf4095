import { addDays, addPeriods, dayOf, daysBetween } from './days.ts';

// A second account of the calendar, which shares no code with the product. It replays a subscription's events and works
// out for itself what each payment should have bought.

const cycleOf = ({ durationType, durationValue }) => `${durationValue} ${durationType}`;

export function modelMembership({ id: subscriptionId, periods }, events, gym, report) {
  const model = {
    /** Only staff and imports can put it after today. */
    notBefore: '',
    end: null,
    anchor: null,
    cycle: null,
    frozenOn: null,
    cancelled: false,
    autoRenew: null,
    /** The Stripe account that has the member's card. */
    cardAt: null,
  };
  let customerAt = null;
  let beforeRenewal = null;
  /** What an edit of the end that is put back returns to. */
  let bought = null;
  /** Stripe's periods begin at an instant, so their dates follow the time zone. */
  let stripeDated = false;
  let anchorFromStripe = false;

  function redate(end) {
    if (stripeDated && end && Math.abs(daysBetween(model.end, end)) === 1) model.end = end;
  }

  function grant(start, plan, claimedEnd, keepsAnchor) {
    if (!keepsAnchor) model.anchor = dayOf(start);
    anchorFromStripe = stripeDated || (anchorFromStripe && keepsAnchor);
    Object.assign(model, { end: addPeriods(start, plan, 1, model.anchor), cycle: cycleOf(plan) });
    if (anchorFromStripe && Math.abs(daysBetween(model.end, claimedEnd)) <= 3) model.end = claimedEnd;
    if (model.end !== claimedEnd) report(`a period from ${start} should end on ${model.end}, not ${claimedEnd}`);
  }

  for (const { type, data, club, at } of events) {
    if (type === 'STRIPE_CUSTOMER_LINKED') customerAt = club.stripeAccountId;
    if (type === 'STRIPE_CUSTOMER_LINKED' || type === 'STRIPE_CUSTOMER_UNLINKED') model.cardAt = null;
    if (type === 'CARD_CHANGED') model.cardAt = customerAt;
    if (type === 'PAYMENT_DECLINED' && data.code === 'stolen_card') model.cardAt = null;
    if (data.subscriptionId !== subscriptionId) continue;
    const plan = club.plans[data.planId];
    if (type === 'STRIPE_SUBSCRIPTION_LINKED') stripeDated = gym.leftUtc();
    if (type === 'BILLING_TAKEN_OVER') {
      redate(data.billsFrom);
      stripeDated = false;
    }
    if (type === 'PLAN_CHANGED') redate(data.periodEnd);

    if (type === 'MEMBERSHIP_IMPORTED') {
      Object.assign(model, { notBefore: data.start, end: data.end, cycle: cycleOf(plan), autoRenew: plan.autoRenew });
      model.anchor = dayOf(data.end);
    }
    if (type === 'TRIAL_STARTED')
      Object.assign(model, { end: data.trialEnd, anchor: dayOf(data.trialEnd), cycle: cycleOf(plan) });
    if (type === 'SUBSCRIPTION_STARTED') grant(data.periodStart, plan, data.periodEnd, false);
    if (type === 'SUBSCRIPTION_RENEWED') {
      beforeRenewal = { anchor: model.anchor, cycle: model.cycle };
      redate(data.periodStart);
      if (data.periodStart < model.end)
        report(`each period is charged at most once: ${data.periodStart} was already paid through ${model.end}`);
      if (data.periodStart > model.end && !data.afterLapse)
        report(`every period due is billed: nothing covers ${model.end} to ${data.periodStart}`);
      grant(data.periodStart, plan, data.periodEnd, !data.afterLapse && cycleOf(plan) === model.cycle);
    }
    if (type === 'PLAN_CHANGED' && data.proration && (data.periodEnd !== model.end || cycleOf(plan) !== model.cycle))
      grant(data.effectiveDate, plan, data.periodEnd, false);
    else if (type === 'PLAN_CHANGED') model.cycle = cycleOf(plan);
    if (type === 'DATES_EDITED') {
      const [start, end] = data.to;
      if (start !== data.from[0]) model.notBefore = start;
      if (bought?.edited !== model.end) bought = { end: model.end, anchor: model.anchor };
      if (end !== model.end) Object.assign(model, { end, anchor: end === bought.end ? bought.anchor : dayOf(end) });
      bought.edited = end;
    }
    if (type === 'PERIOD_REMOVED')
      Object.assign(model, {
        ...beforeRenewal,
        anchor: beforeRenewal.anchor ?? dayOf(data.periodStart),
        end: data.periodStart,
      });
    if (type === 'SUBSCRIPTION_FROZEN') model.frozenOn = data.from;
    if (type === 'SUBSCRIPTION_RESUMED') {
      const days = Math.max(0, daysBetween(model.frozenOn, data.on));
      const end = addDays(model.end, days);
      Object.assign(model, { end, anchor: days > 0 ? dayOf(end) : model.anchor, frozenOn: null });
      if (days > 0 && beforeRenewal) beforeRenewal.anchor = null;
    }
    if (type === 'SUBSCRIPTION_CANCELLED') model.cancelled = true;
    model.autoRenew = data.autoRenew ?? data.enabled ?? model.autoRenew;
    if (type !== 'SUBSCRIPTION_EXPIRED' || data.planId === gym.plans.seasonal.id) continue;
    // It has lapsed if it could not renew at any time after its last day, however late that is written down.
    if (gym.settingsAfter(model.end, Date.parse(at)).every((settings) => renewsByItself(model, settings)))
      report(`every period due is billed: it expired on ${model.end} with automatic renewal and a card`);
  }
  redate(periods.at(-1)?.end);
  return model;
}

export const renewsByItself = ({ autoRenew, cardAt }, club) =>
  autoRenew && cardAt === club.stripeAccountId && club.features.includes('AUTOMATED_BILLING');
