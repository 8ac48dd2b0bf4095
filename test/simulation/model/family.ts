import { addDays, daysBetween } from './days.ts';
import { yearlyPrice } from './prices.ts';

// Who pays for whom, who sits where and how a family ranks, from each person's events and their model of the calendar.
// One person's events are in order. Between two people only the clock tells, so whatever a relative was at any moment
// of the same round may be what a decision saw.

const ROUND = 20 * 60_000;
const timeOf = ({ at }) => Date.parse(at);

const STARTS = {
  TRIAL_STARTED: ({ data, club }) => addDays(data.trialEnd, -club.plans[data.planId].trialDays),
  SUBSCRIPTION_STARTED: ({ data }) => data.periodStart,
  MEMBERSHIP_IMPORTED: ({ data }) => data.start,
  DATES_EDITED: ({ data }) => data.to[0],
};

/** A person before their first event, and then after each. */
export function statesOf(events) {
  const states = [{ time: -Infinity, payerId: null, seat: null, archived: false, cardAt: null, membership: null }];
  const starts = new Map();
  for (const event of events) {
    const { type, data, left, cardAt } = event;
    const state = { ...states.at(-1), time: timeOf(event), cardAt };
    if (type === 'PAYER_CHANGED') state.payerId = data.to;
    if (type === 'SEAT_TAKEN') state.seat = data;
    if (type === 'SEAT_LEFT') state.seat = null;
    if (type === 'MEMBERSHIP_IMPORTED') state.imported = { id: data.subscriptionId, price: data.paid.minor / 100 };
    if (data.changes?.status) state.archived = data.changes.status.to === 'ARCHIVED';
    if (STARTS[type]) starts.set(data.subscriptionId, STARTS[type](event));
    if (left?.plan && (!left.over || left.id === state.membership?.id))
      state.membership = { ...left, start: starts.get(left.id) };
    states.push(state);
  }
  return states;
}

const statesAround = ({ states }, time) =>
  states.filter((state, n) => state.time <= time + ROUND && !(states[n + 1]?.time < time - ROUND));

/** Where a relative may stand to a membership of this price and start: `ahead`, `behind`, or `out` of the ranking. */
function placesOf({ membership, imported }, own, { club, today }) {
  if (!membership || membership.over) return ['out'];
  const { id, plan, start, end, pastDue } = membership;
  const offered = club.plans[plan.id];
  const prices = offered.grandfatherPricing
    ? [plan.price, ...(imported?.id === id ? [imported.price] : [])]
    : [offered.price];
  const places = prices.flatMap((price) => {
    const lead = yearlyPrice({ ...plan, price }) - own.yearly;
    if (price === 0) return ['out'];
    if (Math.abs(lead) > 1e-6) return [lead > 0 ? 'ahead' : 'behind'];
    if (own.start && daysBetween(start, own.start) === 0) return ['ahead', 'behind'];
    return [!own.start || start < own.start ? 'ahead' : 'behind'];
  });
  // Its last day is over, and no event says yet whether it renews.
  return end < today && !pastDue ? [...places, 'out'] : places;
}

/** One person's view of the others. Each has `member`, `items`, `events`, `memberships` and `states`. */
export class Family {
  constructor(own, others) {
    Object.assign(this, { own, others });
  }

  get now() {
    return this.own.states.at(-1);
  }

  get hasEverHadOne() {
    const payersOf = ({ states }) => states.flatMap(({ payerId }) => payerId ?? []);
    return payersOf(this.own).length > 0 || this.others.flatMap(payersOf).includes(this.own.member.id);
  }

  before(event) {
    return this.own.states[this.own.events.indexOf(event)];
  }

  person(id) {
    return [this.own, ...this.others].find(({ member }) => member.id === id);
  }

  /** The holder and their subscription, if this person has a seat. */
  get seat() {
    const holder = this.person(this.now.seat?.holderId);
    return (
      holder && {
        holder,
        subscription: holder.items.subscription.find(({ id }) => id === this.now.seat.subscriptionId),
      }
    );
  }

  #headOf(event) {
    return this.before(event).payerId ?? this.own.member.id;
  }

  /** Those who may have been in the family at an event. */
  relativesAt(event) {
    const head = this.#headOf(event);
    return this.others.filter((other) =>
      statesAround(other, timeOf(event)).some(({ payerId }) => (payerId ?? other.member.id) === head),
    );
  }

  /** The percents that an invoice for a plan at this list price may have. Nearly always there is one. */
  percentsFor(issued, plan, subscriptionId) {
    const { familyDiscounts } = issued.club;
    if (familyDiscounts.length === 0 || plan.price === 0) return [0];
    const { membership } = this.before(issued);
    const own = { yearly: yearlyPrice(plan), start: membership?.id === subscriptionId ? membership.start : null };
    const head = this.#headOf(issued);
    let cases = [{ ahead: 0, alone: true }];
    for (const other of this.relativesAt(issued)) {
      const places = statesAround(other, timeOf(issued)).flatMap((state) =>
        (state.payerId ?? other.member.id) === head ? placesOf(state, own, issued) : ['out'],
      );
      cases = [...new Set(places)].flatMap((place) =>
        cases.map((one) => (place === 'out' ? one : { ahead: one.ahead + Number(place === 'ahead'), alone: false })),
      );
    }
    const percents = cases.map(({ ahead, alone }) => (alone ? 0 : (familyDiscounts[ahead] ?? familyDiscounts.at(-1))));
    return [...new Set(percents)];
  }

  /** Whether a dependant's payment may have ended a payer's card, which is so from when it began until there is another. */
  #mayHaveEnded(payer, time) {
    const saved =
      payer.events.findLast((event) => event.type === 'CARD_CHANGED' && timeOf(event) <= time - ROUND) ??
      payer.events[0];
    return [this.own, ...this.others].some(({ items, events }) =>
      events.some((event, n) => {
        if (!event.endsCard || timeOf(event) < timeOf(saved) - ROUND) return false;
        const attemptId = events.slice(0, n + 1).findLast(({ data }) => data.attemptId)?.data.attemptId;
        const attempt = items.attempt.find(({ id }) => id === attemptId);
        return attempt?.payerId === payer.member.id && Date.parse(attempt.startedAt) <= time + ROUND;
      }),
    );
  }

  /** The Stripe account at which there surely was a card to pay for this person, in one of their states. */
  payingCardAt(state, time) {
    const payer = this.person(state.payerId ?? this.own.member.id);
    const [{ cardAt }, ...rest] = state.payerId
      ? statesAround(payer, time).map((one) => (one.archived ? { cardAt: null } : one))
      : [state];
    return cardAt && rest.every((one) => one.cardAt === cardAt) && !this.#mayHaveEnded(payer, time) ? cardAt : null;
  }

  /** Whether the payer was archived throughout an event's round. */
  payerWasArchived(event) {
    const payer = this.person(this.before(event).payerId);
    return Boolean(payer) && statesAround(payer, timeOf(event)).every(({ archived }) => archived);
  }

  /** What relatives did in an event's round. */
  eventsBeside(event) {
    return this.relativesAt(event).flatMap(({ events }) =>
      events.filter((other) => Math.abs(timeOf(other) - timeOf(event)) <= ROUND),
    );
  }
}
