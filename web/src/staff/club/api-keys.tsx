import { useState } from 'react';
import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { RadioField, TextField } from '../../ui/fields.tsx';
import { Page } from '../../ui/page.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { useCommonWording } from '../../wording/common.ts';
import { useFormats } from '../../wording/formats.ts';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { ShownOnce } from '../parts/shown-once.tsx';
import { byId } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useAccessWording } from './access-wording.ts';

type ApiKey = Schemas['ApiKey'];

export function ApiKeys() {
  const t = { ...useStaffWording(), ...useAccessWording() };
  const { roles } = useCommonWording();
  const { date } = useFormats();
  const [made, setMade] = useState<Schemas['NewApiKey'] | null>(null);
  const keys = usePages(['staff-api-keys'], (cursor) => call(api.GET('/api-keys', { params: { query: { cursor } } })));

  async function revoke(id: string) {
    await api.DELETE('/api-keys/{id}', byId(id));
    if (made?.id === id) setMade(null);
  }
  const columns: Column<ApiKey>[] = [
    { header: t.name, cell: ({ name }) => name },
    { header: t.key, cell: ({ last4 }) => `•••• ${last4}` },
    { header: t.role, cell: ({ role }) => roles[role] },
    { header: t.added, cell: ({ createdAt }) => date(createdAt) },
    {
      header: t.actions,
      kind: 'actions',
      cell: ({ id, name }) => (
        <ActionDialog variant="quiet" label={t.revoke} about={name} danger initial={{}} onSubmit={() => revoke(id)}>
          {() => <p>{t.revokeImpact}</p>}
        </ActionDialog>
      ),
    },
  ];
  const add = (
    <ActionDialog
      variant="primary"
      label={t.newKey}
      submitLabel={t.create}
      initial={{ name: '', role: 'COACH' as ApiKey['role'] }}
      onSubmit={(body) => call(api.POST('/api-keys', { body })).then(setMade)}
    >
      {({ field }) => (
        <>
          <TextField {...field('name')} label={t.name} autoComplete="off" required />
          <RadioField
            {...field('role')}
            label={t.role}
            options={(['COACH', 'DESK', 'ADMIN'] as const).map((value) => ({ value, label: roles[value] }))}
          />
        </>
      )}
    </ActionDialog>
  );
  return (
    <Page title={t.apiKeys} actions={add}>
      <p className="muted">{t.keysLead}</p>
      {made && <ShownOnce title={t.shownOnce} secret={made.key} />}
      <div className="card">
        <PagedTable label={t.apiKeys} columns={columns} query={keys} empty={<Empty title={t.noKeys} />} />
      </div>
    </Page>
  );
}
