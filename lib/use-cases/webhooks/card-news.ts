import { endMandate } from '../../rules/payments/cards.ts';
import type { Context } from '../../store/context.ts';
import { customerLinks } from '../../store/member-links.ts';
import { readEndedMandate } from '../../stripe/customers.ts';
import type { WebhookMessage } from '../../stripe/events.ts';
import { readUndoneDebits } from '../../stripe/listings.ts';
import { OpenAccount } from '../accounts/open-account.ts';
import { followAllDue } from '../payments/follow-biller.ts';
import { refreshCard } from '../payments/refresh-card.ts';
import { hearOfPayment } from './payment-news.ts';
import { hearOfReturn } from './return-news.ts';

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

/** A failure or return may be what ended the mandate. It is recorded first, since its mail says both. */
export async function hearOfMandate(context: Context, message: WebhookMessage): Promise<void> {
  const { account, objectId } = message;
  if (account !== context.tenant.stripeAccountId) return;
  const { cardId, customerId } = (await readEndedMandate(context.services, account, objectId)) ?? {};
  if (!cardId || !customerId) return;
  const open = await openCustomer(context, customerId);
  const card = open?.account.member.stripeCustomer?.card;
  if (!open || card?.id !== cardId || card.blocked) return;

  for (const { paymentIntentId, attemptId, returned } of await readUndoneDebits(context.services, account, {
    customerId,
    cardId,
  })) {
    if (returned) await hearOfReturn(context, { type: 'charge.dispute.closed', account, paymentIntentId });
    else
      await hearOfPayment(context, {
        ...message,
        type: 'payment_intent.payment_failed',
        objectId: paymentIntentId,
        attemptId,
      });
  }
  const current = await OpenAccount.of(context, open.account.member.id);
  await current.change((held) => endMandate(held, cardId));
}
