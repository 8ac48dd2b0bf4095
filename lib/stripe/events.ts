import type Stripe from 'stripe';

/** The events that a Stripe endpoint must send. Any other is acknowledged and dropped. */
export const STRIPE_EVENTS = [
  'checkout.session.completed',
  'checkout.session.expired',
  'checkout.session.async_payment_succeeded',
  'checkout.session.async_payment_failed',
  'payment_intent.succeeded',
  'payment_intent.payment_failed',
  'customer.updated',
  'customer.deleted',
  'payment_method.detached',
  'payment_method.automatically_updated',
  'charge.refunded',
  'refund.created',
  'refund.updated',
  'refund.failed',
  'charge.dispute.created',
  'charge.dispute.updated',
  'charge.dispute.closed',
  'invoice.paid',
  'invoice.payment_succeeded',
  'invoice.payment_failed',
  'invoice.voided',
  'customer.subscription.updated',
  'customer.subscription.deleted',
] as const satisfies Stripe.Event.Type[];

export type StripeEventType = (typeof STRIPE_EVENTS)[number];
