import { STRIPE } from '../../model/actor.ts';
import type { Services } from '../../platform/services.ts';
import { type Context, openTenant } from '../../store/context.ts';
import { tenantOfStripeAccount } from '../../store/directory.ts';
import type { StripeEventType, WebhookMessage } from '../../stripe/events.ts';
import { hearOfInvoice, hearOfSubscription } from './billing-news.ts';
import { hearOfCard } from './card-news.ts';
import { attemptNamedIn, hearOfPayment } from './payment-news.ts';
import { hearOfReturn } from './return-news.ts';

const handlers: Record<StripeEventType, (context: Context, message: WebhookMessage) => Promise<void>> = {
  'checkout.session.completed': hearOfPayment,
  'checkout.session.expired': hearOfPayment,
  'checkout.session.async_payment_succeeded': hearOfPayment,
  'checkout.session.async_payment_failed': hearOfPayment,
  'payment_intent.succeeded': hearOfPayment,
  'payment_intent.payment_failed': hearOfPayment,
  'customer.updated': hearOfCard,
  'customer.deleted': hearOfCard,
  'payment_method.detached': hearOfCard,
  'payment_method.automatically_updated': hearOfCard,
  'charge.refunded': hearOfReturn,
  'refund.created': hearOfReturn,
  'refund.updated': hearOfReturn,
  'refund.failed': hearOfReturn,
  'charge.dispute.created': hearOfReturn,
  'charge.dispute.updated': hearOfReturn,
  'charge.dispute.closed': hearOfReturn,
  'invoice.paid': hearOfInvoice,
  'invoice.payment_succeeded': hearOfInvoice,
  'invoice.payment_failed': hearOfInvoice,
  'invoice.voided': hearOfInvoice,
  'customer.subscription.updated': hearOfSubscription,
  'customer.subscription.deleted': hearOfSubscription,
};

/** The Stripe account alone decides the tenant, so no event can reach into another tenant through its metadata. */
export async function handleWebhook(services: Services, message: WebhookMessage): Promise<void> {
  // A live Connect endpoint is sent test events too.
  const sameMode = message.livemode === (await services.stripe()).livemode;
  const tenantId = sameMode ? await tenantOfStripeAccount(services.table, message.account) : null;
  if (!tenantId) return services.log.info('Ignored an event for another account or mode', { eventId: message.eventId });
  await handlers[message.type](await openTenant(services, tenantId, STRIPE, attemptNamedIn(message)), message);
}
