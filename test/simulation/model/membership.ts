import { addDays, addPeriods, dayOf, daysBetween, later } from './days.ts';
import { endsThrough, nextEnd } from './periods.ts';

/** An exit fee of Infinity means that there is no leaving early. */
const UNBOUND = { commitmentEnd: '', exactEnd: '', noticeDays: 0, exitFee: 0 };

/** What a plan's contract holds a member to from a day. It never shortens what `old` still asks. */
export function bindingFrom(day, period, old = UNBOUND) {
  const { commitmentPeriods, noticeDays, earlyExitFee } = period.plan;
  const running = old.commitmentEnd > day;
  const until = later(
    commitmentPeriods ? addPeriods(day, period.plan, commitmentPeriods) : '',
    running ? old.commitmentEnd : '',
  );
  const commitmentEnd = until && endsThrough(period, until).at(-1);
  const ownFee = (earlyExitFee ?? Infinity) * 100;
  return {
    commitmentEnd,
    exactEnd: commitmentEnd,
    noticeDays: Math.max(noticeDays ?? 0, old.noticeDays),
    exitFee: commitmentPeriods || noticeDays ? Math.max(ownFee, running ? old.exitFee : 0) : old.exitFee,
  };
}

/** A period once a freeze is over. As many committed periods are left; on fixed dates only the commitment moves. */
function afterFreeze(period, from, days) {
  const { plan, binding, end } = period;
  if (days <= 0) return period;
  const moved = plan.billingDay ? period : { ...period, end: addDays(end, days), anchor: dayOf(addDays(end, days)) };
  if (binding.commitmentEnd <= from) return moved;
  const exactEnd = addDays(binding.exactEnd, days);
  const commitmentEnd = plan.billingDay
    ? endsThrough({ ...period, end: binding.commitmentEnd }, exactEnd).at(-1)
    : binding.commitmentEnd < end
      ? exactEnd
      : addPeriods(moved.end, plan, endsThrough(period, binding.commitmentEnd).length - 1);
  return { ...moved, binding: { ...binding, commitmentEnd, exactEnd: plan.billingDay ? exactEnd : commitmentEnd } };
}

/** One membership's dates and contract. */
export class Membership {
  /** The last period, `{ plan, end, anchor, binding, boughtAt, trial, unpaid }`. Its plan is as it was when it was bought. */
  last = null;
  /** The one before it, to which a refund may return. */
  earlier = null;
  /** Only staff and imports can put it after today. */
  notBefore = '';
  /** Each is `{ from, resumeOn }`. */
  freeze = null;
  plannedFreeze = null;
  cancelled = false;
  /** It was cancelled before its paid days were over. */
  cutShort = false;
  /** Staff can end even a commitment, with dates that are past. */
  expired = false;
  autoRenew = null;
  /** Notice stands while the member is `cancelling`, or has `switchedOff` renewal. */
  cancelling = false;
  switchedOff = false;
  noticeEnd = '';
  /** A freeze was made after the notice, and leaves as many periods owed. */
  noticeWaits = false;
  /** How much of a joining fee is paid or waived, in cents, and since when the member has not left. */
  feeSettled = 0;
  joinedAt = 0;

  get end() {
    return this.last?.end;
  }

  get heldUntil() {
    // On fixed dates renewals go on through a freeze, so the commitment that it extends already holds.
    const { from, resumeOn } = this.freeze ?? {};
    const { binding } =
      from && this.last.plan.billingDay ? afterFreeze(this.last, from, daysBetween(from, resumeOn)) : this.last;
    return later(binding.commitmentEnd, this.noticeEnd);
  }

  /** Whether the period from the paid-through date is owed. */
  get held() {
    return Boolean(this.last) && !this.cancelled && !this.expired && this.end < this.heldUntil;
  }

  /** The ends of the last period and of each that is owed after it. */
  get owedEnds() {
    return endsThrough(this.last, this.heldUntil);
  }

  changePeriods(change) {
    this.last = change(this.last);
    this.earlier &&= change(this.earlier);
  }

  begin(period) {
    this.expired = false;
    this.earlier = this.last;
    this.last = { binding: this.last?.binding ?? UNBOUND, ...period };
  }

  noteNotice(today) {
    const { commitmentEnd, noticeDays } = this.last.binding;
    if (!this.noticeEnd) this.noticeWaits = false;
    if (!this.cancelling && !this.switchedOff) this.noticeEnd = '';
    else if (commitmentEnd || noticeDays) this.noticeEnd ||= addDays(today, noticeDays);
  }

  /** While edits have its start and end moved the same way, as many periods are left as before the first of them. */
  moveCommitment(before, [oldStart, start]) {
    const held = before.binding.commitmentEnd;
    const goesOn = this.edits?.left === `${oldStart} ${before.end} ${held}`;
    const first = goesOn ? this.edits.first : { ...before, start: oldStart };
    const { plan, end, binding } = first;
    if (plan.billingDay || binding.commitmentEnd < end) return;
    const commitmentEnd =
      daysBetween(first.start, start) * daysBetween(end, this.end) > 0
        ? addPeriods(this.end, plan, endsThrough(first, binding.commitmentEnd).length - 1, this.last.anchor)
        : binding.commitmentEnd;
    this.changePeriods((period) =>
      period.binding.commitmentEnd === held
        ? { ...period, binding: { ...period.binding, commitmentEnd, exactEnd: commitmentEnd } }
        : period,
    );
    this.edits = { first, left: `${start} ${this.end} ${commitmentEnd}` };
  }

  letGo() {
    this.changePeriods((period) => ({ ...period, binding: UNBOUND }));
    Object.assign(this, { noticeEnd: '', switchedOff: false });
  }

  resume(on) {
    const { from } = this.freeze;
    const before = this.last;
    this.changePeriods((period) => afterFreeze(period, from, daysBetween(from, on)));
    if (this.noticeWaits && this.noticeEnd > before.end && this.end !== before.end)
      this.noticeEnd = addPeriods(this.end, before.plan, endsThrough(before, this.noticeEnd).length - 1);
    this.freeze = null;
  }

  /** A planned freeze begins only within days that are paid for. */
  get nextFreeze() {
    if (this.reversed?.size > 0) return null;
    const { from } = this.plannedFreeze ?? {};
    return from < this.end || (from === this.end && !this.last.plan.billingDay) ? this.plannedFreeze : null;
  }

  #copy(changes) {
    return Object.assign(new Membership(), this, changes);
  }

  ifLeavingOn(today) {
    const leaving = this.#copy({ cancelling: true });
    leaving.noteNotice(today);
    return leaving;
  }

  /** As it will be when any freeze that is under way, or about to be, has run its course. */
  get thawed() {
    const thawed = this.#copy({ freeze: this.freeze ?? this.nextFreeze });
    if (thawed.freeze) thawed.resume(thawed.freeze.resumeOn);
    return thawed;
  }

  /** The same, and with a freeze that is planned for a later period, if that is one that is owed. */
  get expected() {
    // Owed periods are billed only once a reversed debit is paid, and then a freeze that it set aside goes on.
    if (this.reversed?.size > 0 && this.held) return this.#copy({ reversed: null }).expected;
    if (!this.plannedFreeze || (this.nextFreeze && !this.freeze)) return this.thawed;
    const ahead = this.thawed;
    while (ahead.held && !ahead.nextFreeze)
      ahead.last = { ...ahead.last, end: nextEnd(ahead.end, ahead.last.plan, ahead.last.anchor) };
    return ahead.thawed;
  }
}
