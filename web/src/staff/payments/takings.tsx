import type { Schemas } from '../../api/types.ts';
import { useFormats } from '../../wording/formats.ts';
import { Figures } from '../dashboard/figures.tsx';
import { usePaymentsWording } from './wording.ts';

type Row = Schemas['Takings']['data'][number];

/** Each way of paying, after their total where a currency has several. */
export function Takings({ rows }: { rows: Row[] }) {
  const t = usePaymentsWording();
  const { money } = useFormats();
  return [...new Set(rows.map(({ currency }) => currency))].map((currency) => {
    const own = rows.filter((row) => row.currency === currency);
    const figure = (label: string, counted: Row[]) => {
      const sumOf = (field: 'amount' | 'count') => counted.reduce((all, row) => all + row[field], 0);
      return { label, value: money(Number(sumOf('amount').toFixed(3)) + 0, currency), note: t.count(sumOf('count')) };
    };
    const total = own.length > 1 ? [figure(t.total(currency), own)] : [];
    return <Figures key={currency} figures={[...total, ...own.map((row) => figure(t.methods[row.method], [row]))]} />;
  });
}
