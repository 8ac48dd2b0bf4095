import type { Schemas } from '../../api/types.ts';
import { Card } from '../../ui/page.tsx';
import { Table } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { Figures } from './figures.tsx';
import { MonthChart } from './month-chart.tsx';
import { useDashboardWording } from './wording.ts';

export function CurrencyCard({ report }: { report: Schemas['CurrencyReport'] }) {
  const t = useDashboardWording();
  const formats = useFormats();
  const money = (amount: number) => formats.money(amount, report.currency);
  const highest = Math.max(...report.byPlan.map(({ revenue }) => revenue));
  return (
    <Card title={t.money(report.currency)}>
      <Figures
        figures={[
          { label: t.mrr, value: money(report.mrr), note: t.mrrNote },
          { label: t.revenue, value: money(report.revenue), note: t.revenueNote },
          { label: t.refunds, value: money(report.refunds), note: t.refundsNote },
        ]}
      />
      {report.revenue + report.refunds > 0 && <MonthChart report={report} />}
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
                <svg className="plan-bar" aria-hidden="true">
                  <rect className="revenue" width={`${revenue && (revenue / highest) * 100}%`} height="100%" rx={2} />
                </svg>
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
