import { type Bill, type Line, type LineKind, sumOfLines } from '../../model/invoice.ts';
import type { Tax } from '../../model/subscription.ts';
import type { Tenant } from '../../model/tenant.ts';
import type { Currency } from '../../platform/currencies.ts';
import {
  atLeastZero,
  type Minor,
  negate,
  percentOf,
  percentWithin,
  smallest,
  subtract,
  sum,
  ZERO,
} from '../../platform/money.ts';
import { chargeablePart } from '../../platform/stripe-amounts.ts';
import { lineWording } from './line-wording.ts';

export interface Taxed {
  amount: Minor;
  tax: Tax;
}

export const addedTax = ({ amount, tax }: Taxed): Minor => (tax.included ? ZERO : percentOf(amount, tax.ratePercent));
const includedTax = ({ amount, tax }: Taxed): Minor => (tax.included ? percentWithin(amount, tax.ratePercent) : ZERO);

/** Amounts under the same tax are added up first, so that the tax is rounded once. */
export function byTax(parts: Taxed[]): Taxed[] {
  const groups = Map.groupBy(parts, ({ tax }) => `${tax.ratePercent} ${tax.included}`);
  return [...groups.values()].flatMap((group) =>
    group[0] ? [{ tax: group[0].tax, amount: sum(...group.map(({ amount }) => amount)) }] : [],
  );
}

export interface Settlement {
  currency: Currency;
  balance: Minor;
  /** `WAIVED` leaves the balance alone. Only a card has a smallest amount that it can be charged. */
  payment: 'CARD' | 'CHECKOUT' | 'OFFLINE' | 'WAIVED';
}

/**
 * The last steps of a price: tax, then the balance. Whatever moves to or from the balance is a `BALANCE` line, so
 * that the total is always exactly what is collected.
 */
export function totalUp(
  priced: Line[],
  taxed: Taxed[],
  settlement: Settlement,
  tenant: Tenant,
): Pick<Bill, 'lines' | 'total' | 'taxIncluded' | 'fromBalance'> {
  const { currency, balance, payment } = settlement;
  const wording = lineWording[tenant.locale];
  const lines = [...priced];
  const add = (kind: LineKind, description: string, amount: Minor) => {
    if (amount !== 0) lines.push({ kind, description, amount });
  };

  const groups = byTax(taxed);
  for (const group of groups) add('TAX', wording.tax(group.tax.ratePercent), addedTax(group));

  add('BALANCE', wording.toBalance, atLeastZero(negate(sumOfLines(lines))));
  const usable = payment === 'WAIVED' || sumOfLines(lines) === 0 ? ZERO : balance;
  const fromBalance = smallest(atLeastZero(usable), sumOfLines(lines));
  add('BALANCE', wording.fromBalance, negate(fromBalance));
  add('BALANCE', wording.broughtForward, atLeastZero(negate(usable)));
  if (payment === 'CARD' || payment === 'CHECKOUT') {
    const owed = sumOfLines(lines);
    add('BALANCE', wording.carriedForward, subtract(chargeablePart(owed, currency), owed));
  }
  return { lines, total: sumOfLines(lines), fromBalance, taxIncluded: sum(...groups.map(includedTax)) };
}
