import type { Schemas } from '../../api/types.ts';
import { Table } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { useDashboardWording } from './wording.ts';

const TOP = 10;
const BASE = 190;
const MOST_LABELS = 4;

/** Round amounts from 0 to the first that is at least `highest`. */
function ticksUpTo(highest: number): number[] {
  const power = 10 ** Math.floor(Math.log10(highest / 4));
  const step = power * ([1, 2, 5].find((times) => times * power * 4 >= highest) ?? 10);
  return Array.from({ length: Math.ceil(highest / step) + 1 }, (_, n) => n * step);
}

/** Widths are percentages and heights are pixels, so that the text keeps its size on a phone. */
export function MonthChart({ report: { byMonth, currency } }: { report: Schemas['CurrencyReport'] }) {
  const t = useDashboardWording();
  const { locale, money } = useFormats();
  const name = (month: string, length: 'short' | 'long' = 'long') =>
    new Date(`${month}-01`).toLocaleDateString(locale, { month: length, year: 'numeric', timeZone: 'UTC' });

  const best = byMonth.reduce((a, b) => (b.revenue > a.revenue ? b : a));
  const ticks = ticksUpTo(Math.max(1, ...byMonth.flatMap(({ revenue, refunds }) => [revenue, refunds])));
  const heightOf = (amount: number) => (amount / Math.max(...ticks)) * (BASE - TOP);
  const slots = (count: number) => `${(count * 100) / byMonth.length}%`;
  const labelEvery = Math.ceil(byMonth.length / MOST_LABELS);
  const bar = (amount: number) => {
    const height = amount > 0 ? Math.max(2, heightOf(amount)) : 0;
    return { y: BASE - height, height };
  };

  return (
    <div>
      <div className="heading">
        <h3>{t.byMonth}</h3>
        <p className="legend" aria-hidden="true">
          <span className="revenue">{t.revenue}</span>
          <span className="refunds">{t.refunds}</span>
        </p>
      </div>
      <div className="month-chart">
        <svg role="img" aria-label={t.chart(name(best.month), money(best.revenue, currency))} height={BASE + 26}>
          {ticks.map((tick) => (
            <g key={tick} transform={`translate(0 ${BASE - heightOf(tick)})`}>
              <line x2="100%" />
              <text x={-8} y={4} textAnchor="end">
                {tick.toLocaleString(locale, { notation: 'compact' })}
              </text>
            </g>
          ))}
          {byMonth.map(({ month, revenue, refunds }, n) => (
            <g key={month}>
              <title>{`${name(month)}: ${t.revenue} ${money(revenue, currency)}, ${t.refunds} ${money(refunds, currency)}`}</title>
              <rect className="revenue" x={slots(n + 0.12)} width={slots(0.5)} {...bar(revenue)} />
              <rect className="refunds" x={slots(n + 0.66)} width={slots(0.22)} {...bar(refunds)} />
              {(byMonth.length - 1 - n) % labelEvery === 0 && (
                <text x={slots(n + 0.37)} y={BASE + 20} textAnchor="middle">
                  {name(month, 'short')}
                </text>
              )}
            </g>
          ))}
        </svg>
      </div>
      <details>
        <summary>{t.asTable}</summary>
        <Table
          label={`${t.byMonth} (${currency})`}
          rows={byMonth}
          rowKey={({ month }) => month}
          columns={[
            { header: t.month, cell: ({ month }) => name(month) },
            { header: t.revenue, kind: 'number', cell: ({ revenue }) => money(revenue, currency) },
            { header: t.refunds, kind: 'number', cell: ({ refunds }) => money(refunds, currency) },
          ]}
        />
      </details>
    </div>
  );
}
