import { Table } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { useDashboardWording } from './wording.ts';

const TOP = 10;
const BASE = 190;
const MOST_LABELS = 4;

/** Round amounts from 0 to the first that is at least `highest`. */
function ticksUpTo(highest: number): number[] {
  const power = 10 ** Math.floor(Math.log10(highest / 4));
  const step = Math.max(1, power * ([1, 2, 5].find((times) => times * power * 4 >= highest) ?? 10));
  return Array.from({ length: Math.ceil(highest / step) + 1 }, (_, n) => n * step);
}

interface Props {
  title: string;
  /** What the chart shows, for those who cannot see it. */
  summary: string;
  /** What a bar stands for, such as a month. */
  unit: string;
  /** One series, or a main one and a lesser one. */
  series: string[];
  bars: { name: string; short: string; values: number[] }[];
  format(value: number): string;
}

/** Widths are percentages and heights are pixels, so that the text keeps its size on a phone. */
export function BarChart({ title, summary, unit, series, bars, format }: Props) {
  const t = useDashboardWording();
  const { locale } = useFormats();
  const ticks = ticksUpTo(Math.max(1, ...bars.flatMap(({ values }) => values)));
  const heightOf = (value: number) => (value / Math.max(...ticks)) * (BASE - TOP);
  const slots = (count: number) => `${(count * 100) / bars.length}%`;
  const labelEvery = Math.ceil(bars.length / MOST_LABELS);
  const width = series.length > 1 ? 0.5 : 0.76;
  const bar = (value = 0) => {
    const height = value > 0 ? Math.max(2, heightOf(value)) : 0;
    return { y: BASE - height, height };
  };

  return (
    <div>
      <div className="heading">
        <h3>{title}</h3>
        {series.length > 1 && (
          <p className="legend" aria-hidden="true">
            <span className="main">{series[0]}</span>
            <span className="lesser">{series[1]}</span>
          </p>
        )}
      </div>
      <div className="bar-chart">
        <svg role="img" aria-label={summary} height={BASE + 26}>
          {ticks.map((tick) => (
            <g key={tick} transform={`translate(0 ${BASE - heightOf(tick)})`}>
              <line x2="100%" />
              <text x={-8} y={4} textAnchor="end">
                {tick.toLocaleString(locale, { notation: 'compact' })}
              </text>
            </g>
          ))}
          {bars.map(({ name, short, values }, n) => (
            <g key={name}>
              <title>{`${name}: ${series.map((one, m) => `${one} ${format(values[m] ?? 0)}`).join(', ')}`}</title>
              <rect className="main" x={slots(n + 0.12)} width={slots(width)} {...bar(values[0])} />
              <rect className="lesser" x={slots(n + 0.66)} width={slots(0.22)} {...bar(values[1])} />
              {(bars.length - 1 - n) % labelEvery === 0 && (
                <text x={slots(n + 0.12 + width / 2)} y={BASE + 20} textAnchor="middle">
                  {short}
                </text>
              )}
            </g>
          ))}
        </svg>
      </div>
      <details>
        <summary>{t.asTable}</summary>
        <Table
          label={title}
          rows={bars}
          rowKey={({ name }) => name}
          columns={[
            { header: unit, cell: ({ name }) => name },
            ...series.map((header, m) => ({
              header,
              kind: 'number' as const,
              cell: ({ values }: Props['bars'][number]) => format(values[m] ?? 0),
            })),
          ]}
        />
      </details>
    </div>
  );
}

export function useMonthNames() {
  const { locale } = useFormats();
  const name = (month: string, length: 'short' | 'long') =>
    new Date(`${month}-01`).toLocaleDateString(locale, { month: length, year: 'numeric', timeZone: 'UTC' });
  return (month: string) => ({ name: name(month, 'long'), short: name(month, 'short') });
}

export const PlanBar = ({ value, highest }: { value: number; highest: number }) => (
  <svg className="plan-bar" aria-hidden="true">
    <rect className="main" width={`${value && (value / highest) * 100}%`} height="100%" rx={2} />
  </svg>
);
