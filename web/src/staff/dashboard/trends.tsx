import { Link } from 'wouter';
import type { Schemas } from '../../api/types.ts';
import { Card } from '../../ui/page.tsx';
import { Table } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { BarChart, PlanBar, useMonthNames } from './bar-chart.tsx';
import { useDashboardWording } from './wording.ts';

type Props = { summary: Schemas['ReportSummary'] };

export function Growth({ summary: { membershipsByMonth: months, joinsByPlan, counts } }: Props) {
  const t = useDashboardWording();
  const { number, percent } = useFormats();
  const named = useMonthNames();
  const churn = months.map(({ month, churnRate }) => ({
    ...named(month),
    values: [Math.round((churnRate ?? 0) * 1000) / 10],
  }));
  const highest = joinsByPlan[0]?.joins ?? 0;
  return (
    <Card title={t.growth}>
      <div className="halves">
        <BarChart
          title={t.held}
          summary={t.heldChart(counts.membershipsAtStart, months.at(-1)?.held ?? 0)}
          unit={t.month}
          series={[t.memberships]}
          bars={months.map(({ month, held }) => ({ ...named(month), values: [held] }))}
          format={number}
        />
        <BarChart
          title={t.monthlyChurn}
          summary={t.churnChart(percent(Math.max(...churn.flatMap(({ values }) => values))))}
          unit={t.month}
          series={[t.churn]}
          bars={churn}
          format={percent}
        />
      </div>
      {joinsByPlan.length > 0 && (
        <>
          <h3>{t.joinsByPlan}</h3>
          <Table
            label={t.joinsByPlan}
            rows={joinsByPlan}
            rowKey={({ planId }) => planId}
            columns={[
              {
                header: t.plan,
                cell: ({ planId, planName, joins }) => (
                  <>
                    <Link href={`/staff/subscriptions?plan=${planId}`}>{planName ?? t.deletedPlan}</Link>
                    <PlanBar value={joins} highest={highest} />
                  </>
                ),
              },
              { header: t.joined, kind: 'number', cell: ({ joins }) => number(joins) },
            ]}
          />
        </>
      )}
    </Card>
  );
}

export function VisitsByHour({ summary: { visitsByHour } }: Props) {
  const t = useDashboardWording();
  const { locale, number } = useFormats();
  const nameOf = (hour: number) =>
    new Date(Date.UTC(2000, 0, 1, hour)).toLocaleTimeString(locale, { timeStyle: 'short', timeZone: 'UTC' });
  const bars = visitsByHour
    .map((visits, hour) => ({ name: nameOf(hour), short: nameOf(hour), values: [visits] }))
    .slice(visitsByHour.findIndex(Boolean), visitsByHour.findLastIndex(Boolean) + 1);
  const busiest = nameOf(visitsByHour.indexOf(Math.max(...visitsByHour)));
  return (
    <Card title={t.visits}>
      {bars.length === 0 ? (
        <p className="muted">{t.noneInRange}</p>
      ) : (
        <BarChart
          title={t.byHour}
          summary={t.hourChart(busiest)}
          unit={t.hour}
          series={[t.visits]}
          bars={bars}
          format={number}
        />
      )}
    </Card>
  );
}
