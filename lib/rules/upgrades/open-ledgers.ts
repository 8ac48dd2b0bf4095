import type { Account, Facts } from '../../model/account.ts';
import { apply, liveMembership, recordsOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { isOpen, keptOf, sumOfLines } from '../../model/invoice.ts';
import type { Ledger } from '../../model/ledger.ts';
import { EMPTY_LEDGER } from '../../model/ledger.ts';
import type { Lot } from '../../model/lots.ts';
import { joinLots, lotOf, partFrom, worth } from '../../model/lots.ts';
import { balanceIn, currenciesOf, ledgerIn } from '../../model/member.ts';
import { fundsOf } from '../../model/period.ts';
import { isBilledByStripe } from '../../model/stripe-link.ts';
import { isLive } from '../../model/subscription.ts';
import type { Currency } from '../../platform/currencies.ts';
import type { Id } from '../../platform/ids.ts';
import type { Minor } from '../../platform/money.ts';
import { minor, money, negate, subtract, sum, ZERO } from '../../platform/money.ts';
import { changeLedger } from '../ledger/balance.ts';
import { imbalance } from '../ledger/conservation.ts';
import { sourceOf, straySource } from '../refunds/count-refund.ts';
import { openTask } from '../tasks/open-task.ts';
import type { UpgradedInvoice, UpgradedSubscription } from './format-1.ts';
import type { History } from './history.ts';
import { claimsOn, paidInvoicesOf } from './history.ts';
import type { Sources } from './old-periods.ts';
import { fundOldPeriods } from './old-periods.ts';
import { closeStaleTasks, withOldStanding } from './old-standing.ts';

// Gives an account of format 1 its ledgers. Its balance, dates and invoices stay as they are, and whatever is not found
// in the balance or a period has been earned, so no fault of the past can keep it from opening.

const UNEXPLAINED =
  "This much of the member's balance comes from no payment that the club still has. It can be spent, but not refunded. Check it against their invoices.";

/** Format 1 put a payment that paid no invoice nowhere. */
function straysIn({ refunds }: History, currency: Currency): Ledger['strays'] {
  const returns = refunds.filter((refund) => !refund.invoiceId && refund.currency === currency);
  return [...Map.groupBy(returns, sourceOf)].flatMap(([, ofPayment]) => {
    const sentBack = ofPayment.find(({ source }) => source === 'CARD');
    const refunded = sum(...ofPayment.map(({ state, amount }) => (state.status === 'FAILED' ? ZERO : amount)));
    return sentBack?.charge ? [{ from: straySource(sentBack.charge), amount: sentBack.amount, refunded }] : [];
  });
}

/** What Stripe's invoices say that they left there, while Stripe may still spend it. */
function creditAtStripe(account: Account, currency: Currency, { history, claim }: Sources): Lot[] {
  const billed = liveMembership(account);
  if (billed?.currency !== currency || !isBilledByStripe(billed)) return [];
  const paid = paidInvoicesOf(history, billed);
  const credit = sum(...paid.map(({ lines }) => sumOfLines(lines, 'BALANCE')));
  return claim(
    paid.toReversed().flatMap((invoice) => lotOf(invoice.id, keptOf(invoice))),
    credit,
  );
}

function openLedger(before: Account, whole: History, currency: Currency, facts: Facts): Account {
  const inCurrency = (record: { currency: Currency }) => record.currency === currency;
  const history = {
    ...whole,
    invoices: whole.invoices.filter(inCurrency),
    subscriptions: whole.subscriptions.filter(inCurrency),
  };
  const claim = claimsOn(history.invoices);
  const creditedBack = history.subscriptions.flatMap(({ format1 }) =>
    Object.entries(format1?.creditedBack ?? {}).map(([from, amount]) => ({ from: from as Id<'inv'>, amount })),
  );
  const imported = sum(
    ...history.events.map(({ type, data }) =>
      type === 'MEMBERSHIP_IMPORTED' && inCurrency(data.paid) ? data.paid.minor : ZERO,
    ),
  );
  const sources = { history, claim, credit: [...creditedBack.toReversed(), ...lotOf('OPENING', imported)] };

  let unexplained = ZERO;
  const explain = (amount: Minor): Lot[] => {
    if (amount <= 0) return lotOf('CARRIED', amount);
    const lots = claim(sources.credit, amount);
    const rest = subtract(amount, worth(lots));
    unexplained = sum(unexplained, rest);
    return joinLots(lots, lotOf('OPENING', rest));
  };
  const balance = explain(balanceIn(before.member, currency));
  const atStripe = creditAtStripe(before, currency, sources);
  const invoices = recordsOf(before, 'invoice')
    .filter((invoice) => inCurrency(invoice) && isOpen(invoice))
    .map(({ fromBalance = ZERO, ...invoice }: UpgradedInvoice) => {
      const carried = subtract(negate(sumOfLines(invoice.lines, 'BALANCE')), fromBalance);
      return { ...invoice, drawn: joinLots(explain(fromBalance), lotOf('CARRIED', carried)) };
    });
  const subscriptions = recordsOf(before, 'subscription')
    .filter(inCurrency)
    .toSorted((a, b) => Number(isLive(b)) - Number(isLive(a)))
    .map((stored: UpgradedSubscription) => {
      const { format1: _old, ...subscription } = stored;
      return withOldStanding(
        before.member,
        { ...subscription, periods: fundOldPeriods(stored, sources, facts) },
        history,
        facts,
      );
    });

  const kept = [
    ...balance,
    ...invoices.flatMap(({ drawn }) => drawn),
    ...fundsOf(subscriptions.flatMap(({ periods }) => periods)),
  ];
  const opening = sum(unexplained, minor(Math.max(imported, partFrom(kept, 'OPENING') - unexplained)));
  const ledger = { ...EMPTY_LEDGER, opening, balance, atStripe, strays: straysIn(history, currency) };
  const placed = changeLedger(apply(before, ...invoices, ...subscriptions), currency, () => ledger);
  const earned = imbalance(apply({ ...placed, records: history.invoices }, ...placed.records), currency);
  const account = changeLedger(placed, currency, () => ({ earned }));
  if (unexplained === 0) return account;
  const task = {
    taskKind: 'RECONCILIATION',
    about: before.member.id,
    amount: money(unexplained, currency),
    note: UNEXPLAINED,
  } as const;
  return openTask(account, task, facts);
}

/** The account must hold every subscription whose money could still move, and its open tasks. */
export function openLedgers(before: Account, history: History, facts: Facts): Account {
  const { ledgersPending: _pending, ...member } = before.member;
  const currencies = [...new Set([...currenciesOf(member), ...history.subscriptions.map(({ currency }) => currency)])];
  const tidied = closeStaleTasks({ ...before, member }, history, facts);
  const account = currencies.reduce((next, currency) => openLedger(next, history, currency, facts), tidied);
  const opening = currencies.map((currency) => money(ledgerIn(account.member, currency).opening, currency));
  return apply(account, event('LEDGER_OPENED', { opening }));
}
