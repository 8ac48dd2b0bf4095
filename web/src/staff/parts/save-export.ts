import { api } from '../../api/client.ts';
import { saveFile } from '../../ui/download.ts';

/** Joins the parts into one file, under the first one's headers. Only the journal takes a range. */
export async function saveExport(
  what: 'members' | 'invoices' | 'journal',
  range: { from?: string; to?: string } = {},
): Promise<void> {
  // Reading an answer as text drops its byte order mark.
  const parts = ['\uFEFF'];
  let name: string | undefined;
  let cursor: string | undefined;
  do {
    const { data = '', response } = await api.GET(`/exports/${what}`, {
      params: { query: { ...range, cursor } },
      parseAs: 'text',
    });
    parts.push(cursor ? data.slice(data.indexOf('\n') + 1) : data);
    name ??= /filename="(.+)"/.exec(response.headers.get('content-disposition') ?? '')?.[1];
    cursor = /[?&]cursor=([\w-]+)/.exec(response.headers.get('link') ?? '')?.[1];
  } while (cursor);
  saveFile(new Blob(parts, { type: 'text/csv' }), name ?? `${what}.csv`);
}
