import { Facts } from '../../ui/page.tsx';
import { useFormats } from '../../wording/formats.ts';
import type { Import } from './upload.ts';
import { useImportWording } from './wording.ts';

export function Summary({ summary, outlook }: Pick<Import, 'summary' | 'outlook'>) {
  const t = useImportWording();
  const { number, money } = useFormats();
  const counts = (['create', 'skip', 'error', 'warning'] as const).map((kind): [string, string] => [
    t.counts[kind],
    number(summary[kind]),
  ]);
  if (!outlook || summary.create === 0) return <Facts items={counts} />;
  const revenue = outlook.monthlyRevenue.map(({ amount, currency }) => money(amount, currency)).join(' + ');
  return (
    <>
      <Facts
        items={[
          ...counts,
          [t.withAccess, number(outlook.withAccess)],
          [t.withoutAccess, number(outlook.withoutAccess)],
          [t.monthlyRevenue, revenue || '–'],
        ]}
      />
      <p className="muted">{t.checkThese}</p>
    </>
  );
}
