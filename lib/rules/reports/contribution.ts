import type { AccountRecord } from '../../model/account.ts';
import { type ErasedVisits, isVisit } from '../../model/check-in.ts';
import {
  BY_STANDING,
  type Count,
  daySheet,
  type Entry,
  expirySheet,
  type Flow,
  flowFigure,
  GROWTH,
  joinFigure,
  LAST_SEEN,
  MEMBERSHIPS,
  OWED,
  PLAN_MEMBERS,
  RECURRING,
  rateFigure,
  visitFigure,
} from '../../model/figures.ts';
import { type Invoice, mostRefundedOf, paymentOf, receivedAt, returnedDebitsOf } from '../../model/invoice.ts';
import type { Member } from '../../model/member.ts';
import type { Refund } from '../../model/refund.ts';
import type { Filing } from '../../model/standing.ts';
import {
  hasStatus,
  isLive,
  isMembership,
  isOnlyTried,
  paidThrough,
  type Subscription,
} from '../../model/subscription.ts';
import { addDays, type CalendarDate, type Instant, laterDate } from '../../platform/calendar.ts';
import { monthOf } from './range.ts';

/** What counting an item takes besides the item. */
export interface Background {
  dayOf(at: Instant): CalendarDate;
  /** For an invoice: its member's refunds. */
  refunds: Refund[];
  /** For a member: whether they signed up by themselves. */
  signedUp: boolean;
}

/** Each day is a sheet, and a transaction holds 100 items. Refunds beyond these are dated with the last of them. */
const MOST_REFUND_DAYS = 60;

const count = (day: CalendarDate, figure: Count): Entry => ({ sheet: daySheet(day), figure, value: 1 });

function standing(subscription: Subscription): Entry[] {
  const { planId, currency, state, periods } = subscription;
  const entries: Entry[] = [];
  if (hasStatus(subscription, 'ACTIVE', 'TRIAL')) entries.push({ sheet: PLAN_MEMBERS, figure: planId, value: 1 });
  const period = periods.at(-1);
  if (!period || !isMembership(subscription) || !isLive(subscription)) return entries;

  entries.push({ sheet: MEMBERSHIPS, figure: state.status, value: 1 });
  const { duration, tax, recurringPrice: price, kind } = period;
  if (duration && price > 0 && kind !== 'WAIVED' && kind !== 'TRIAL' && hasStatus(subscription, 'ACTIVE', 'PAST_DUE')) {
    const rate = { currency, planId: period.planId, duration, includedTaxPercent: tax.included ? tax.ratePercent : 0 };
    entries.push({ sheet: RECURRING, figure: rateFigure(rate), value: price });
  }
  return entries;
}

function endedOn(subscription: Subscription, { dayOf }: Background): CalendarDate | null {
  const { state } = subscription;
  if (state.status === 'CANCELLED') return dayOf(state.at);
  const lastDay = state.status === 'EXPIRED' ? paidThrough(subscription) : null;
  return lastDay && addDays(lastDay, 1);
}

function history(subscription: Subscription, background: Background): Entry[] {
  const { trial, startDate, periods, continuesEarlier, continuedLater } = subscription;
  if (!isMembership(subscription) || !startDate || periods.length === 0) return [];
  const move = (day: CalendarDate, figure: Count, value: number) => [
    count(day, figure),
    { sheet: GROWTH, figure: day.slice(0, 7), value },
  ];
  const onlyTried = isOnlyTried(subscription);
  const undecided = !trial || (onlyTried && hasStatus(subscription, 'TRIAL', 'PAUSED'));
  const trials = undecided
    ? []
    : [count(trial.start, 'trialsDecided'), ...(onlyTried ? [] : [count(trial.start, 'trialsConverted')])];
  if (onlyTried && !continuesEarlier) return trials;

  const begun = continuesEarlier ? startDate : (trial?.end ?? startDate);
  const joined = { sheet: daySheet(begun), figure: joinFigure(subscription.planId), value: 1 };
  const ended = continuedLater ? null : endedOn(subscription, background);
  return [
    ...trials,
    ...(continuesEarlier ? [] : [...move(begun, 'begun', 1), joined]),
    ...(ended ? move(laterDate(ended, begun), 'ended', -1) : []),
  ];
}

/** The invoice also stands for the attempt that paid it, which saves each renewal a second tally. */
function takings(invoice: Invoice, { dayOf, refunds }: Background): Entry[] {
  const payment = paymentOf(invoice);
  const at = payment && payment.amount > 0 ? receivedAt(payment) : null;
  // A debit is revenue when it clears, and comes off the revenue of the day on which it is returned.
  const moves = [...returnedDebitsOf(invoice), ...(payment && at ? [{ at, amount: payment.amount }] : [])];
  const [first] = moves;
  if (!first) return [];
  const flow = (day: CalendarDate, type: Flow['type'], value: number): Entry => ({
    sheet: daySheet(day),
    figure: flowFigure({ type, currency: invoice.currency, planId: invoice.grant.terms.planId }),
    value,
  });
  const entries = moves.map((move) => flow(dayOf(move.at), 'revenue', move.amount));
  if (at && payment?.method === 'CARD') entries.push(count(dayOf(at), 'paymentsMade'));

  const made = refunds
    .filter(({ invoiceId, state }) => invoiceId === invoice.id && state.status !== 'FAILED')
    .toSorted((a, b) => a.createdAt.localeCompare(b.createdAt));
  let left = Math.min(invoice.amountRefunded, mostRefundedOf(invoice));
  let day = dayOf(first.at);
  for (const [madeOn, ofDay] of [...Map.groupBy(made, ({ createdAt }) => dayOf(createdAt))].slice(
    0,
    MOST_REFUND_DAYS,
  )) {
    const amount = Math.min(
      left,
      ofDay.reduce((total, refund) => total + refund.amount, 0),
    );
    day = madeOn;
    left -= amount;
    entries.push(flow(day, 'refunds', amount));
  }
  return [...entries, flow(day, 'refunds', left)].filter(({ value }) => value !== 0);
}

function signUp({ createdAt, membershipId }: Member, { dayOf, signedUp }: Background): Entry[] {
  if (!signedUp) return [];
  const day = dayOf(createdAt);
  return [count(day, 'signUps'), ...(membershipId ? [count(day, 'signUpsConverted')] : [])];
}

export const filingEntries = ({ standing, owed, expiresOn, lastSeenOn, seated }: Filing): Entry[] => [
  ...(seated ? [{ sheet: MEMBERSHIPS, figure: 'SEATED', value: 1 }] : []),
  { sheet: BY_STANDING, figure: standing, value: 1 },
  ...owed.map(({ currency, minor }) => ({ sheet: OWED, figure: currency, value: minor })),
  ...(expiresOn ? [{ sheet: expirySheet(monthOf(expiresOn)), figure: expiresOn, value: 1 }] : []),
  ...(lastSeenOn ? [{ sheet: LAST_SEEN, figure: lastSeenOn, value: 1 }] : []),
];

/** What an item adds to the totals as it stands now. Each total is the sum of this over the tenant's items. */
export function contributionOf(item: { kind: string }, background: Background): Entry[] {
  const record = item as AccountRecord | Member | ErasedVisits;
  switch (record.kind) {
    case 'subscription':
      return [...standing(record), ...history(record, background)];
    case 'invoice':
      return takings(record, background);
    case 'attempt':
      return record.invoiceId && record.state.status === 'DECLINED'
        ? [count(background.dayOf(record.startedAt), 'paymentsDeclined')]
        : [];
    case 'member':
      return [...signUp(record, background), ...(record.filing ? filingEntries(record.filing) : [])];
    case 'checkIn':
      return isVisit(record) ? [{ sheet: daySheet(record.day), figure: visitFigure(record.hour), value: 1 }] : [];
    case 'erasedVisits':
      return Object.entries(record.byHour).map(([hour, value]) => ({
        sheet: daySheet(record.day),
        figure: visitFigure(Number(hour)),
        value,
      }));
    default:
      return [];
  }
}

/**
 * A contribution made from the item alone, with whole instants for days. Whenever a change to an item moves its true
 * contribution, in any time zone, it moves this one.
 */
export const outlineOf = (item: { kind: string }): Entry[] =>
  contributionOf(item, { dayOf: (at) => at as string as CalendarDate, refunds: [], signedUp: true });
