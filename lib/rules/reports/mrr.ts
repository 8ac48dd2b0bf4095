import type { Rate } from '../../model/figures.ts';
import { type Minor, minor } from '../../platform/money.ts';

export interface Held extends Rate {
  /** The sum of the prices held at this rate. */
  prices: number;
}

const MILLION = 1_000_000n;

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

/** A year has 12 months or 365 days. The sum is kept as an exact fraction, and rounded once. */
export function mrrOf(held: Omit<Held, 'planId'>[]): Minor {
  let [top, bottom] = [0n, 1n];
  for (const { prices, duration, includedTaxPercent } of held) {
    const part = BigInt(prices) * (duration.type === 'DAYS' ? 365n : 12n) * MILLION;
    const whole = 12n * BigInt(duration.value) * (MILLION + BigInt(Math.round(includedTaxPercent * 10_000)));
    [top, bottom] = [top * whole + part * bottom, bottom * whole];
    const common = gcd(top, bottom);
    [top, bottom] = [top / common, bottom / common];
  }
  return minor(Number((2n * top + bottom) / (2n * bottom)));
}
