import type { ReactNode } from 'react';
import { api, call } from '../api/client.ts';
import { useAction } from '../ui/action.ts';
import { ErrorBanner } from '../ui/banner.tsx';
import { Button } from '../ui/button.tsx';
import { saveFile } from '../ui/download.ts';
import { Card } from '../ui/page.tsx';
import { usePrivacyWording } from './wording.ts';

async function saveData(id: string): Promise<void> {
  const held = await call(api.GET('/members/{id}/export', { params: { path: { id } } }));
  const file = new Blob([JSON.stringify(held, null, 2)], { type: 'application/json' });
  saveFile(file, `member-data-${held.exportedAt.slice(0, 10)}.json`);
}

/** `children` are more buttons, beside the one that downloads. */
export function DownloadData({ memberId, children }: { memberId: string; children?: ReactNode }) {
  const t = usePrivacyWording();
  const { run, busy, error } = useAction();
  return (
    <>
      <ErrorBanner error={error} />
      <div className="actions">
        <Button busy={busy} onClick={() => run(() => saveData(memberId))}>
          {t.download}
        </Button>
        {children}
      </div>
    </>
  );
}

export function YourData({ memberId }: { memberId: string }) {
  const t = usePrivacyWording();
  return (
    <Card title={t.yourData}>
      <p className="muted">{t.yourDataText}</p>
      <DownloadData memberId={memberId} />
    </Card>
  );
}
