import { type Bill, type Line, type LineKind, sumOfLines, type TaxPart } from '../../model/invoice.ts';
import { balanceIn, type Member } from '../../model/member.ts';
import type { Tax } from '../../model/period.ts';
import { addedTax } from '../../model/period.ts';
import type { Tenant } from '../../model/tenant.ts';
import type { Currency } from '../../platform/currencies.ts';
import type { Minor, Money } from '../../platform/money.ts';
import { atLeastZero, negate, percentWithin, smallest, subtract, sum, ZERO } from '../../platform/money.ts';
import { chargeablePart } from '../../platform/stripe-amounts.ts';
import { lineWording } from './line-wording.ts';

/** An amount as its line shows it, and the tax that comes on top of it or lies within it. */
export interface Taxed {
  amount: Minor;
  tax: Tax;
  taxAmount: Minor;
}

export const taxOn = (amount: Minor, tax: Tax): Taxed => ({
  amount,
  tax,
  taxAmount: tax.included ? percentWithin(amount, tax.ratePercent) : addedTax(amount, tax),
});

/** For money that has its tax in it already, such as what funds a period. Its lines add up to exactly that money. */
export function taxWithin(gross: Minor, tax: Tax): Taxed {
  const taxAmount = percentWithin(gross, tax.ratePercent);
  return { amount: tax.included ? gross : subtract(gross, taxAmount), tax, taxAmount };
}

const taxIn = (parts: Taxed[]): Minor => sum(...parts.map(({ taxAmount }) => taxAmount));

export interface Settlement {
  currency: Currency;
  balance: Minor;
  tooSmall?: Money | undefined;
  /** `WAIVED` leaves the balance alone. Only a card has a smallest amount that it can be charged. */
  payment: 'CARD' | 'CHECKOUT' | 'OFFLINE' | 'WAIVED';
}

export const settlementFor = (member: Member, currency: Currency, payment: Settlement['payment']): Settlement => ({
  currency,
  balance: balanceIn(member, currency),
  tooSmall: member.tooSmall,
  payment,
});

/**
 * The last steps of a price: tax, then the balance. Whatever moves to or from the balance is a `BALANCE` line, so
 * that the total is always exactly what is collected.
 */
export function totalUp(
  priced: Line[],
  taxed: Taxed[],
  settlement: Settlement,
  tenant: Tenant,
): Pick<Bill, 'lines' | 'total' | 'taxIncluded' | 'taxParts'> {
  const { currency, balance, payment } = settlement;
  const wording = lineWording[tenant.locale];
  const lines = [...priced];
  const add = (kind: LineKind, description: string, amount: Minor) => {
    if (amount !== 0) lines.push({ kind, description, amount });
  };

  const added = taxed.filter(({ tax }) => !tax.included);
  for (const [rate, parts] of Map.groupBy(added, ({ tax }) => tax.ratePercent))
    add('TAX', wording.tax(rate), taxIn(parts));

  add('BALANCE', wording.toBalance, atLeastZero(negate(sumOfLines(lines))));
  const usable = payment === 'WAIVED' || sumOfLines(lines) === 0 ? ZERO : balance;
  const fromBalance = smallest(atLeastZero(usable), sumOfLines(lines));
  add('BALANCE', wording.fromBalance, negate(fromBalance));
  add('BALANCE', wording.broughtForward, atLeastZero(negate(usable)));
  if (payment === 'CARD' || payment === 'CHECKOUT') {
    const owed = sumOfLines(lines);
    add('BALANCE', wording.carriedForward, subtract(chargeablePart(owed, currency, settlement.tooSmall), owed));
  }
  const taxIncluded = taxIn(taxed.filter(({ tax }) => tax.included));
  const taxParts = partsByRate(taxed);
  return { lines, total: sumOfLines(lines), taxIncluded, ...(taxParts.length > 1 && { taxParts }) };
}

function partsByRate(taxed: Taxed[]): TaxPart[] {
  const netOf = ({ amount, tax, taxAmount }: Taxed) => (tax.included ? subtract(amount, taxAmount) : amount);
  return [...Map.groupBy(taxed, ({ tax }) => tax.ratePercent)].map(([ratePercent, parts]) => ({
    ratePercent,
    net: sum(...parts.map(netOf)),
    tax: taxIn(parts),
  }));
}
