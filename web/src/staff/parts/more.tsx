import { type ReactNode, useState } from 'react';
import { Button } from '../../ui/button.tsx';
import { useStaffWording } from '../wording.ts';

/** The rare actions, last in a row of actions. */
export function More({ about, children }: { about: string; children: ReactNode }) {
  const { more } = useStaffWording();
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button variant="quiet" aria-label={`${more}: ${about}`} aria-expanded={open} onClick={() => setOpen(!open)}>
        {more} {open ? '▴' : '▾'}
      </Button>
      {open && <div className="actions more">{children}</div>}
    </>
  );
}
