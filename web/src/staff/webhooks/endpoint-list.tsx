import { useState } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { Badge } from '../../ui/badge.tsx';
import { Page } from '../../ui/page.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { ShownOnce } from '../parts/shown-once.tsx';
import { useStaffWording } from '../wording.ts';
import { EndpointDialog } from './endpoint-dialog.tsx';
import './webhooks.css';
import { useWebhookWording } from './wording.ts';

export function EndpointList() {
  const t = { ...useStaffWording(), ...useWebhookWording() };
  const [secret, setSecret] = useState<string | null>(null);
  const endpoints = usePages(['webhook-endpoints'], (cursor) =>
    call(api.GET('/webhook-endpoints', { params: { query: { cursor } } })),
  );
  const columns: Column<Schemas['WebhookEndpoint']>[] = [
    { header: t.url, cell: ({ id, url }) => <Link href={`/staff/webhooks/${id}`}>{url}</Link> },
    { header: t.events, cell: ({ events }) => (events ? t.eventCount(events.length) : t.everyEvent) },
    {
      header: t.status,
      cell: ({ enabled }) => <Badge tone={enabled ? 'success' : 'danger'}>{enabled ? t.on : t.off}</Badge>,
    },
  ];
  const add = (
    <EndpointDialog
      variant="primary"
      label={t.newEndpoint}
      submitLabel={t.addEndpoint}
      save={async (body) => setSecret((await call(api.POST('/webhook-endpoints', { body }))).secret)}
    />
  );
  return (
    <Page title={t.webhooks} actions={add}>
      <p className="muted">{t.lead}</p>
      {secret && <ShownOnce title={t.secretShownOnce} secret={secret} />}
      <div className="card">
        <PagedTable label={t.webhooks} columns={columns} query={endpoints} empty={<Empty title={t.noEndpoints} />} />
      </div>
    </Page>
  );
}
