import type { Event } from '../../model/event.ts';
import type { Id } from '../../platform/ids.ts';

// The stream router reads this file, so it draws nothing.

/** The invoice that an event's mail asks for or is the receipt for, or the refund whose credit note it carries. */
export function documentOf(event: Event): Id<'inv'> | Id<'ref'> | null {
  if (!event.memberId) return null;
  switch (event.type) {
    case 'SUBSCRIPTION_STARTED':
    case 'SUBSCRIPTION_RENEWED':
    case 'RENEWAL_OWED':
    case 'INVOICE_PAID':
    case 'PLAN_CHANGED':
      return event.data.invoiceId ?? null;
    case 'REFUND_MADE':
      return event.data.invoiceId && event.data.refundId;
    default:
      return null;
  }
}
