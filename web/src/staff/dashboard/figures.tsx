import { Link } from 'wouter';

export interface Figure {
  label: string;
  value: string;
  note?: string;
  /** The people or payments behind it. */
  href?: string;
}

export const Figures = ({ figures }: { figures: Figure[] }) => (
  <dl className="figures">
    {figures.map(({ label, value, note, href }) => (
      <div key={`${label} ${value}`}>
        <dt>{label}</dt>
        <dd className="figure">
          {href ? (
            <Link href={href} aria-label={`${label}: ${value}`}>
              {value}
            </Link>
          ) : (
            value
          )}
        </dd>
        {note && <dd className="muted">{note}</dd>}
      </div>
    ))}
  </dl>
);
