import type { SchemeName } from '../../model/debit.ts';
import type { ReturnUrls } from '../../model/order.ts';
import type { Locale } from '../../model/tenant.ts';
import { HOUR, type Instant, later, unixSeconds } from '../../platform/calendar.ts';
import type { ChargeParams, PageParams } from '../../platform/stripe-requests.ts';

// The requests that attempts store. `dues rehearse` sends the same ones.

/** Just under Stripe's longest, which is a day. */
const PAGE_LIFETIME = 23 * HOUR;

export interface Tags {
  customer: string;
  metadata: Record<string, string>;
}

/** In Stripe's units. */
export interface Priced {
  amount: number;
  currency: string;
  description: string;
}

/** `returnUrl` is given when the cardholder is present. Nobody is sent there, but Stripe may not confirm without one. */
export const chargeParams = (tags: Tags, price: Priced, cardId: string, returnUrl: string | null): ChargeParams => ({
  ...tags,
  ...price,
  payment_method: cardId,
  allowed_payment_method_types: ['card'],
  confirm: true,
  // A cardholder who is present, and whom the bank asks for, is sent to Checkout. No payment is left waiting for them.
  ...(returnUrl === null ? { off_session: true } : { error_on_requires_action: true, return_url: returnUrl }),
});

/** The mandate is the member's consent, whether or not they are present. */
export const debitParams = (tags: Tags, price: Priced, mandateId: string, scheme: SchemeName): ChargeParams => ({
  ...chargeParams(tags, price, mandateId, null),
  allowed_payment_method_types: [scheme],
});

export const pageParams = (tags: Tags, urls: ReturnUrls, now: Instant, locale: Locale) => ({
  ...tags,
  success_url: urls.successUrl,
  cancel_url: urls.cancelUrl,
  allowed_payment_method_types: ['card' as const],
  // Some accounts have it on by default, which makes Stripe the seller and refuses most of these pages.
  managed_payments: { enabled: false },
  expires_at: unixSeconds(later(now, PAGE_LIFETIME)),
  locale,
});

export type Page = ReturnType<typeof pageParams>;

export const payingPage = (page: Page, { amount, currency, description }: Priced): PageParams => ({
  ...page,
  mode: 'payment',
  line_items: [{ quantity: 1, price_data: { currency, unit_amount: amount, product_data: { name: description } } }],
  // The invoice is in one currency, and the session's metadata is not copied to its payment.
  adaptive_pricing: { enabled: false },
  payment_intent_data: { setup_future_usage: 'off_session', description, metadata: page.metadata },
});

export const savingPage = (page: Page, currency: string): PageParams => ({
  ...page,
  mode: 'setup',
  currency: currency.toLowerCase(),
});

/** Offers a scheme beside cards. A bank account can be verified days later, and the news of that must name its attempt. */
export function offering(page: PageParams, scheme: SchemeName | null): PageParams {
  if (!scheme) return page;
  const tagged = page.mode === 'setup' && { setup_intent_data: { metadata: page.metadata } };
  return { ...page, ...tagged, allowed_payment_method_types: ['card', scheme] };
}

export const subscribingPage = (page: Page, price: string): PageParams => ({
  ...page,
  mode: 'subscription',
  line_items: [{ price, quantity: 1 }],
  adaptive_pricing: { enabled: false },
});
