import { useState } from 'react';
import { api, call } from '../api/client.ts';
import { everyPage, useQuery } from '../api/queries.ts';
import type { Tenant } from '../api/types.ts';
import { Badge } from '../ui/badge.tsx';
import { Card, Page } from '../ui/page.tsx';
import { Empty, Loaded } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { useFormats } from '../wording/formats.ts';
import { useIsOperator } from './access.ts';
import { AccountCheck } from './account-check.tsx';
import { EditClub, NewClub } from './club-dialogs.tsx';
import { Findings } from './findings.tsx';
import { useOperatorWording } from './wording.ts';
import './operator.css';

const readClubs = () => everyPage((cursor) => call(api.GET('/tenants', { params: { query: { cursor, limit: 100 } } })));

function Clubs() {
  const t = useOperatorWording();
  const { date } = useFormats();
  const query = useQuery(['operator-clubs'], readClubs);
  const [savedId, setSavedId] = useState<string>();
  const saved = query.data?.find(({ id }) => id === savedId);
  const ownIsFree = query.data?.every(({ stripeAccountId }) => stripeAccountId !== 'self') ?? false;
  const columns: Column<Tenant>[] = [
    {
      header: t.club,
      cell: ({ id, name }) => (
        <>
          <strong>{name}</strong> <small>{id}</small>
        </>
      ),
    },
    {
      header: t.stripeAccount,
      cell: ({ stripeAccountId: id }) =>
        id === 'self' ? t.accounts.self : (id ?? <Badge tone="warning">{t.noCards}</Badge>),
    },
    { header: t.features, cell: ({ features }) => features.map((name) => t.featureNames[name]).join(', ') || t.none },
    { header: t.opened, cell: ({ createdAt }) => date(createdAt) },
    { header: t.actions, kind: 'actions', cell: (club) => <EditClub club={club} onSaved={setSavedId} /> },
  ];
  return (
    <Card title={t.clubs} actions={query.data && <NewClub ownIsFree={ownIsFree} onSaved={setSavedId} />}>
      {saved && <AccountCheck club={saved} />}
      <Loaded query={query} empty={<Empty title={t.noClubs}>{t.noClubsAdvice}</Empty>}>
        {(clubs) => <Table label={t.clubs} columns={columns} rows={clubs} rowKey={({ id }) => id} />}
      </Loaded>
    </Card>
  );
}

/** For those who run the deployment. It belongs to no club. */
export default function OperatorPage() {
  const t = useOperatorWording();
  return (
    <Loaded query={useIsOperator()}>
      {(isOperator) =>
        isOperator ? (
          <div className="operator">
            <Page title={t.title} lead={t.lead}>
              <Clubs />
              <Findings />
            </Page>
          </div>
        ) : (
          <Page title={t.notForYou} narrow />
        )
      }
    </Loaded>
  );
}
