import { STRIPE } from '../../model/actor.ts';
import { parseId, type TenantId, tenantTag } from '../../platform/ids.ts';
import type { Services } from '../../platform/services.ts';
import { onStripeError } from '../../platform/stripe.ts';
import { openTenant } from '../../store/context.ts';
import { allTenantIds } from '../../store/directory.ts';
import type { WebhookMessage } from '../../stripe/events.ts';
import { readPayment } from '../../stripe/listings.ts';
import { noteFormerAccount } from '../stripe-setup/former-accounts.ts';
import { findAttempt } from './payment-news.ts';

/**
 * Release 0.1.0 kept no note of who had left an account, and the first reconciliation after it finds that out. Until
 * then a refund or dispute leads to such a tenant through its payment, if the tenant's own record puts that payment there.
 */
export async function findFormerTenant(
  services: Services,
  { account, paymentIntentId }: WebhookMessage,
  known: TenantId[],
): Promise<TenantId[]> {
  if (!paymentIntentId) return [];
  const payment = await readPayment(services, account, paymentIntentId).catch(onStripeError(() => null));
  const tag = parseId(payment?.attemptId ?? '')?.tag;
  const hasTag = (id: TenantId) => tenantTag(id) === tag;
  const tenantId = payment && tag && !known.some(hasTag) && (await allTenantIds(services.table)).find(hasTag);
  if (!tenantId) return [];
  const context = await openTenant(services, tenantId, STRIPE);
  if ((await findAttempt(context, payment.attemptId))?.stripeAccount !== account) return [];
  await noteFormerAccount(context, account);
  return [tenantId];
}
