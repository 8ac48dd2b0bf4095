import type { Quote } from '../api/types.ts';
import { useCommonWording } from '../wording/common.ts';
import { useFormats } from '../wording/formats.ts';

interface Props {
  /** An invoice fits too. */
  quote: Pick<Quote, 'lines' | 'total' | 'taxIncluded' | 'currency'>;
  totalLabel?: string;
}

export function QuoteLines({ quote: { lines, total, taxIncluded, currency }, totalLabel }: Props) {
  const t = useCommonWording();
  const { money } = useFormats();
  return (
    <div>
      <dl className="lines">
        {lines.map(({ kind, description, amount }) => (
          <div key={`${kind} ${description} ${amount}`}>
            <dt>{description}</dt>
            <dd>{money(amount, currency)}</dd>
          </div>
        ))}
        <div className="total">
          <dt>{totalLabel ?? t.total}</dt>
          <dd>{money(total, currency)}</dd>
        </div>
      </dl>
      {taxIncluded > 0 && <p className="muted">{t.taxIncluded(money(taxIncluded, currency))}</p>}
    </div>
  );
}
