import type Stripe from 'stripe';

/** Dues does not guess which line is the town, so all after the first go into the second. Empty text clears it. */
export function addressParams(address: string | null): Stripe.AddressParam | '' {
  const [line1, ...rest] = (address ?? '').split('\n').filter((line) => line.trim() !== '');
  return line1 ? { line1, line2: rest.join(', '), city: '', postal_code: '', state: '', country: '' } : '';
}

/** These write the postal code after the town. */
const TOWN_FIRST = ['AU', 'CA', 'GB', 'IE', 'NZ', 'US'];

/** Null without a street: Checkout may have asked for the country and postal code alone. */
export function addressText(address: Stripe.Address | null | undefined): string | null {
  if (!address?.line1) return null;
  const { line1, line2, city, state, postal_code: code, country } = address;
  const town = TOWN_FIRST.includes(country ?? '') ? [city, state, code] : [code, city, state];
  return [line1, line2, town.filter(Boolean).join(' '), country].filter(Boolean).join('\n');
}
