import { members } from '../accounts/account-items.ts';
import { type Event, SYSTEM } from '../events/event.ts';
import { events } from '../events/event-items.ts';
import type { Id, TenantId } from '../platform/ids.ts';
import type { Queue } from '../platform/queues.ts';
import type { Services } from '../platform/services.ts';
import { escapeHtml } from '../platform/text.ts';
import { openTenant } from '../tenants/context.ts';
import { letterFor } from './letters.ts';
import { sendOnce } from './send-once.ts';

export interface MailMessage {
  tenantId: TenantId;
  eventId: Id<'evt'>;
}

export const mailQueue: Queue<MailMessage> = { name: 'mail', groupOf: ({ tenantId }) => tenantId };

export const hasMail = (event: Event): boolean => event.memberId !== null && letterFor(event) !== null;

export async function deliverMail(services: Services, { tenantId, eventId }: MailMessage): Promise<void> {
  const context = await openTenant(services, tenantId, SYSTEM);
  const event = await context.store.get(events, { id: eventId });
  if (!event?.memberId) return;
  const member = await context.store.get(members, { id: event.memberId });
  const letter = letterFor(event);
  if (!member?.email || !letter) return;
  await sendOnce(context, eventId, {
    senderName: context.tenant.name,
    to: member.email,
    replyTo: context.tenant.replyToEmail,
    subject: letter.subject,
    text: letter.paragraphs.join('\n\n'),
    html: letter.paragraphs.map((paragraph) => `<p>${escapeHtml(paragraph)}</p>`).join('\n'),
  });
}
