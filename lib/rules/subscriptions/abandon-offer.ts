import { type Account, about, apply, type Facts, openInvoiceOf, recordOf } from '../../model/account.ts';
import { event } from '../../model/event.ts';
import { countUse } from '../../model/member.ts';
import { hasStatus, isAwaitingApproval, type Subscription } from '../../model/subscription.ts';
import { voidInvoice } from '../invoices/issue.ts';
import { closeTasksAbout } from '../tasks/open-task.ts';

/** Drops whatever a subscription was offered and did not pay for. A purchase that never began is cancelled. */
export function abandonOffer(account: Account, subscription: Subscription, facts: Facts): Account {
  const invoice = openInvoiceOf(account, subscription);
  const next = invoice ? voidInvoice(account, invoice, 'Not paid', facts) : account;
  if (!hasStatus(subscription, 'PENDING')) return next;
  return apply(
    closeTasksAbout(next, 'APPLICATION', subscription.id, facts),
    countUse(next.member, subscription.promo, -1),
    {
      ...recordOf(next, subscription.id),
      promo: null,
      state: { status: 'CANCELLED', at: facts.now, reason: null, endedOn: facts.today, ranItsCourse: false },
    },
    event('PURCHASE_ABANDONED', about(subscription, facts)),
  );
}

/** The same after a payment that failed, except that an application goes on waiting. */
export function withdrawInvoice(account: Account, subscription: Subscription, facts: Facts): Account {
  if (!isAwaitingApproval(subscription)) return abandonOffer(account, subscription, facts);
  const invoice = openInvoiceOf(account, subscription);
  return invoice ? voidInvoice(account, invoice, 'Not paid', facts) : account;
}
