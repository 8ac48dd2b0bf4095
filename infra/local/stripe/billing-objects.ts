import type Stripe from 'stripe';

// Stripe Billing's objects, as far as the simulator fills them in.

type Common = 'id' | 'object' | 'created' | 'livemode';
type List<T> = Pick<Stripe.ApiList<T>, 'object' | 'data' | 'has_more'>;

export const listed = <T>(data: T[]): List<T> => ({ object: 'list', data, has_more: false });

type Product = Pick<Stripe.Product, Common | 'active' | 'name' | 'metadata'>;

export type Price = Pick<
  Stripe.Price,
  Common | 'active' | 'billing_scheme' | 'currency' | 'metadata' | 'product' | 'type' | 'unit_amount'
> & { recurring: Pick<Stripe.Price.Recurring, 'interval' | 'interval_count' | 'usage_type'> | null };

export type SubscriptionItem = Pick<
  Stripe.SubscriptionItem,
  'id' | 'object' | 'current_period_start' | 'current_period_end' | 'quantity'
> & { price: Price };

export type Subscription = Pick<
  Stripe.Subscription,
  | Common
  | 'application'
  | 'default_source'
  | 'billing_cycle_anchor'
  | 'cancel_at'
  | 'cancel_at_period_end'
  | 'canceled_at'
  | 'cancellation_details'
  | 'currency'
  | 'customer'
  | 'default_payment_method'
  | 'discounts'
  | 'ended_at'
  | 'latest_invoice'
  | 'metadata'
  | 'pause_collection'
  | 'schedule'
  | 'start_date'
  | 'status'
  | 'trial_end'
  | 'trial_start'
> & { items: List<SubscriptionItem>; pending_update: Pick<Stripe.Subscription.PendingUpdate, 'expires_at'> | null };

export type Phase = Pick<Stripe.SubscriptionSchedule.Phase, 'start_date' | 'end_date' | 'billing_cycle_anchor'> & {
  items: Pick<Stripe.SubscriptionSchedule.Phase.Item, 'price' | 'quantity'>[];
};

export type Schedule = Pick<
  Stripe.SubscriptionSchedule,
  Common | 'current_phase' | 'status' | 'subscription' | 'metadata'
> & {
  phases: Phase[];
};

export type InvoiceLine = Pick<
  Stripe.InvoiceLineItem,
  'id' | 'object' | 'amount' | 'description' | 'discount_amounts' | 'parent' | 'period' | 'pricing'
>;

export type Invoice = Pick<
  Stripe.Invoice,
  | Common
  | 'amount_due'
  | 'amount_paid'
  | 'attempt_count'
  | 'billing_reason'
  | 'currency'
  | 'customer'
  | 'hosted_invoice_url'
  | 'next_payment_attempt'
  | 'parent'
  | 'period_end'
  | 'period_start'
  | 'starting_balance'
  | 'number'
  | 'status'
  | 'status_transitions'
  | 'total'
  | 'total_discount_amounts'
  | 'total_taxes'
> &
  Partial<Pick<Stripe.Invoice, 'last_finalization_error'>> & { lines: List<InvoiceLine> };

type InvoicePayment = Pick<Stripe.InvoicePayment, Common | 'amount_paid' | 'invoice' | 'payment' | 'status'>;

export type BillingObject = Product | Price | Subscription | Schedule | Invoice | InvoicePayment;
