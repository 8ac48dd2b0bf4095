import type { Schemas } from '../../api/types.ts';
import { Card } from '../../ui/page.tsx';
import { Table } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { BarChart, PlanBar, useMonthNames } from './bar-chart.tsx';
import { Figures } from './figures.tsx';
import { useDashboardWording } from './wording.ts';

export function CurrencyCard({ report }: { report: Schemas['CurrencyReport'] }) {
  const t = useDashboardWording();
  const formats = useFormats();
  const money = (amount: number) => formats.money(amount, report.currency);
  const highest = Math.max(...report.byPlan.map(({ revenue }) => revenue));
  const named = useMonthNames();
  const best = report.byMonth.reduce((a, b) => (b.revenue > a.revenue ? b : a));
  return (
    <Card title={t.money(report.currency)}>
      <Figures
        figures={[
          { label: t.mrr, value: money(report.mrr), note: t.mrrNote },
          { label: t.revenue, value: money(report.revenue), note: t.revenueNote, href: '/staff/payments' },
          { label: t.refunds, value: money(report.refunds), note: t.refundsNote },
        ]}
      />
      {report.revenue + report.refunds > 0 && (
        <BarChart
          title={t.byMonth}
          summary={t.chart(named(best.month).name, money(best.revenue))}
          unit={t.month}
          series={[t.revenue, t.refunds]}
          bars={report.byMonth.map(({ month, revenue, refunds }) => ({ ...named(month), values: [revenue, refunds] }))}
          format={money}
        />
      )}
      <h3>{t.byPlan}</h3>
      <Table
        label={`${t.byPlan} (${report.currency})`}
        rows={report.byPlan}
        rowKey={({ planId }) => planId}
        columns={[
          {
            header: t.plan,
            cell: ({ planName, revenue }) => (
              <>
                {planName ?? t.deletedPlan}
                <PlanBar value={revenue} highest={highest} />
              </>
            ),
          },
          { header: t.revenue, kind: 'number', cell: ({ revenue }) => money(revenue) },
          { header: t.refunds, kind: 'number', cell: ({ refunds }) => money(refunds) },
          { header: t.mrrShort, kind: 'number', cell: ({ mrr }) => money(mrr) },
        ]}
      />
    </Card>
  );
}
