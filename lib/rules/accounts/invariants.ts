import { type Account, recordsOf } from '../../model/account.ts';
import { isUnresolved } from '../../model/attempt.ts';
import { isOpen, paymentOf, refundedOf, sumOfLines } from '../../model/invoice.ts';
import { hasStatus, isLive, isMembership } from '../../model/subscription.ts';
import { invariant } from '../../platform/refusal.ts';

const allDistinct = (ids: string[]) => new Set(ids).size === ids.length;

/** Checked before every commit, in production too. */
export function checkInvariants(account: Account): void {
  const subscriptions = recordsOf(account, 'subscription');
  const invoices = recordsOf(account, 'invoice');
  const unresolved = recordsOf(account, 'attempt').filter(isUnresolved);

  invariant(subscriptions.filter(isMembership).filter(isLive).length <= 1, 'a member has at most one live membership');
  invariant(
    allDistinct(invoices.filter((invoice) => isOpen(invoice) && !invoice.arrears).map((i) => i.subscriptionId)),
    'a subscription has at most one open invoice, apart from arrears',
  );
  invariant(
    allDistinct(unresolved.map((a) => a.invoiceId ?? a.subscriptionId)),
    'an invoice has at most one unresolved attempt',
  );

  for (const subscription of subscriptions) {
    const { periods } = subscription;
    invariant(
      periods.length <= 2 || hasStatus(subscription, 'PAUSED', 'CANCELLED'),
      'at most one period is paid ahead',
    );
    invariant(
      periods.every(({ start }, n) => n === 0 || start === periods[n - 1]?.end),
      'periods neither overlap nor leave gaps',
    );
  }
  for (const invoice of invoices) {
    invariant(
      invoice.total >= 0 && invoice.total === sumOfLines(invoice.lines),
      'lines add up to a total that is not negative',
    );
    invariant(
      invoice.amountRefunded === 0 || paymentOf(invoice) || invoice.reversals,
      'only an invoice that was paid is refunded',
    );
  }
  for (const { invoiceId, version, source } of recordsOf(account, 'refund')) {
    const invoice =
      version === 0 && (source === 'CARD' || source === 'OFFLINE') && invoices.find(({ id }) => id === invoiceId);
    invariant(!invoice || invoice.amountRefunded === refundedOf(invoice), 'Dues never refunds more than the payment');
  }
}
