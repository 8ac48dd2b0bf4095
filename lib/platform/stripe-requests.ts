import type Stripe from 'stripe';

// The shapes of the requests that are stored before they are sent. Types alone, so that any layer may name them.

export type ChargeParams = Stripe.PaymentIntentCreateParams;
export type PageParams = Stripe.Checkout.SessionCreateParams;
