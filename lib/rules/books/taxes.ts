import { grossIn } from '../../model/books.ts';
import { type Invoice, sumOfLines, type TaxPart } from '../../model/invoice.ts';
import { atLeastZero, type Minor, share, smallest, subtract, sum, ZERO } from '../../platform/money.ts';

/** What an invoice sold, and the tax on it, by rate. The balance is a way of paying, and is in neither. */
export function taxesOf({ lines, total, taxIncluded, taxParts, grant }: Invoice): TaxPart[] {
  if (taxParts) return taxParts;
  const tax = sum(sumOfLines(lines, 'TAX'), taxIncluded);
  const { ratePercent } = grant.terms.tax;
  // Stripe reports its tax without the rate, and format 1 kept no parts where there were several rates.
  const unknown = (ratePercent === 0 && tax !== 0) || lines.filter(({ kind }) => kind === 'TAX').length > 1;
  return [{ ratePercent: unknown ? null : ratePercent, net: subtract(total, sumOfLines(lines, 'BALANCE'), tax), tax }];
}

/** The parts of the first `amount` of a sale. What goes beyond the sale bears no tax. */
function partsUpTo(sold: TaxPart[], amount: Minor): TaxPart[] {
  const whole = grossIn(sold);
  const within = (part: Minor) => (whole > 0 ? share(part, atLeastZero(smallest(amount, whole)), whole) : ZERO);
  const parts = sold.map(({ ratePercent, net, tax }) => ({ ratePercent, net: within(net), tax: within(tax) }));
  const rounding = subtract(amount, grossIn(parts));
  return parts.map((part, n) => (n === parts.length - 1 ? { ...part, net: sum(part.net, rounding) } : part));
}

/** The parts of `amount` of a sale, after the first `before`. Shares taken one after another add up to the whole. */
export function shareOfTaxes(sold: TaxPart[], before: Minor, amount: Minor): TaxPart[] {
  const earlier = partsUpTo(sold, before);
  return partsUpTo(sold, sum(before, amount)).map(({ ratePercent, net, tax }, n) => ({
    ratePercent,
    net: subtract(net, earlier[n]?.net ?? ZERO),
    tax: subtract(tax, earlier[n]?.tax ?? ZERO),
  }));
}
