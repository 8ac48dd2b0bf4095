import type { Account } from '../../model/account.ts';
import { findRecord, recordsOf } from '../../model/account.ts';
import { keptOf } from '../../model/invoice.ts';
import { LedgerBreach } from '../../model/ledger.ts';
import type { Lot } from '../../model/lots.ts';
import { lessLots, partFrom, worth } from '../../model/lots.ts';
import { currenciesOf, ledgerIn } from '../../model/member.ts';
import type { Currency } from '../../platform/currencies.ts';
import type { Minor } from '../../platform/money.ts';
import { atLeastZero, subtract, sum } from '../../platform/money.ts';

/** Every lot that an account's records and ledger hold in one currency. */
function lotsKept(account: Account, currency: Currency): Lot[] {
  const { balance, atStripe } = ledgerIn(account.member, currency);
  const inRecords = account.records.flatMap((record) => {
    if (record.kind === 'invoice' && record.currency === currency) return record.drawn;
    if (record.kind !== 'subscription' || record.currency !== currency) return [];
    return record.periods.flatMap(({ spans }) => spans.flatMap(({ funds }) => funds));
  });
  return [...balance, ...atStripe, ...inRecords];
}

/** What was paid and not returned, by payment. */
function paymentsKept(account: Account, currency: Currency): Lot[] {
  const invoices = recordsOf(account, 'invoice').filter((invoice) => invoice.currency === currency);
  return [
    ...invoices.map((invoice) => ({ from: invoice.id, amount: keptOf(invoice) })),
    ...ledgerIn(account.member, currency).strays.map(({ from, amount, refunded }) => ({
      from,
      amount: atLeastZero(subtract(amount, refunded)),
    })),
  ];
}

/** Paid + opening − returned, less all that is earned, held or on the balance. Over a whole history it is nothing. */
export function imbalance(account: Account, currency: Currency): Minor {
  const { opening, earned } = ledgerIn(account.member, currency);
  return subtract(sum(worth(paymentsKept(account, currency)), opening), earned, worth(lotsKept(account, currency)));
}

function breachIn(before: Account, after: Account, currency: Currency): string | null {
  const moved = subtract(imbalance(after, currency), imbalance(before, currency));
  if (moved !== 0) return `${Math.abs(moved)} would be ${moved > 0 ? 'lost' : 'made'}`;
  const negativeIn = (account: Account) =>
    worth(lotsKept(account, currency).filter(({ from, amount }) => amount < 0 && from !== 'CARRIED'));
  if (negativeIn(after) < negativeIn(before)) return 'less than nothing of a payment would be kept';

  const excessOf = (account: Account) => lessLots(lotsKept(account, currency), paymentsKept(account, currency));
  const [was, is] = [excessOf(before), excessOf(after)];
  const overspent = paymentsKept(after, currency).find(
    ({ from }) => partFrom(is, from) > atLeastZero(partFrom(was, from)),
  );
  return overspent ? `more of ${overspent.from} would be kept than is left of it` : null;
}

/**
 * Checked before every commit, in production too. An account holds only part of its history, so the check is that the
 * change leaves the sums as they were. By the same token no fault of the past can lock an account.
 */
export function checkConservation(loaded: Account, after: Account): void {
  const before = { ...loaded, records: loaded.records.filter(({ id }) => findRecord(after, id)) };
  const currencies = new Set([
    ...currenciesOf(before.member),
    ...currenciesOf(after.member),
    ...after.records.flatMap((record) => ('currency' in record ? [record.currency] : [])),
  ]);
  for (const currency of currencies) {
    const breach = breachIn(before, after, currency);
    if (breach) throw new LedgerBreach(`In the smallest unit of ${currency}, ${breach}`);
  }
}
