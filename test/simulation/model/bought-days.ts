import { addDays, daysBetween, earlier, later } from './days.ts';
import { periodsIn } from './periods.ts';
import { Purse, together } from './purse.ts';

/**
 * The days that one subscription has bought, as stretches that each have one cost a day. A stretch is `days` days from
 * `from`, in a `period` whose price is for `of` days. `funds` pays for them, and `gone` did until it was refunded.
 */
export class BoughtDays {
  stretches = [];
  /** Each is `{ start, end, movedBy }`. One that is over and replaced is no longer here. */
  periods = [];
  /** The first day that was not used, while it is frozen or once it is cancelled. */
  stoppedOn = null;
  cancelled = false;
  /** Stripe's period ends at an instant, so its last day moves with the time zone, and no event says so. */
  mayBeRedated = false;

  get end() {
    return this.periods.at(-1)?.end;
  }

  addPeriod(start, end, today) {
    const period = { start, end, movedBy: 0 };
    // Renewals go on through a freeze on fixed dates, and the frozen days stay held.
    const kept = this.stoppedOn ? this.periods : start > today ? this.periods.slice(-1) : [];
    this.periods = [...kept, period];
    return period;
  }

  /** Shares money out over runs of days, each by how much of a period it is. */
  addRuns(period, runs, funds) {
    for (const run of runs)
      this.stretches.push({
        ...run,
        period,
        funds: funds.share(periodsIn([run]) / periodsIn(runs)),
        gone: new Purse(),
      });
  }

  /** A later start moves the days bought, an earlier end cuts them short, and days that were added are free. */
  daysOf({ period, from, days }, today, until = period.end) {
    if (!this.periods.includes(period)) return { used: days, left: 0 };
    const first = addDays(from, period.movedBy);
    const before = (date) => Math.max(0, Math.min(days, daysBetween(first, date)));
    const end = earlier(period.end, until);
    const used = before(earlier(end, later(this.stoppedOn ?? today, addDays(period.start, period.movedBy))));
    return { used, left: before(end) - used };
  }

  unusedValue(today) {
    return together(
      this.stretches.map((stretch) => stretch.funds.share(this.daysOf(stretch, today).left / (stretch.days || 1))),
    );
  }

  /** Makes the days left into stretches of their own, and answers with them and with what funded them. */
  takeUnused(today, until) {
    const unused = new Purse();
    const rests = [];
    this.stretches = this.stretches.flatMap((stretch) => {
      const { used, left } = this.daysOf(stretch, today, until);
      if (left === 0) return [stretch];
      const [past, rest, cut] = [
        [0, used],
        [used, left],
        [used + left, stretch.days - used - left],
      ].map(([after, days]) => {
        const [funds, gone] = [stretch.funds, stretch.gone].map((purse) => purse.share(days / stretch.days));
        return { ...stretch, from: addDays(stretch.from, after), days, funds, gone };
      });
      unused.add(rest.funds);
      rests.push(Object.assign(rest, { funds: new Purse(), gone: new Purse(), had: rest.funds, forgone: rest.gone }));
      return [past, rest, cut].filter(({ days }) => days > 0);
    });
    return { unused, rests };
  }

  periodOn(day) {
    return this.periods.findLast(({ start, movedBy }) => addDays(start, movedBy) <= day) ?? this.periods[0];
  }

  /** The stretches of the current period, and of any that is paid ahead. */
  currentAndAhead(today) {
    const periods = this.periods.slice(this.periods.indexOf(this.periodOn(this.stoppedOn ?? today)));
    return this.stretches.filter(({ period }) => periods.includes(period));
  }

  editDates(start, end, today) {
    this.periods = this.periods.filter(
      (period) => period === this.periods.at(-1) || (start < period.end && period.end < end),
    );
    if (this.periods.length === 0) return;
    const [first, ahead] = this.periods;
    // Days that have not begun move when the start and the end are both set earlier.
    const sooner = Math.min(daysBetween(start, first.start), daysBetween(end, first.end));
    if (!ahead && first.start > today && sooner > 0) {
      first.start = addDays(first.start, -sooner);
      for (const stretch of this.stretches) if (stretch.period === first) stretch.from = addDays(stretch.from, -sooner);
    }
    const movedBy = Math.max(0, daysBetween(first.start, start));
    // A later start moves a period that is paid ahead too.
    const between = later(addDays(first.end, movedBy - first.movedBy), earlier(first.end, ahead?.start ?? first.end));
    if (ahead && this.stretches.some(({ period }) => period === first) && start < between && between < end) {
      first.end = between;
      ahead.movedBy = Math.max(0, daysBetween(ahead.start, between));
    }
    first.movedBy = movedBy;
    this.periods.at(-1).end = end;
  }

  redate(end) {
    if (this.mayBeRedated && Math.abs(daysBetween(this.end, end)) === 1) this.periods.at(-1).end = end;
  }

  resume(on) {
    const days = Math.max(0, daysBetween(this.stoppedOn, on));
    const moving = this.currentAndAhead(on);
    const frozen = this.periodOn(this.stoppedOn);
    for (const stretch of moving) stretch.from = addDays(stretch.from, days);
    for (const period of this.periods.slice(this.periods.indexOf(frozen))) {
      period.end = addDays(period.end, days);
      if (period !== frozen) period.start = addDays(period.start, days);
    }
    this.stoppedOn = null;
  }

  /** On fixed dates nothing moves, and the frozen days give up their value. */
  resumeInPlace(on) {
    const taken = this.takeUnused(this.stoppedOn, on);
    this.periods = this.periods.slice(this.periods.indexOf(this.periodOn(on)));
    this.stoppedOn = null;
    return taken;
  }
}
