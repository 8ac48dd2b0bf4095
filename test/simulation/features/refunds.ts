import { addDays } from '../model/days.ts';
import { OWED, ROUNDING, STRAY } from '../model/money.ts';
import { Purse } from '../model/purse.ts';
import { total } from '../model/sums.ts';

/** Each period's stretches: those of a live membership first, and the latest first. */
function periodsInOrder(money) {
  const periods = [...money.subscriptions.values()].flatMap((days) =>
    days.periods.map((period) => ({
      rank: `${Number(!days.cancelled)} ${period.start}`,
      stretches: days.stretches.filter((stretch) => stretch.period === period),
    })),
  );
  return periods.toSorted((a, b) => b.rank.localeCompare(a.rank)).map(({ stretches }) => stretches);
}

/** Moves up to an amount of one payment between two purses of a period's stretches, evenly. Answers with how much. */
function shift(stretches, source, most, out, into) {
  const there = total(stretches, (stretch) => stretch[out].of(source));
  const fraction = there > 0 ? Math.min(1, most / there) : 0;
  for (const stretch of stretches) stretch[into].add(stretch[out].take(stretch[out].of(source) * fraction, [source]));
  return there * fraction;
}

/** Out of the balance first, then the periods that the payment funds, and last out of what it has earned. Answers with the first part. */
export function takeBack(money, source, amount) {
  let left = amount - money.balance.take(amount, [source]).sum;
  // An invoice that is owed keeps its total, so what it drew is owed on the next one.
  for (const drawn of money.drawn.values()) {
    const { sum } = drawn.take(left, [source]);
    drawn.put(OWED, sum);
    money.credit(new Purse().put(OWED, -sum));
    left -= sum;
  }
  const credit = amount - left;
  money.goneFromBalance.put(source, credit);
  for (const stretches of periodsInOrder(money)) left -= shift(stretches, source, left, 'funds', 'gone');
  money.spent -= left;
  return credit;
}

/** The same in reverse. Days that were since paid for again, or given up, become credit. */
export function putBack(money, source, amount, goneBefore, wasCredit = 0) {
  const periods = periodsInOrder(money).toReversed();
  const missing = money.goneFromBalance.of(source) + total(periods.flat(), ({ gone }) => gone.of(source));
  const credit = Math.max(0, Math.min(amount, wasCredit));
  const earned = Math.max(0, Math.min(amount - credit, goneBefore - missing));
  money.spent += earned;
  let left = amount - credit - earned;
  for (const stretches of periods) left -= shift(stretches, source, left, 'gone', 'funds');
  money.goneFromBalance.put(source, -left - credit);
  money.credit(new Purse().put(source, left + credit));
}

function countAsSentBack(money, invoiceId, amount, key) {
  money.earnAnyArrival();
  const source = invoiceId ?? STRAY;
  const before = money.returnedOf(source);
  money.sentBack.put(source, amount);
  const change = money.returnedOf(source) - before;
  if (change > 0) money.tookCredit.set(key, takeBack(money, source, change));
  if (change < 0) putBack(money, source, -change, before, (money.tookCredit.get(key) ?? 0) - (change - amount));
  for (const days of money.subscriptions.values()) {
    const [period] = days.periods.filter(({ removed }) => removed);
    if (!period) continue;
    days.periods.pop();
    money.goneFromBalance.add(...days.stretches.filter((one) => one.period === period).map(({ gone }) => gone));
  }
}

function refunded(money, { data: { refundId, invoiceId, amount, source } }) {
  if (source === 'DISPUTE') money.disputesLost.set(invoiceId, amount.minor);
  else if (money.refunds.has(refundId)) return;
  money.refunds.add(refundId);
  countAsSentBack(money, invoiceId, amount.minor, source === 'DISPUTE' ? invoiceId : refundId);
}

export const moneyEvents = {
  PAYMENT_RETURNED(money, { data: { amount } }) {
    money.paid.put(STRAY, amount.minor);
    // It is on its way back, and so pays nothing that is owed.
    money.balance.put(STRAY, amount.minor);
  },
  REFUND_STARTED: refunded,
  REFUND_MADE: refunded,
  REFUND_FAILED: (money, { data }) => countAsSentBack(money, data.invoiceId, -data.amount.minor, data.refundId),
  PAYMENT_DISPUTED(money, { data: { invoiceId, status } }) {
    const lost = money.disputesLost.get(invoiceId);
    if (status === 'WON' && money.disputesLost.delete(invoiceId)) countAsSentBack(money, invoiceId, -lost, invoiceId);
  },
  /** The refund that empties it is told next. */
  PERIOD_REMOVED: (money, { data }) =>
    Object.assign(money.daysOf(data.subscriptionId).periods.at(-1), { removed: true }),
};

export function checkAtOnce({ money, today }, report) {
  for (const [id, days] of money.subscriptions) {
    const sumOf = (period, purse) =>
      total(days.stretches, (stretch) => (stretch.period === period ? stretch[purse].sum : 0));
    const [, ahead] = days.periods;
    // A reversed debit leaves its period, and is owed again.
    const isOwed = days.stretches.some(
      ({ period, gone }) => period === ahead && [...gone.keys()].some((one) => money.reversed.has(one)),
    );
    if (
      !days.cancelled &&
      !isOwed &&
      ahead?.start > addDays(today, 1) &&
      sumOf(ahead, 'gone') > 0 &&
      sumOf(ahead, 'funds') < 0.01
    )
      report(`nobody has unpaid access: ${id} keeps a period from ${ahead.start}, whose money has all gone back`);
    for (const { period, funds } of days.stretches)
      if (period.removed && funds.sum > ROUNDING)
        report(`nobody lacks paid access: ${id} lost a period that is paid for`);
  }
}
