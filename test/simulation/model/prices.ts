const HOUR = 3_600_000;
/** What each of the gym's codes takes off. */
const OFF = { ONCE: (price) => Math.min(price, 1000), FREE: (price) => price, EVER: (price) => price * 0.15 };

export const withTax = (price, plan, club) => (plan.taxInclusion ? price : price * (1 + club.taxRatePercent / 100));

/** In cents, less the discount that everyone always gets. */
export const priceOf = (plan, listPrice = plan.price) =>
  listPrice * (100 - (plan.automaticDiscountWhen === 'ALWAYS' ? (plan.automaticDiscountPercentage ?? 0) : 0));

/**
 * What a whole period of a plan may cost this member, with tax. The model does not follow years of loyalty, nor whether
 * a code was accepted, so it allows for each.
 */
export function pricesOf(plan, { club, at }, { codesTried }) {
  const since = ({ time }) => Date.parse(at) - time;
  const codes = codesTried.filter((tried) => since(tried) >= 0 && (tried.code === 'EVER' || since(tried) < HOUR));
  return [priceOf(plan), priceOf(plan) * 0.95]
    .flatMap((price) => [price, ...codes.map(({ code }) => price - OFF[code](price))])
    .map((price) => withTax(price, plan, club));
}
