import type { Account, Facts } from '../../model/account.ts';
import type { Chore } from '../../model/chore.ts';
import type { Subscription } from '../../model/subscription.ts';
import { arrearsChore, debtorNewsChore } from '../contracts/owed-periods.ts';
import { fallBehindChore } from '../debits/behind.ts';
import { cardExpiryChore } from '../payments/card-expiry.ts';
import { paidChangeChore, unavailableChangeChore } from '../plan-changes/scheduled-change.ts';
import { retryChore } from '../renewals/failed-payments.ts';
import { noticeChore, planEndingChore } from '../renewals/notices.ts';
import { priceNewsChore } from '../renewals/price-news.ts';
import { periodEndChore, strandedInvoiceChore } from '../renewals/renew-on-time.ts';
import { plannedFreezeChore } from '../subscriptions/freeze.ts';
import { cancellationChore } from '../subscriptions/leave.ts';
import { resumeChore } from '../subscriptions/resume.ts';

export function duesChores(account: Account, subscription: Subscription, facts: Facts): (Chore | null)[] {
  const stranded = strandedInvoiceChore(account, subscription, facts);
  if (stranded) return [stranded];
  const periodEnd = periodEndChore(account, subscription, facts);
  const arrears = arrearsChore(account, subscription, facts);
  // Any request invoices a period that is owed by the calendar alone, so news of its price cannot wait for a sweep.
  const owedNow = [periodEnd, arrears].some((chore) => chore?.type === 'CALENDAR' && chore.on <= facts.today);
  const news = [priceNewsChore(account, subscription, facts), debtorNewsChore(account, subscription, facts)];
  return [
    fallBehindChore(account, subscription, facts),
    plannedFreezeChore(subscription, facts),
    resumeChore(subscription, facts),
    paidChangeChore(subscription, facts),
    unavailableChangeChore(subscription, facts),
    planEndingChore(subscription, facts),
    cancellationChore(subscription, facts),
    ...news.map((chore): Chore | null => (chore && owedNow ? { ...chore, type: 'CALENDAR' } : chore)),
    periodEnd,
    retryChore(account, subscription, facts),
    arrears,
    noticeChore(account, subscription, facts),
    cardExpiryChore(account, subscription, facts),
  ];
}
