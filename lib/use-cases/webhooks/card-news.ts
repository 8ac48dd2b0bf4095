import type { Context } from '../../store/context.ts';
import { customerLinks } from '../../store/member-links.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { refreshCard } from '../payments/refresh-card.ts';
import { dueAtStripe, trySync } from '../stripe-billing/follow.ts';
import type { WebhookMessage } from './receive.ts';

async function openCustomer(context: Context, customerId: string | null): Promise<OpenAccount | null> {
  const link = customerId && (await context.store.get(customerLinks, { customerId }));
  return link ? OpenAccount.of(context, link.memberId) : null;
}

export async function hearOfCard(context: Context, { type, objectId, customerId }: WebhookMessage): Promise<void> {
  const open = await openCustomer(context, type.startsWith('customer.') ? objectId : customerId);
  if (!open) return;
  await refreshCard(open);
  for (const { id } of dueAtStripe(open)) await trySync(open, id);
}
