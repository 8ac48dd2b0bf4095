import type Stripe from 'stripe';
import type { BillingObject } from './billing-objects.ts';

// The fields that the simulator fills in, typed by the SDK so that a renamed or retired field fails to compile.

type Common = 'id' | 'object' | 'created';

export type Scheme = 'sepa_debit' | 'us_bank_account' | 'bacs_debit' | 'au_becs_debit';

export type Customer = Pick<
  Stripe.Customer,
  Common | 'livemode' | 'address' | 'phone' | 'description' | 'email' | 'name' | 'metadata' | 'default_source'
> & {
  invoice_settings: Pick<Stripe.Customer.InvoiceSettings, 'default_payment_method'>;
};

export type PaymentMethod = Pick<Stripe.PaymentMethod, Common | 'livemode' | 'type' | 'customer'> & {
  card?: Pick<Stripe.PaymentMethod.Card, 'brand' | 'last4' | 'exp_month' | 'exp_year'>;
} & { [Name in Scheme]?: Pick<NonNullable<Stripe.PaymentMethod[Name]>, 'last4'> };

export type Mandate = Pick<Stripe.Mandate, 'id' | 'object' | 'livemode' | 'payment_method' | 'status'> & {
  created: number;
};

export type PaymentIntent = Pick<
  Stripe.PaymentIntent,
  | Common
  | 'livemode'
  | 'amount'
  | 'amount_received'
  | 'currency'
  | 'customer'
  | 'description'
  | 'last_payment_error'
  | 'latest_charge'
  | 'metadata'
  | 'payment_method'
  | 'status'
> &
  Partial<Pick<Stripe.PaymentIntent, 'next_action'>>;

export type Charge = Pick<
  Stripe.Charge,
  | Common
  | 'livemode'
  | 'amount'
  | 'amount_refunded'
  | 'currency'
  | 'customer'
  | 'disputed'
  | 'metadata'
  | 'payment_intent'
  | 'payment_method'
  | 'refunded'
  | 'status'
> & { payment_method_details?: Record<string, { mandate: string | null }> };

export type SetupIntent = Pick<Stripe.SetupIntent, Common | 'livemode' | 'customer' | 'payment_method' | 'status'> &
  Partial<Pick<Stripe.SetupIntent, 'mandate' | 'metadata' | 'next_action' | 'last_setup_error'>>;

export type CheckoutSession = Pick<
  Stripe.Checkout.Session,
  | Common
  | 'livemode'
  | 'amount_total'
  | 'cancel_url'
  | 'currency'
  | 'customer'
  | 'expires_at'
  | 'metadata'
  | 'mode'
  | 'payment_intent'
  | 'payment_status'
  | 'setup_intent'
  | 'subscription'
  | 'status'
  | 'success_url'
  | 'url'
>;

export type Refund = Pick<
  Stripe.Refund,
  Common | 'amount' | 'charge' | 'currency' | 'failure_reason' | 'metadata' | 'payment_intent' | 'status'
>;

export type Dispute = Pick<
  Stripe.Dispute,
  Common | 'livemode' | 'amount' | 'charge' | 'currency' | 'payment_intent' | 'reason' | 'status'
> & { balance_transactions: Pick<Stripe.BalanceTransaction, 'amount'>[] };

type PortalConfiguration = Pick<
  Stripe.BillingPortal.Configuration,
  Common | 'livemode' | 'active' | 'is_default' | 'metadata'
> & {
  features: Pick<Stripe.BillingPortal.Configuration.Features, 'payment_method_update'> & {
    subscription_cancel?: { enabled: boolean };
    subscription_update?: { enabled: boolean };
  };
};

export type MethodConfiguration = Pick<
  Stripe.PaymentMethodConfiguration,
  'id' | 'object' | 'active' | 'name' | 'card' | 'link' | 'cashapp' | Scheme
> & { created: number };

export type PortalSession = Pick<
  Stripe.BillingPortal.Session,
  Common | 'livemode' | 'configuration' | 'customer' | 'return_url' | 'url'
>;

export type StripeObject =
  | Customer
  | PaymentMethod
  | Mandate
  | PaymentIntent
  | Charge
  | SetupIntent
  | CheckoutSession
  | Refund
  | Dispute
  | PortalConfiguration
  | PortalSession
  | MethodConfiguration
  | BillingObject;

export type ObjectOf<Type extends StripeObject['object']> = Extract<StripeObject, { object: Type }>;
