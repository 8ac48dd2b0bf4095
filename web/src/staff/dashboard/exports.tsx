import { api } from '../../api/client.ts';
import { Button } from '../../ui/button.tsx';
import { saveFile } from '../../ui/download.ts';
import { Card } from '../../ui/page.tsx';
import { useDashboardWording } from './wording.ts';

/** Joins the parts into one file, under the first one's headers. */
async function saveExport(what: 'members' | 'invoices'): Promise<void> {
  // Reading an answer as text drops its byte order mark.
  const parts = ['\uFEFF'];
  let name: string | undefined;
  let cursor: string | undefined;
  do {
    const { data = '', response } = await api.GET(`/exports/${what}`, {
      params: { query: { cursor } },
      parseAs: 'text',
    });
    parts.push(cursor ? data.slice(data.indexOf('\n') + 1) : data);
    name ??= /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
    cursor = /[?&]cursor=([\w-]+)/.exec(response.headers.get('link') ?? '')?.[1];
  } while (cursor);
  saveFile(new Blob(parts, { type: 'text/csv' }), name ?? `${what}.csv`);
}

export function Exports() {
  const t = useDashboardWording();
  return (
    <Card title={t.exports}>
      <p className="muted">{t.exportsNote}</p>
      <div className="actions">
        <Button onClick={() => saveExport('members')}>{t.exportMembers}</Button>
        <Button onClick={() => saveExport('invoices')}>{t.exportInvoices}</Button>
      </div>
    </Card>
  );
}
