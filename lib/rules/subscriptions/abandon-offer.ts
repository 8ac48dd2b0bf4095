import { type Account, about, apply, type Facts, openInvoiceOf, recordOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { countUse } from '../../model/member.ts';
import { hasStatus, type Subscription } from '../../model/subscription.ts';
import { voidInvoice } from '../invoices/issue.ts';

/** Drops whatever a subscription was offered and did not pay for. A purchase that never began is cancelled. */
export function abandonOffer(account: Account, subscription: Subscription, facts: Facts): Account {
  const invoice = openInvoiceOf(account, subscription);
  const next = invoice ? voidInvoice(account, invoice, 'Not paid', facts) : account;
  if (!hasStatus(subscription, 'PENDING')) return next;
  return apply(
    next,
    countUse(next.member, subscription.promo, -1),
    {
      ...recordOf(next, subscription.id),
      promo: null,
      state: { status: 'CANCELLED', at: facts.now, reason: null, endedOn: facts.today, ranItsCourse: false },
    },
    event('PURCHASE_ABANDONED', about(subscription, facts)),
  );
}
