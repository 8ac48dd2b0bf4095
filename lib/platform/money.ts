import { type Currency, decimalsOf } from './currencies.ts';

/** A whole number of a currency's smallest unit. */
export type Minor = number & { readonly brand: 'Minor' };

/** An amount that travels without its invoice, as in an event. */
export interface Money {
  minor: Minor;
  currency: Currency;
}

export function minor(amount: number): Minor {
  if (!Number.isSafeInteger(amount)) throw new Error(`${amount} is not a whole amount`);
  return (amount + 0) as Minor; // Adding 0 turns -0 into 0.
}

export const ZERO = minor(0);
export const money = (amount: Minor, currency: Currency): Money => ({ minor: amount, currency });
export const sum = (...amounts: Minor[]): Minor => minor(amounts.reduce((total, amount) => total + amount, 0));
export const negate = (amount: Minor): Minor => minor(-amount);
export const subtract = (amount: Minor, ...others: Minor[]): Minor => minor(amount - sum(...others));
export const smallest = (...amounts: Minor[]): Minor => minor(Math.min(...amounts));
export const atLeastZero = (amount: Minor): Minor => minor(Math.max(0, amount));

/** `amount × part ÷ whole` in exact integers, with halves rounded away from zero. */
export function share(amount: Minor, part: number, whole: number): Minor {
  const size = (BigInt(Math.abs(amount)) * BigInt(part) * 2n + BigInt(whole)) / (BigInt(whole) * 2n);
  return minor(Math.sign(amount) * Number(size));
}

const PER_MILLION = 1_000_000;
const perMillion = (percent: number) => Math.round(percent * 10_000);

export const percentOf = (amount: Minor, percent: number): Minor => share(amount, perMillion(percent), PER_MILLION);

/** The part of `amount` that is a surcharge of `percent` already contained in it. */
export const percentWithin = (amount: Minor, percent: number): Minor =>
  share(amount, perMillion(percent), PER_MILLION + perMillion(percent));

export const toMajor = (amount: Minor, currency: Currency): number => amount / 10 ** decimalsOf(currency);

/** Null when the amount has more decimals than the currency. */
export function fromMajor(amount: number, currency: Currency): Minor | null {
  const units = Math.round(amount * 10 ** decimalsOf(currency));
  return Number.isSafeInteger(units) && toMajor(minor(units), currency) === amount ? minor(units) : null;
}

/** Splits an amount in proportion to whole weights, so that the parts add up to it exactly. */
export function spread(amount: Minor, weights: number[]): Minor[] {
  const whole = weights.reduce((total, weight) => total + weight, 0);
  let [weighed, given] = [0, ZERO];
  return weights.map((weight) => {
    weighed += weight;
    const part = subtract(whole === 0 ? ZERO : share(amount, weighed, whole), given);
    given = sum(given, part);
    return part;
  });
}
