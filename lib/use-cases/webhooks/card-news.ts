import { endMandate } from '../../rules/payments/cards.ts';
import type { Context } from '../../store/context.ts';
import { customerLinks } from '../../store/member-links.ts';
import { readEndedMandate } from '../../stripe/customers.ts';
import type { WebhookMessage } from '../../stripe/events.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { followAllDue } from '../payments/follow-biller.ts';
import { refreshCard } from '../payments/refresh-card.ts';

async function openCustomer(context: Context, customerId: string | null): Promise<OpenAccount | null> {
  const link = customerId && (await context.store.get(customerLinks, { customerId }));
  return link ? OpenAccount.of(context, link.memberId) : null;
}

export async function hearOfCard(context: Context, { type, objectId, customerId }: WebhookMessage): Promise<void> {
  const open = await openCustomer(context, type.startsWith('customer.') ? objectId : customerId);
  if (!open) return;
  await refreshCard(open);
  await followAllDue(open);
}

export async function hearOfMandate(context: Context, { account, objectId }: WebhookMessage): Promise<void> {
  if (account !== context.tenant.stripeAccountId) return;
  const ended = await readEndedMandate(context.services, account, objectId);
  const open = ended && (await openCustomer(context, ended.customerId));
  if (open) await open.change((current) => endMandate(current, ended.cardId));
}
