import { BoughtDays } from './bought-days.ts';
import { earlier } from './days.ts';
import { withTax } from './prices.ts';
import { Purse, together } from './purse.ts';
import { isStripes, linesOf, total } from './sums.ts';

// A second account of a member's money, which shares no code with the product and reads none of its sums. The features'
// `moneyEvents` move money between these places, and work out for themselves what each step should have cost.

/** Imported value, which can be spent and never refunded. */
export const OPENING = 'opening';
/** Too small to charge, and so carried to the next invoice. */
export const OWED = 'owed';
/** Payments that paid no invoice. */
export const STRAY = 'stray';
/** In cents. Dues rounds each period and its tax, and the model rounds nothing. */
export const ROUNDING = 4;

class Money {
  /** Each invoice's `INVOICE_ISSUED` event. */
  invoices = new Map();
  /** What each open invoice has drawn from the balance. */
  drawn = new Map();
  paid = new Purse();
  /** It exceeds a payment where a dispute takes what was already refunded. */
  sentBack = new Purse();
  refunds = new Set();
  /** How much of each refund, or of an invoice's dispute, came out of the balance. */
  tookCredit = new Map();
  /** The invoices whose debit has ever failed or been returned. */
  reversed = new Set();
  /** When each cancellation was asked for. */
  requests = new Map();
  disputesLost = new Map();
  opening = 0;
  /** The part of it that frozen days have put on the balance. */
  openingCredited = 0;
  /** In Dues or at Stripe. */
  balance = new Purse();
  /** What would be on the balance, had it not gone back. */
  goneFromBalance = new Purse();
  /** What is earned, apart from days that are used. */
  spent = 0;
  subscriptions = new Map();
  /** A payment whose use the next event tells. */
  arriving = null;

  daysOf(subscriptionId) {
    if (!this.subscriptions.has(subscriptionId)) this.subscriptions.set(subscriptionId, new BoughtDays());
    return this.subscriptions.get(subscriptionId);
  }

  get stretches() {
    return [...this.subscriptions.values()].flatMap(({ stretches }) => stretches);
  }

  returnedOf(source) {
    return Math.min(this.sentBack.of(source), this.paid.of(source));
  }

  /** Money that meets a debt pays it, and takes its place wherever it had bought something. */
  #payWhatIsOwed(purse, ...inHand) {
    const paying = purse.take(-purse.of(OWED));
    purse.put(OWED, paying.sum);
    for (const place of [...this.stretches.map(({ funds }) => funds), ...this.drawn.values(), ...inHand]) {
      const part = paying.take(place.of(OWED));
      place.put(OWED, -part.sum).add(part);
    }
    return purse;
  }

  credit(purse) {
    this.#payWhatIsOwed(this.balance.add(purse));
  }

  /** The oldest credit goes first. What the balance lacks is owed, and a negative amount brings that forward. */
  draw(amount) {
    const drawn = this.balance.take(amount);
    const short = amount - drawn.sum;
    this.balance.put(OWED, -short);
    return drawn.put(OWED, short);
  }

  /** What the arriving payment buys with: itself, what its invoice drew, and unused value that is not left over. */
  takeArrival(unused = new Purse()) {
    const { invoiceId, amount, method } = this.arriving;
    this.arriving = null;
    const { data } = this.invoices.get(invoiceId);
    const drawn = this.drawn.get(invoiceId) ?? this.draw(Math.max(0, -linesOf(data, 'BALANCE')));
    this.drawn.delete(invoiceId);
    const surplus = isStripes(invoiceId) ? linesOf(data, 'BALANCE') : surplusOf(data);
    const leftOver = unused.take(surplus, [...unused.keys()].toReversed());
    if (method === 'WAIVED') this.credit(drawn);
    else unused.add(this.#payWhatIsOwed(drawn.put(invoiceId, amount.minor), unused, leftOver));
    // Where Dues's rounding left more over than the model's did, or Stripe's seconds more than whole days.
    const short = Math.max(0, surplus - leftOver.sum);
    this.spent -= short;
    return { funds: unused, leftOver: leftOver.put(OPENING, short) };
  }

  /** A joining fee is earned at once, out of the newest money. */
  earnFee(funds, issued, plan) {
    this.spent += funds.take(feeOf(issued, plan), [...funds.keys()].toReversed()).sum;
  }

  /** Ends a freeze, and answers with what that credits. */
  resume(subscriptionId, on, keepsDates) {
    const days = this.daysOf(subscriptionId);
    if (!keepsDates) return days.resume(on) ?? 0;
    const { unused, rests } = days.resumeInPlace(on);
    this.goneFromBalance.add(...rests.map(({ forgone }) => forgone));
    this.openingCredited += unused.of(OPENING);
    this.credit(unused);
    return unused.sum;
  }

  /** A payment that bought no days is earned. */
  earnAnyArrival() {
    if (!this.arriving) return;
    const { funds, leftOver } = this.takeArrival();
    this.spent += funds.sum;
    this.credit(leftOver);
  }

  placesOn(today) {
    const live = [...this.subscriptions.values()].filter(({ cancelled }) => !cancelled);
    const unused = total(live, (days) => days.unusedValue(today).sum);
    return {
      paid: this.paid.sum,
      opening: this.opening,
      returned: total([...this.paid.keys()], (source) => this.returnedOf(source)),
      earned: this.spent + total(this.stretches, ({ funds }) => funds.sum) - unused,
      held: unused + together([...this.drawn.values()]).sum,
      balance: this.balance.sum,
    };
  }
}

/** What an invoice comes to before the balance. It is negative where a credit is more than the charge. */
export const costOf = (issued) => issued.total.minor - linesOf(issued, 'BALANCE');
export const feeOf = ({ data, club }, plan) => Math.round(withTax(linesOf(data, 'FEE'), plan, club));
export const surplusOf = (issued) => Math.max(0, -costOf(issued));

/** An approval is replayed before the refunds that carry it out, wherever it stands among its commit's events. */
function approvalsFirst(events) {
  const ordered = [];
  for (const event of events) {
    const commit = event.id.slice(0, -2);
    const first =
      event.type === 'REQUEST_APPROVED'
        ? ordered.findIndex(({ id, type }) => type.startsWith('REFUND_') && id.startsWith(commit))
        : -1;
    ordered.splice(first < 0 ? ordered.length : first, 0, event);
  }
  return ordered;
}

export function modelMoney(events, handlers, tools) {
  const money = new Money();
  for (const event of approvalsFirst(events)) {
    const { subscriptionId, start, end } = event.passed ?? {};
    if (subscriptionId) money.daysOf(subscriptionId).addPeriod(start, end, event.today);
    for (const handler of handlers) handler[event.type]?.(money, event, tools);
  }
  money.earnAnyArrival();
  for (const [id, days] of money.subscriptions) {
    days.redate(tools.endOf(id));
    // A freeze starts and ends on its days, whether or not a sweep has written that down.
    // One that a reversed debit has set aside waits until that is paid.
    const { freeze: begun, nextFreeze, last, reversed } = tools.memberships.get(id) ?? {};
    const freeze = begun ?? (reversed?.size ? null : nextFreeze);
    const today = tools.gym.today();
    if (days.cancelled || !freeze || (!begun && freeze.from > today)) continue;
    days.stoppedOn = freeze.from;
    const { billingDay } = last.plan;
    if (freeze.resumeOn <= today)
      money.resume(id, billingDay ? earlier(freeze.resumeOn, last.end) : freeze.resumeOn, billingDay);
  }
  return money;
}
