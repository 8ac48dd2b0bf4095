import { type Account, apply, type Facts, openInvoiceOf } from '../../model/account.ts';
import { linkOf, withLink } from '../../model/stripe-link.ts';
import type { SeenInvoice } from '../../model/stripe-reading.ts';
import { invoiceIdFor } from '../../model/stripe-reading.ts';
import type { Subscription } from '../../model/subscription.ts';
import { money } from '../../platform/money.ts';
import { voidInvoice } from '../invoices/issue.ts';
import { openTask } from '../tasks/open-task.ts';

export const leaveToStripe = (account: Account, subscription: Subscription, { id }: SeenInvoice): Account =>
  apply(account, withLink(subscription, { arrears: [...(linkOf(subscription).arrears ?? []), id] }));

/** An unpaid invoice for time that the member already has. Held open in Dues, it would hide the next renewal's failure. */
export function reportArrears(
  account: Account,
  subscription: Subscription,
  source: SeenInvoice,
  facts: Facts,
): Account {
  const { currency, memberId } = subscription;
  const left = leaveToStripe(account, subscription, source);
  const open = openInvoiceOf(account, subscription);
  const next =
    open?.id === invoiceIdFor(memberId, source.id) ? voidInvoice(left, open, 'Left open at Stripe', facts) : left;
  const amount = money(source.total, currency);
  const note = 'This invoice is unpaid at Stripe, and does not affect the membership. Collect it or void it at Stripe.';
  return openTask(next, { taskKind: 'PAYMENT_FAILED', about: source.id, amount, note }, facts);
}
