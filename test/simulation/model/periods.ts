import { addDays, addPeriods, dayOf, daysBetween } from './days.ts';
import { total } from './sums.ts';

// Where periods end. A run is `days` days from `from`, out of the `of` days that a plan's price is for.

export const cycleOf = ({ durationType, durationValue }) => `${durationValue} ${durationType}`;

export const isBillingDay = (date, { billingDay, billingMonth }) =>
  dayOf(date) === billingDay && (!billingMonth || Number(date.slice(5, 7)) === billingMonth);

/** The end of the period that starts on a day, with no rollover. */
export function nextEnd(start, plan, anchor = dayOf(start)) {
  if (!plan.billingDay) return addPeriods(start, plan, 1, anchor);
  let end = addPeriods(start, { durationType: 'MONTHS', durationValue: 0 }, 0, plan.billingDay);
  while (end <= start || !isBillingDay(end, plan))
    end = addPeriods(end, { durationType: 'MONTHS', durationValue: 1 }, 1);
  return end;
}

/** A period's end and those that follow it, up to the first that is on or after a day. */
export function endsThrough({ end, plan, anchor }, day) {
  const ends = [end];
  while (ends.at(-1) < day) ends.push(nextEnd(ends.at(-1), plan, anchor));
  return ends;
}

export const wholeRun = (from, to) => ({ from, days: daysBetween(from, to), of: daysBetween(from, to) });

/** What a payment buys from a day. Only someone who `joins` a plan with fixed dates pays in full for a part, or rolls over. */
export function runsFrom(start, plan, { anchor, joins, mayRollOver = true }) {
  const end = nextEnd(start, plan, anchor);
  if (!plan.billingDay || isBillingDay(start, plan)) return [wholeRun(start, end)];
  const part = { ...wholeRun(start, end), of: daysBetween(addPeriods(end, plan, -1), end) };
  const rollsOver = joins && mayRollOver && part.days <= plan.rolloverDays;
  const runs = rollsOver ? [part, wholeRun(end, nextEnd(end, plan))] : [part];
  return joins && plan.firstPeriod === 'FULL' ? [wholeRun(start, endOf(runs))] : runs;
}

export const endOf = (runs) => addDays(runs.at(-1).from, runs.at(-1).days);

/** How many times the plan's price some runs cost. */
export const periodsIn = (runs) => total(runs, ({ days, of }) => days / of);
