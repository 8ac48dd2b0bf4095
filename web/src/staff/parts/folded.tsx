import { type ReactNode, useState } from 'react';

interface Props {
  title: string;
  /** Whether a field inside has a value or an error. Clearing it does not fold the section away. */
  inUse: boolean;
  children: ReactNode;
}

/** Fields that most clubs never need. */
export function Folded({ title, inUse, children }: Props) {
  const [open, setOpen] = useState(inUse);
  return (
    <details open={open || inUse} onToggle={({ newState }) => setOpen(newState === 'open')}>
      <summary>{title}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}
