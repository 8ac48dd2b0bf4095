import { useState } from 'react';
import { Link, useParams } from 'wouter';
import { api, call } from '../../api/client.ts';
import { refresh, useQuery } from '../../api/queries.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import './import.css';
import { Assumptions } from './assumptions.tsx';
import { Problems } from './problems.tsx';
import { Summary } from './summary.tsx';
import type { Import } from './upload.ts';
import { useImportWording } from './wording.ts';

const isFinished = (job: Import | undefined) => job?.status === 'DONE' || job?.status === 'UNDONE';
const POLLING = { dedupingInterval: 500, refreshInterval: (job: Import | undefined) => (isFinished(job) ? 0 : 1000) };

const Links = ({ title, links }: { title: string; links: { href: string; name: string }[] }) =>
  links.length > 0 && (
    <Card title={title}>
      <ul>
        {links.map(({ href, name }) => (
          <li key={href}>
            <Link href={href}>{name}</Link>
          </li>
        ))}
      </ul>
    </Card>
  );

function Done({ job }: { job: Import }) {
  const t = useImportWording();
  const [asking, setAsking] = useState(false);
  const undo = () => call(api.POST('/imports/{id}/undo', { params: { path: { id: job.id } }, body: {} })).then(refresh);
  return (
    <>
      <Banner tone="success">{t.done(job.summary.create)}</Banner>
      <Assumptions warnings={job.warnings} />
      <Summary summary={job.summary} outlook={job.outlook} />
      <div className="actions">
        <LinkButton variant="primary" href="/staff/members">
          {t.seeMembers}
        </LinkButton>
        <LinkButton href="/staff/plans">{t.checkPlans}</LinkButton>
        <Button onClick={() => setAsking(true)}>{t.undo}</Button>
      </div>
      <Problems rows={job.rows} />
      {asking && (
        <ConfirmDialog
          title={t.undoTitle}
          confirmLabel={t.undo}
          variant="danger"
          onConfirm={undo}
          onClose={() => setAsking(false)}
        >
          <p>{t.undoWarning}</p>
        </ConfirmDialog>
      )}
    </>
  );
}

function Outcome({ job }: { job: Import }) {
  const t = useImportWording();
  const { status, progress } = job;
  if (status === 'DONE') return <Done job={job} />;
  if (status !== 'UNDONE') {
    return (
      <Card title={t.statuses[status]}>
        <progress
          className="import-progress"
          aria-label={t.statuses[status]}
          value={progress.done}
          max={progress.total}
        />
        <p role="status">{t.progress(progress.done, progress.total)}</p>
      </Card>
    );
  }
  const members = job.kept.map(({ id, firstName, lastName }) => ({
    href: `/staff/members/${id}`,
    name: `${firstName} ${lastName}`,
  }));
  return (
    <>
      <Banner tone="success">{t.undone(job.removed ?? 0)}</Banner>
      <Links title={t.keptMembers} links={members} />
      <Links title={t.keptPlans} links={job.keptPlans.map(({ id, name }) => ({ href: `/staff/plans/${id}`, name }))} />
    </>
  );
}

export function ImportResult() {
  const t = useImportWording();
  const { id } = useParams<{ id: string }>();
  const query = useQuery<Import>(
    ['import', id],
    () => call(api.GET('/imports/{id}', { params: { path: { id } } })),
    POLLING,
  );
  return (
    <Page
      title={t.title}
      lead={query.data?.fileName}
      actions={<LinkButton href="/staff/import">{t.another}</LinkButton>}
    >
      <Loaded query={query}>{(job) => <Outcome job={job} />}</Loaded>
    </Page>
  );
}
