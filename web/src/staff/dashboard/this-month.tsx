import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { Card } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { listOf, useAmounts } from '../members/standing.tsx';
import { useMemberCounts } from '../parts/club-queries.ts';
import type { Days } from '../parts/day-range.tsx';
import { type Figure, Figures } from './figures.tsx';
import { presetsOn, sameDaysLastMonth } from './ranges.ts';
import { useDashboardWording } from './wording.ts';

type Summary = Schemas['ReportSummary'];

export const readSummary = (query: Days) => call(api.GET('/reports/summary', { params: { query } }));

export function ThisMonth({ today }: { today: string }) {
  const t = useDashboardWording();
  const { money, number, date } = useFormats();
  const amounts = useAmounts();
  const counts = useMemberCounts().data;
  const earlier = sameDaysLastMonth(today);
  const months = useQuery(['this-month', today], () =>
    Promise.all([readSummary(presetsOn(today).thisMonth), readSummary(earlier)]),
  );

  function figures([now, then]: [Summary, Summary]): Figure[] {
    const compare = (label: string, href: string, of: (summary: Summary) => number, format = number): Figure => ({
      label,
      href,
      value: format(of(now)),
      note: `${['▼ ', '', '▲ '][Math.sign(of(now) - of(then)) + 1]}${t.lastMonthWas(format(of(then)))}`,
    });
    const revenueIn = (currency: string) =>
      compare(
        t.revenue,
        '/staff/payments',
        ({ currencies }) => currencies.find((one) => one.currency === currency)?.revenue ?? 0,
        (amount) => money(amount, currency),
      );
    const owed = counts?.complete && {
      label: t.owed,
      href: listOf('OWING'),
      value: amounts(counts.owed) || number(0),
      note: t.owedNote(counts.byStanding.OWING),
    };
    return [
      ...[...new Set([...now.currencies, ...then.currencies].map(({ currency }) => currency))].map(revenueIn),
      ...(owed ? [owed] : []),
      {
        label: t.memberships,
        href: '/staff/subscriptions',
        value: number(now.activeMembers),
        note: t.covering(now.activePeople),
      },
      compare(t.joined, '/staff/subscriptions', ({ counts }) => counts.membershipsBegun),
      compare(t.left, listOf('LAPSED'), ({ counts }) => counts.membershipsEnded),
      compare(t.visits, '/staff/today', ({ visitsByHour }) => visitsByHour.reduce((sum, visits) => sum + visits, 0)),
    ];
  }

  return (
    <Card title={t.thisMonthSoFar}>
      <Loaded query={months}>{(both) => <Figures figures={figures(both)} />}</Loaded>
      <p className="muted">{t.comparedWith(date(earlier.from), date(earlier.to))}</p>
    </Card>
  );
}
