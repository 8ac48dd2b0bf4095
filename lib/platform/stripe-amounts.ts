import { type Currency, decimalsOf } from './currencies.ts';
import { type Minor, type Money, minor, money, ZERO } from './money.ts';

// UGX is here because Stripe's documentation gives it two different units, and a wrong guess charges 100 times over.
const offlineOnly = new Set('BTN CUP ERN IQD IRR KPW LYD SDG SSP SYP TMT UGX VED VES ZWG'.split(' '));

/** Where Stripe's unit is not ISO 4217's. */
const stripeDecimals: Record<string, number> = { ISK: 2, MGA: 0 };

/** Stripe's minimum charges, in major units, where an account is paid out in the currency. Others are learnt. */
const minimums: Record<string, number> = {
  ...Object.fromEntries('USD EUR CAD AUD NZD CHF SGD BRL INR'.split(' ').map((code) => [code, 0.5])),
  ...Object.fromEntries('PLN AED RON MYR'.split(' ').map((code) => [code, 2])),
  GBP: 0.3,
  JPY: 50,
  DKK: 2.5,
  SEK: 3,
  NOK: 3,
  HKD: 4,
  MXN: 10,
  THB: 10,
  CZK: 15,
  HUF: 175,
};

/** Twelve digits, by Stripe's page on currencies. A network may take fewer, and then refuses the charge itself. */
const LARGEST_CHARGE = 999_999_999_999;

const shift = (currency: Currency) => (stripeDecimals[currency] ?? decimalsOf(currency)) - decimalsOf(currency);

export const toStripeAmount = (amount: Minor, currency: Currency): number => Math.round(amount * 10 ** shift(currency));
export const fromStripeAmount = (amount: number, currency: Currency): Minor =>
  minor(Math.round(amount / 10 ** shift(currency)));

export const stripeCanCharge = (amount: Minor, currency: Currency): boolean =>
  !offlineOnly.has(currency) && toStripeAmount(amount, currency) <= LARGEST_CHARGE;

/** Rounds down to what Stripe can move: whole ariary, and three-decimal amounts that end in 0. */
export function inStripeSteps(amount: Minor, currency: Currency): Minor {
  const step = decimalsOf(currency) === 3 ? 10 : 10 ** Math.max(0, -shift(currency));
  return minor(amount - (amount % step));
}

/** How much of an amount a card can be charged. The rest waits on the member's balance. */
export function chargeablePart(amount: Minor, currency: Currency, tooSmall?: Money): Minor {
  const minimum = Math.round((minimums[currency] ?? 0) * 10 ** decimalsOf(currency));
  const part = inStripeSteps(amount, currency);
  const refused = tooSmall?.currency === currency && part <= tooSmall.minor;
  return amount < minimum || refused ? ZERO : part;
}

export function moneyAtStripe(object: { amount: number; currency: string }): Money {
  const currency = object.currency.toUpperCase() as Currency;
  return money(fromStripeAmount(object.amount, currency), currency);
}
