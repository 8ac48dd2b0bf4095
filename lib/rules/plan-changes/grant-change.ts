import type { Account, Facts } from '../../model/account.ts';
import { apply, recordOf } from '../../model/account.ts';
import { type Grant, onItsWay } from '../../model/invoice.ts';
import { firstOf, joinLots, lessLots } from '../../model/lots.ts';
import type { Period } from '../../model/period.ts';
import { lastingOf } from '../../model/promo-code.ts';
import type { Subscription } from '../../model/subscription.ts';
import { bindingOf, paidThrough, periodOn } from '../../model/subscription.ts';
import type { CalendarDate } from '../../platform/calendar.ts';
import { dateAt, laterDate } from '../../platform/calendar.ts';
import { money, ZERO } from '../../platform/money.ts';
import { bindingFrom } from '../contracts/binding.ts';
import { earnFee } from '../contracts/joining-fee.ts';
import { addToBalance } from '../ledger/balance.ts';
import { fundDaysLeft, releaseUnused, withNewPeriods } from '../ledger/funding.ts';
import { unusedValue } from '../ledger/spans.ts';
import type { Settled } from '../subscriptions/grant-period.ts';
import { kindPaidBy } from '../subscriptions/grant-period.ts';
import { afresh, newPeriod } from '../subscriptions/new-period.ts';
import { planChanged } from './plan-changed.ts';

type Change = Extract<Grant, { type: 'PLAN_CHANGE' }>;

/** Classes that were booked in the period which a change of cycle cuts short count against the new one's allowance. */
export function withBookingsOf(period: Period, cut: Period | null): Period {
  return cut
    ? { ...period, creditsUsed: cut.creditsUsed, countsBookingsFrom: cut.countsBookingsFrom ?? cut.number }
    : period;
}

function startCycle(
  account: Account,
  held: Subscription,
  { payment, funds }: Settled,
  { terms }: Change,
  start: CalendarDate,
  facts: Facts,
): Account {
  const kind = funds.length > 0 ? 'PAID' : kindPaidBy(payment);
  const period = withBookingsOf(
    newPeriod(held, { kind, terms, start, funds, starts: { keeps: bindingOf(held) } }, payment.at),
    periodOn(held, start),
  );
  return withNewPeriods(account, {
    ...held,
    ...afresh(facts.today),
    periods: [period],
    anchorDay: period.bought.anchorDay,
    paidPeriodCount: period.number,
    autoRenew: held.autoRenew && terms.duration !== null,
  });
}

function keepCycle(held: Subscription, { invoice, funds }: Settled, { terms }: Change): Subscription {
  const periods = held.periods.map((period): Period => {
    if (period.kind === 'TRIAL') return { ...period, ...terms, price: ZERO };
    const price =
      period.number > (unusedValue(held, invoice.periodStart)[0]?.period.number ?? period.number)
        ? terms.recurringPrice
        : terms.price;
    const changed = {
      ...period,
      ...terms,
      price,
      kind: period.kind === 'WAIVED' && funds.length > 0 ? 'PAID' : period.kind,
    };
    // A commitment counts from the first day that is paid for.
    const from = laterDate(
      invoice.periodStart,
      held.periods.find(({ kind }) => kind !== 'TRIAL')?.start ?? invoice.periodStart,
    );
    return { ...changed, binding: bindingFrom(from, changed, held.anchorDay, period.binding) };
  });
  return { ...held, periods };
}

/**
 * The plan changes only here, once its invoice is paid, so a decline leaves the member exactly where they were. The
 * unused value and the new payment fund the days left anew, and what they do not need goes to the balance.
 */
export function grantPlanChange(paid: Account, settled: Settled, change: Change, facts: Facts): Account {
  const { invoice, payment } = settled;
  const before = recordOf(paid, invoice.subscriptionId);
  const paidOn = change.terms.fixedDates ? invoice.periodStart : dateAt(payment.at, facts.tenant.timeZone);
  const start = laterDate(invoice.periodStart, paidOn);
  const [emptied, unused] = releaseUnused(paid, before, invoice.periodStart);
  const surplus = firstOf(unused.toReversed(), change.surplus);
  const [released, funds] = earnFee(emptied, invoice, joinLots(lessLots(unused, surplus), settled.funds));
  const funded = { ...settled, funds };

  const held: Subscription = {
    ...recordOf(released, before.id),
    planId: change.terms.planId,
    promo: lastingOf(invoice.promo, before.promo),
    scheduledPlanId: null,
    toldPrice: null,
    toldPlanEnds: false,
  };
  const [changed, over] = change.newCycle
    ? [startCycle(released, held, funded, change, start, facts), surplus]
    : fundDaysLeft(released, keepCycle(held, funded, change), invoice.periodStart, { lots: funds, surplus, before });
  const account = addToBalance(changed, before.currency, over);

  const after = recordOf(account, before.id);
  const charged = {
    amount: money(payment.amount, invoice.currency),
    proration: change.figures,
    invoiceId: invoice.id,
    ...onItsWay(payment),
  };
  const dated = change.newCycle ? { ...invoice, periodStart: start, periodEnd: paidThrough(after) } : invoice;
  return apply(account, dated, planChanged(before, after, start, facts, charged));
}
