import type { Facts } from '../../model/account.ts';
import type { Invoice } from '../../model/invoice.ts';
import { keptOf, paymentOf, refundedOf } from '../../model/invoice.ts';
import type { Lot } from '../../model/lots.ts';
import { firstOf, lessLots, lotOf, partFrom, worth } from '../../model/lots.ts';
import type { Period, Span } from '../../model/period.ts';
import { withTax } from '../../model/period.ts';
import { isBilledByStripe } from '../../model/stripe-link.ts';
import type { Subscription } from '../../model/subscription.ts';
import { addDays, dateAt, daysBetween } from '../../platform/calendar.ts';
import type { Minor } from '../../platform/money.ts';
import { atLeastZero, share, smallest, subtract, sum, ZERO } from '../../platform/money.ts';
import { importedSpans } from '../ledger/imported-value.ts';
import { daysOf, movedBy } from '../ledger/spans.ts';
import type { UpgradedSubscription } from './format-1.ts';
import type { Claim, History } from './history.ts';
import { eventsOf, paidInvoicesOf } from './history.ts';

// Format 1 kept a period's price, and apart from it a cap on what could be credited. These put the same value into
// spans, on the days that the period's invoice bought, so that an old edit of the dates does not change a day's cost.

const buysPeriod = ({ grant }: Invoice) => grant.type !== 'PLAN_CHANGE' || grant.newCycle;

/** The invoice that bought a period, if Dues has it. */
function buyerOf(period: Period, subscription: Subscription, paid: Invoice[]): Invoice | undefined {
  if (period.kind === 'TRIAL' || period.kind === 'IMPORTED') return undefined;
  const buyer = paid.filter(buysPeriod).at(period.number - subscription.paidPeriodCount - 1);
  // Stripe can begin a period with no invoice, or before it was linked.
  return isBilledByStripe(subscription) && buyer?.periodStart !== period.start ? undefined : buyer;
}

function asBought(period: Period, buyer: Invoice | undefined, frozenDays: number): Period {
  const [span] = period.spans;
  const kind = buyer && paymentOf(buyer)?.method === 'WAIVED' && period.price === 0 ? 'WAIVED' : period.kind;
  if (!buyer?.periodEnd || !span?.days) return { ...period, kind };
  const days = Math.max(1, daysBetween(buyer.periodStart, buyer.periodEnd));
  const spans = [{ ...span, end: addDays(buyer.periodEnd, frozenDays), days, wholeDays: days }];
  return { ...period, kind, spans, bought: { ...period.bought, start: buyer.periodStart } };
}

/** The days that were left of a period's span when its plan last changed. */
function daysSince(change: Invoice | undefined, period: Period, span: Span, { freezes }: Subscription): number {
  if (!change) return span.days;
  const frozenSince = freezes.filter(({ from }) => from >= change.periodStart && from >= period.start);
  const day = frozenSince.reduce((date, { from, to }) => addDays(date, daysBetween(from, to)), change.periodStart);
  return span.days - daysOf(span, period, day).used;
}

export interface Sources {
  history: History;
  claim: Claim;
  /** The money that the balance may have held. */
  credit: Lot[];
}

/** What has gone back of a payment since an invoice was issued. That invoice's price allowed for any earlier refund. */
function refundedSince(pricedBy: Invoice | undefined, invoice: Invoice, { events, refunds }: History): Minor {
  const issued = events.findIndex((one) => one.type === 'INVOICE_ISSUED' && one.data.invoiceId === pricedBy?.id);
  const known = new Set(events.slice(0, issued + 1).map(({ data }) => 'refundId' in data && data.refundId));
  const earlier = refunds.filter(
    ({ id, invoiceId, state }) => invoiceId === invoice.id && state.status !== 'FAILED' && known.has(id),
  );
  return atLeastZero(subtract(refundedOf(invoice), ...earlier.map(({ amount }) => amount)));
}

/** Answers with the period funded, and with what its invoices put in for an earlier one. */
function fund(
  period: Period,
  [entered, passedOn]: [Lot[], Lot[]],
  { buyer, change }: Record<'buyer' | 'change', Invoice | undefined>,
  subscription: Subscription,
  sources: Sources,
): [Period, Lot[]] {
  const own = [...entered, ...passedOn];
  const [span] = period.spans;
  if (!span) return [period, own];
  const paid = paidInvoicesOf(sources.history, subscription);
  const payers = paid.filter(({ id }) => entered.some(({ from }) => from === id));
  const pricedBy = change ?? buyer;
  const refunds = payers.flatMap((one) => lotOf(one.id, refundedSince(pricedBy, one, sources.history)));
  const [putIn, refunded] = [worth(own), worth(refunds)];
  // What Stripe credited for an earlier plan funds the period too, and format 1 left it out.
  const earlier =
    subscription.stripe && putIn > 0 && payers.every((one) => refundedOf(one) === 0)
      ? paid.toReversed().flatMap((one) => lotOf(one.id, keptOf(one)))
      : [];

  const price = withTax(period.price, period.tax);
  const left = daysSince(change, period, span, subscription);
  const full = span.days > 0 ? share(price, left, span.days) : price;
  // The invoice that priced these days paid for them alone. An earlier one paid for used days too.
  const direct = pricedBy ? partFrom(refunds, pricedBy.id) : ZERO;
  const kept = refunded > 0 ? atLeastZero(subtract(share(full, putIn + direct, putIn + refunded), direct)) : full;
  const wanted = smallest(kept, sum(putIn, worth(earlier)));
  const funds = sources.claim([...own, ...earlier, ...sources.credit], wanted);
  const gone = firstOf(refunds, subtract(full, worth(funds)));
  const rest = lessLots(own, firstOf(own, wanted));
  if (left === span.days) return [{ ...period, spans: [{ ...span, funds, gone }] }, rest];

  const used = {
    ...span,
    end: addDays(span.end, -left),
    days: span.days - left,
    funds: sources.claim([...rest, ...sources.credit], worth(rest)),
  };
  return [{ ...period, spans: [used, { ...span, days: left, funds, gone }].filter(({ days }) => days > 0) }, []];
}

function asImported(
  period: Period,
  frozenDays: number,
  subscription: Subscription,
  history: History,
  { tenant }: Facts,
): Period {
  const imported = eventsOf(history, subscription).find((one) => one.type === 'MEMBERSHIP_IMPORTED');
  const day = dateAt(imported?.at ?? subscription.createdAt, tenant.timeZone);
  return movedBy(
    { ...period, spans: importedSpans({ ...period, end: imported?.data.end ?? period.end }, day) },
    frozenDays,
  );
}

export function fundOldPeriods(subscription: UpgradedSubscription, sources: Sources, facts: Facts): Period[] {
  const { frozenDays = [] } = subscription.format1 ?? {};
  let funding = subscription.format1?.funding ?? [];
  const paid = paidInvoicesOf(sources.history, subscription);
  const firstNumber = subscription.periods[0]?.number ?? 0;
  const funded: Period[] = [];
  let forEarlier: Lot[] = [];
  for (const [n, stored] of [...subscription.periods.entries()].toReversed()) {
    const buyer = buyerOf(stored, subscription, paid);
    const frozen = frozenDays[n] ?? 0;
    const change = paid.findLast((invoice) => !buysPeriod(invoice) && invoice.number > (buyer?.number ?? 0));
    if (stored.kind === 'IMPORTED' && !change) {
      funded.unshift(asImported(stored, frozen, subscription, sources.history, facts));
      continue;
    }
    // A change of plan priced a period that was paid ahead together with the one before it, so they share their money.
    const numbers = change && change.periodStart < stored.start ? [stored.number, stored.number - 1] : [stored.number];
    const entries = numbers.flatMap((number) => funding.filter(({ period = firstNumber }) => period === number));
    funding = funding.filter((entry) => !entries.includes(entry));
    const own = entries.map(({ invoiceId, amount }): Lot => ({ from: invoiceId ?? 'OPENING', amount }));
    const [period, rest] = fund(
      asBought(stored, buyer, frozen),
      [own, forEarlier],
      { buyer, change },
      subscription,
      sources,
    );
    funded.unshift(period);
    forEarlier = rest;
  }
  return funded;
}
