import { useId, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { useOpenTasks } from './inbox/decisions.tsx';
import { useStaffWording } from './wording.ts';

const INBOX = '/staff/inbox';

function useInboxCount(): string | null {
  const { data } = useOpenTasks();
  return data?.data.length ? `${data.data.length}${data.pagination.nextCursor ? '+' : ''}` : null;
}

/** On a narrow screen it folds into one button. */
export function Menu({ entries }: { entries: { path: string; name: string }[] }) {
  const t = useStaffWording();
  const [here] = useLocation();
  const [open, setOpen] = useState(false);
  const id = useId();
  const count = useInboxCount();
  const waiting = count && (
    <Badge tone="warning">
      {count} <span className="visually-hidden">{t.waiting}</span>
    </Badge>
  );
  return (
    <nav aria-label={t.menu}>
      <Button aria-expanded={open} aria-controls={id} onClick={() => setOpen(!open)}>
        {t.openMenu} {!open && waiting}
      </Button>
      <div id={id}>
        {entries.map(({ path, name }) => (
          <Link
            key={path}
            href={path}
            aria-current={`${here}/`.startsWith(`${path}/`) ? 'page' : undefined}
            onClick={() => setOpen(false)}
          >
            {name}
            {path === INBOX && waiting}
          </Link>
        ))}
      </div>
    </nav>
  );
}
