import type { Account } from '../../model/account.ts';
import { apply, findRecord } from '../../model/account.ts';
import type { Invoice, Payment } from '../../model/invoice.ts';
import type { Lot } from '../../model/lots.ts';
import { firstOf, joinLots, lessLots, lotOf, partFrom, shareOfLots, spreadLots, worth } from '../../model/lots.ts';
import type { Span } from '../../model/period.ts';
import { fundsOf } from '../../model/period.ts';
import type { Subscription } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { addDays, earlierDate } from '../../platform/calendar.ts';
import { type Minor, smallest, spread, subtract, sum, ZERO } from '../../platform/money.ts';
import { addToBalance, changeLedger, earn, settleCarried } from './balance.ts';
import { daysOf, unusedValue, weightOf, withSpans } from './spans.ts';

// How money gets into periods, and out of them again.

/** The money that a paid invoice brings: its payment, and what it drew from the balance. A waiver gives that back. */
export function takePayment(before: Account, invoice: Invoice, payment: Payment): [Account, Lot[]] {
  const { id, currency, drawn } = invoice;
  const account = apply(before, { ...invoice, state: { status: 'PAID', payment }, drawn: [] });
  if (payment.method === 'WAIVED') return [addToBalance(account, currency, drawn), []];
  return settleCarried(account, currency, joinLots(drawn, lotOf(id, payment.amount)));
}

/** Stores a subscription whose periods have changed. What funded those that are no longer among them is earned. */
export function withNewPeriods(account: Account, after: Subscription): Account {
  const kept = new Set(after.periods.map(({ number }) => number));
  const closed = (findRecord(account, after.id)?.periods ?? []).filter(({ number }) => !kept.has(number));
  return earn(apply(account, after), after.currency, fundsOf(closed));
}

/**
 * Takes the unused value out of a subscription. With `until`, only that of the days before it. Those days become spans of their
 * own, which nothing funds.
 */
export function releaseUnused(
  account: Account,
  subscription: Subscription,
  day: CalendarDate,
  until?: CalendarDate,
): [Account, Lot[]] {
  const [freed, forgone]: [Lot[][], Lot[][]] = [[], []];
  const emptied = withSpans(subscription, (span, period) => {
    const { used, left, cutOff } = daysOf(
      span,
      until ? { ...period, end: earlierDate(until, period.end ?? until) } : period,
      day,
    );
    if (left === 0) return span;
    const split = (lots: Lot[]) => {
      const unused = shareOfLots(lots, left, span.days);
      const rest = lessLots(lots, unused);
      const cut = cutOff > 0 ? shareOfLots(rest, cutOff, used + cutOff) : [];
      return { unused, cut, past: lessLots(rest, cut) };
    };
    const [funds, gone] = [split(span.funds), split(span.gone)];
    freed.push(funds.unused);
    forgone.push(gone.unused);
    return [
      { ...span, end: addDays(span.end, -cutOff - left), days: used, funds: funds.past, gone: gone.past },
      { ...span, end: addDays(span.end, -cutOff), days: left, funds: [], gone: [] },
      { ...span, days: cutOff, funds: funds.cut, gone: gone.cut },
    ].filter(({ days }) => days > 0);
  });
  const noted = changeLedger(apply(account, emptied), subscription.currency, ({ gone }) => ({
    gone: joinLots(gone, ...forgone),
  }));
  return [noted, joinLots(...freed)];
}

/** Each period's part of the money: what it had of it before, and only then the oldest of the rest. Then what is over. */
function shareOut(money: Lot[], wants: { own: Lot[]; amount: Minor }[]): [Lot[][], Lot[]] {
  let left = money;
  const take = (from: Lot[], amount: Minor) => {
    const there = from.map((lot) => ({ ...lot, amount: smallest(lot.amount, partFrom(left, lot.from)) }));
    const taken = firstOf(there, amount);
    left = lessLots(left, taken);
    return taken;
  };
  const parts = wants
    .map(({ own, amount }) => ({ kept: take(own, amount), amount }))
    .map(({ kept, amount }) => joinLots(kept, take(left, subtract(amount, worth(kept)))));
  return [parts, left];
}

interface Funding {
  lots: Lot[];
  /** As much as this is not needed. */
  surplus?: Lot[];
  /** The subscription before its unused value was released. */
  before?: Subscription;
}

/**
 * Spreads money over the days left, each span by what it costs. With no days left it is earned. Answers with the
 * surplus, which is whatever no period has kept.
 */
export function fundDaysLeft(
  account: Account,
  subscription: Subscription,
  day: CalendarDate,
  { lots, surplus = [], before = subscription }: Funding,
): [Account, Lot[]] {
  const open = unusedValue(subscription, day);
  if (open.length === 0) return [earn(apply(account, subscription), subscription.currency, lots), surplus];
  const dearest = Math.max(...open.map(({ period }) => period.price));
  const amounts = spread(
    worth(lots),
    open.map(({ period, span, daysLeft }) =>
      weightOf(dearest > 0 ? (daysLeft * period.price) / dearest : daysLeft, span.wholeDays),
    ),
  );
  const wants = [...Map.groupBy(open, ({ period }) => period)].map(([period, spans]) => {
    const bySpan = spans.map((one) => amounts[open.indexOf(one)] ?? ZERO);
    const had = fundsOf(before.periods.filter(({ number }) => number === period.number));
    return { spans, bySpan, own: lessLots(had, fundsOf([period])), amount: sum(...bySpan) };
  });
  const [parts, over] = shareOut(joinLots(lots, surplus), wants);
  const added = new Map(
    wants.flatMap(({ spans, bySpan, amount }, n) => {
      const shares = amount > 0 ? spreadLots(parts[n] ?? [], bySpan) : [];
      return spans.map(({ span }, k): [Span, Lot[]] => [span, shares[k] ?? []]);
    }),
  );
  const funded = withSpans(subscription, (span) => ({ ...span, funds: joinLots(span.funds, added.get(span) ?? []) }));
  return [apply(account, funded), over];
}
