const HOUR = 3_600_000;
/** What each of the gym's codes takes off. */
const OFF = { ONCE: (price) => Math.min(price, 1000), FREE: (price) => price, EVER: (price) => price * 0.15 };

export const withTax = (price, plan, club) => (plan.taxInclusion ? price : price * (1 + club.taxRatePercent / 100));

export const yearlyPrice = ({ price, durationType, durationValue }) =>
  (price * (durationType === 'DAYS' ? 365 : 12)) / durationValue;

/** In cents, less the discount that everyone always gets. */
export const priceOf = (plan, listPrice = plan.price) =>
  listPrice * (100 - (plan.automaticDiscountWhen === 'ALWAYS' ? (plan.automaticDiscountPercentage ?? 0) : 0));

/**
 * What so many periods of a plan may cost this member with tax: on the `first` invoice, and `later`. The model does not
 * follow years of loyalty, nor whether a code was accepted, so it allows for each.
 */
export function pricesOf(plan, { club, at }, { codesTried }, periods, familyPercents) {
  const since = ({ time }) => Date.parse(at) - time;
  const codes = codesTried.filter((tried) => since(tried) >= 0 && (tried.code === 'EVER' || since(tried) < HOUR));
  const [once, lasting] = [codes, codes.filter(({ code }) => code === 'EVER')].map((tried) => [
    null,
    ...new Set(tried.map(({ code }) => code)),
  ]);
  const shares = familyPercents.flatMap((percent) => [1, 0.95].map((loyalty) => loyalty * (1 - percent / 100)));
  return shares.flatMap((share) => {
    const price = priceOf(plan) * periods * share;
    const less = (code) => withTax(price - (code ? OFF[code](price) : 0), plan, club);
    return once.flatMap((code) =>
      (code && code !== 'EVER' ? lasting : [code]).map((held) => ({ first: less(code), later: less(held) })),
    );
  });
}
