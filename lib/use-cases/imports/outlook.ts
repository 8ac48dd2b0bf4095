import type { Outlook } from '../../model/import.ts';
import { mrrOf } from '../../rules/reports/mrr.ts';
import { importedStatus } from '../../rules/subscriptions/carry-over.ts';
import type { PreparedRow } from './row.ts';
import type { Club } from './understand.ts';

/** What the new members add to the club today, counted as the door and the reports will count it. */
export function outlookOf(rows: PreparedRow[], { tenant, catalogue, today }: Club): Outlook {
  const coming = rows.filter(({ action }) => action === 'create');
  const statusOf = ({ membership }: PreparedRow) => membership && importedStatus(membership, today);
  const withAccess = coming.filter(
    (row) =>
      row.profile.status !== 'ARCHIVED' &&
      ['ACTIVE', 'TRIAL'].includes(statusOf(row) ?? '') &&
      (row.membership?.start ?? '') <= today,
  ).length;
  const paying = coming.filter((row) => statusOf(row) === 'ACTIVE' && row.membership?.end);
  const held = [...Map.groupBy(paying, ({ plan }) => plan)].flatMap(([plan, holders]) => {
    if (!plan?.duration) return [];
    const includesTax = catalogue.some(({ id, taxInclusion }) => id === plan.id && taxInclusion);
    const prices = holders.reduce((sum, { membership }) => sum + (membership?.paid ?? 0), 0);
    return [
      {
        currency: plan.currency,
        duration: plan.duration,
        prices,
        includedTaxPercent: includesTax ? tenant.taxRatePercent : 0,
      },
    ];
  });
  const monthlyRevenue = [...Map.groupBy(held, ({ currency }) => currency)].map(([currency, rates]) => ({
    currency,
    amount: mrrOf(rates),
  }));
  return { withAccess, withoutAccess: coming.length - withAccess, monthlyRevenue };
}
