export interface Figure {
  label: string;
  value: string;
  note: string;
}

export const Figures = ({ figures }: { figures: Figure[] }) => (
  <dl className="figures">
    {figures.map(({ label, value, note }) => (
      <div key={label}>
        <dt>{label}</dt>
        <dd className="figure">{value}</dd>
        <dd className="muted">{note}</dd>
      </div>
    ))}
  </dl>
);
