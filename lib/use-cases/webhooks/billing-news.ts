import { findRecord } from '../../model/account.ts';
import { invoiceIdFor } from '../../model/stripe-reading.ts';
import type { Context } from '../../store/context.ts';
import { customerLinks } from '../../store/member-links.ts';
import { subscriptionLinks } from '../../store/stripe-link-items.ts';
import type { WebhookMessage } from '../../stripe/events.ts';
import { invoiceOfPayment, subscriptionOfInvoice } from '../../stripe/invoices.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { pursueAll } from '../payments/pursue.ts';
import { syncWithStripe } from '../stripe-billing/follow.ts';

// News of subscriptions that Stripe bills. One that is linked to no member is ignored: linking reads all there is.

async function syncLinked(context: Context, stripeId: string | null): Promise<OpenAccount | null> {
  const link = stripeId && (await context.store.get(subscriptionLinks, { stripeId }));
  if (!link) return null;
  const open = await OpenAccount.holding(context, link.subscriptionId, 'sub', 'subscription');
  await syncWithStripe(open, link.subscriptionId);
  await pursueAll(open, { pursued: new Set([link.subscriptionId]) });
  return open;
}

const syncByInvoice = async (context: Context, account: string, invoiceId: string): Promise<OpenAccount | null> =>
  syncLinked(context, await subscriptionOfInvoice(context.services, account, invoiceId));

export async function hearOfSubscription(context: Context, { objectId }: WebhookMessage): Promise<void> {
  await syncLinked(context, objectId);
}

export async function hearOfInvoice(context: Context, { account, objectId, customerId }: WebhookMessage) {
  // Stripe rations reads, so none is spent on a customer who is no member.
  if (customerId && !(await context.store.get(customerLinks, { customerId }))) return;
  await syncByInvoice(context, account, objectId);
}

/** The mirrored invoice that a payment of Stripe's own paid. */
export async function openStripeInvoice(context: Context, account: string, paymentIntentId: string) {
  const stripeId = await invoiceOfPayment(context.services, account, paymentIntentId);
  const open = stripeId && (await syncByInvoice(context, account, stripeId));
  if (!open) return null;
  const invoiceId = invoiceIdFor(open.account.member.id, stripeId);
  await open.include(invoiceId);
  const invoice = findRecord(open.account, invoiceId);
  return invoice ? { open, invoice } : null;
}
