import { STRIPE } from '../../model/actor.ts';
import type { Services } from '../../platform/services.ts';
import { type Context, openTenant } from '../../store/context.ts';
import { tenantsAtStripeAccount } from '../../store/directory.ts';
import type { StripeEventType, WebhookMessage } from '../../stripe/events.ts';
import { problemIn } from '../../stripe/failures.ts';
import { checkSetup, reachAfter } from '../stripe-setup/check-setup.ts';
import { hearOfInvoice, hearOfSubscription } from './billing-news.ts';
import { hearOfCard, hearOfMandate } from './card-news.ts';
import { findFormerTenant } from './former-tenant.ts';
import { attemptNamedIn, hearOfPayment } from './payment-news.ts';
import { hearOfReturn } from './return-news.ts';

const hearOfAccount = (context: Context, { account }: WebhookMessage) => checkSetup(context, account);

const handlers: Record<StripeEventType, (context: Context, message: WebhookMessage) => Promise<void>> = {
  'checkout.session.completed': hearOfPayment,
  'checkout.session.expired': hearOfPayment,
  'checkout.session.async_payment_succeeded': hearOfPayment,
  'checkout.session.async_payment_failed': hearOfPayment,
  'payment_intent.succeeded': hearOfPayment,
  'payment_intent.payment_failed': hearOfPayment,
  'payment_intent.processing': hearOfPayment,
  'setup_intent.succeeded': hearOfPayment,
  'setup_intent.setup_failed': hearOfPayment,
  'mandate.updated': hearOfMandate,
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
  'invoice.finalization_failed': hearOfInvoice,
  'account.application.authorized': hearOfAccount,
  'account.application.deauthorized': hearOfAccount,
  'customer.subscription.updated': hearOfSubscription,
  'customer.subscription.deleted': hearOfSubscription,
};

async function tell(context: Context, message: WebhookMessage): Promise<void> {
  try {
    await handlers[message.type](context, message);
  } catch (error) {
    await reachAfter(context, message.account, error);
    // A disconnected account may stay so. If it comes back, the sweep and the reconciliation read what was missed.
    if (problemIn(error) !== 'DISCONNECTED') throw error;
  }
}

/**
 * The Stripe account alone decides who hears, so no event can reach into another tenant through its metadata. Those
 * that have left the account hear too, and each finds only its own records.
 */
export async function handleWebhook(services: Services, message: WebhookMessage): Promise<void> {
  // A live Connect endpoint is sent test events too.
  const sameMode = message.livemode === (await services.stripe()).livemode;
  const known = sameMode ? await tenantsAtStripeAccount(services.table, message.account) : [];
  const isReturn = sameMode && handlers[message.type] === hearOfReturn;
  const tenantIds = [...known, ...(isReturn ? await findFormerTenant(services, message, known) : [])];
  if (tenantIds.length === 0)
    services.log.info('Ignored an event for another account or mode', { eventId: message.eventId });
  for (const id of tenantIds) await tell(await openTenant(services, id, STRIPE, attemptNamedIn(message)), message);
}
