/** Splits a price as an invoice would: in whole minor units, with the tax rounded half up. */
export function splitTax(price: number, ratePercent: number, included: boolean, decimals: number) {
  const unit = 10 ** decimals;
  const amount = Math.round(price * unit);
  const rate = BigInt(Math.round(ratePercent * 10_000));
  const whole = 1_000_000n + (included ? rate : 0n);
  const tax = Number((BigInt(amount) * rate * 2n + whole) / (whole * 2n));
  const net = included ? amount - tax : amount;
  return { net: net / unit, tax: tax / unit, gross: (net + tax) / unit };
}
