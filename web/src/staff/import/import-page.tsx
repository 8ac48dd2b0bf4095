import { useState } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import { Card, Page } from '../../ui/page.tsx';
import { ErrorState } from '../../ui/states.tsx';
import { ShowMore, Table } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { CheckFile } from './check-file.tsx';
import { DropZone } from './drop-zone.tsx';
import './import.css';
import { useImportWording } from './wording.ts';

function EarlierImports() {
  const t = useImportWording();
  const { dateTime, number } = useFormats();
  const query = usePages(['imports'], (cursor) =>
    call(api.GET('/imports', { params: { query: cursor ? { cursor } : {} } })),
  );
  if (!query.data?.length) return <ErrorState error={query.error} retry={query.reload} />;
  return (
    <Card title={t.earlier}>
      <Table
        label={t.earlier}
        rows={query.data}
        rowKey={({ id }) => id}
        columns={[
          {
            header: t.file,
            cell: ({ id, fileName }) => <Link href={`/staff/import/${id}`}>{fileName ?? t.unnamed}</Link>,
          },
          { header: t.when, cell: ({ createdAt }) => dateTime(createdAt) },
          { header: t.outcome, cell: ({ status }) => t.statuses[status] },
          { header: t.counts.create, kind: 'number', cell: ({ summary }) => number(summary.create) },
        ]}
      />
      <ShowMore query={query} />
    </Card>
  );
}

let filesChosen = 0;

export function ImportPage() {
  const t = useImportWording();
  const [chosen, setChosen] = useState<{ file: File; fileKey: string } | null>(null);
  return (
    <Page title={t.title} lead={t.lead}>
      <DropZone file={chosen?.file ?? null} onFile={(file) => setChosen({ file, fileKey: String(++filesChosen) })} />
      {chosen ? <CheckFile key={chosen.fileKey} {...chosen} /> : <EarlierImports />}
    </Page>
  );
}
