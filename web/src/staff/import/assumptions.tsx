import { Card } from '../../ui/page.tsx';
import { useLanguage } from '../../wording/language.ts';
import { useAssumptionWording } from './assumption-wording.ts';
import type { Preview } from './upload.ts';

/** What was assumed, by cause. Nothing when nothing was. */
export function Assumptions({ warnings }: Pick<Preview, 'warnings'>) {
  const t = useAssumptionWording();
  const english = useLanguage() === 'en';
  if (warnings.length === 0) return null;
  return (
    <Card title={t.title}>
      <ul className="import-assumptions">
        {warnings.map(({ cause, column, count, lines, example }) => {
          const [what, remedy] = t.causes[cause];
          return (
            <li key={`${cause} ${column}`}>
              <strong>
                {column ? `${what}: “${column}”` : what} ({t.rows(count)})
              </strong>
              <div>{remedy}</div>
              <div className="muted">
                {t.lines(lines.length)} {lines.join(', ')}
                {count > lines.length && ', …'}
                {/* The API words its examples in English only. */}
                {english && (count > 1 ? `. The first: ${example}` : `: ${example}`)}
              </div>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
