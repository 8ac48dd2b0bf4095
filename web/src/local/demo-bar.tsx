import { useState } from 'react';
import { refresh, useQuery } from '../api/queries.ts';
import { useAction } from '../ui/action.ts';
import { ErrorBanner } from '../ui/banner.tsx';
import { Button } from '../ui/button.tsx';
import { useFormats } from '../wording/formats.ts';
import { Inbox } from './inbox.tsx';
import { local } from './local-routes.ts';
import { useLocalWording } from './wording.ts';

const DAY = 86_400_000;
const readClock = async () => (await local<{ now: string }>('/clock')).now;

export function DemoBar() {
  const t = useLocalWording();
  const { date } = useFormats();
  const now = useQuery(['local-clock'], readClock).data;
  const [inboxOpen, setInboxOpen] = useState(false);
  const action = useAction();

  async function move(days: number) {
    await local('/clock', { now: new Date(Date.parse(await readClock()) + days * DAY).toISOString() });
    await refresh();
  }

  return (
    <aside className="demo-bar" aria-label={t.demo}>
      <div className="demo-controls">
        <span role="status">
          <span className="demo-label">{t.clock} </span>
          <strong>{action.busy ? t.moving : now && date(now)}</strong>
        </span>
        {[1, 7, 31].map((days) => (
          <Button key={days} variant="quiet" disabled={action.busy} onClick={() => void action.run(() => move(days))}>
            {t.forward(days)}
          </Button>
        ))}
        <Button variant="quiet" onClick={() => setInboxOpen(true)}>
          {t.inbox}
        </Button>
      </div>
      <ErrorBanner error={action.error} />
      {inboxOpen && <Inbox onClose={() => setInboxOpen(false)} />}
    </aside>
  );
}
