import { useState } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Member, Schemas } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Badge } from '../../ui/badge.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { Page } from '../../ui/page.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { NoMatch, useSearchField } from '../parts/filters.tsx';
import { optionsOf } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { fullName } from './profile.tsx';
import { useMemberWording } from './wording.ts';

export function MemberList() {
  const t = { ...useStaffWording(), ...useMemberWording() };
  const { date } = useFormats();
  const { isAdmin } = useSession();
  const { search, searchField } = useSearchField();
  const [status, setStatus] = useState<Member['status']>();
  const members = usePages(['staff-members', search, status], (cursor) =>
    call(api.GET('/members', { params: { query: { search, status, cursor, includePlan: 'true' } } })),
  );
  const columns: Column<Schemas['MemberWithPlan']>[] = [
    {
      header: t.member,
      cell: (member) => (
        <>
          <Link href={`/staff/members/${member.id}`}>{fullName(member)}</Link>{' '}
          {member.status !== 'ACTIVE' && <Badge>{t.labels[member.status]}</Badge>}
        </>
      ),
    },
    { header: t.email, cell: ({ email }) => email },
    { header: t.plan, cell: ({ membershipPlan }) => membershipPlan?.name },
    { header: t.endDate, cell: ({ membershipEndDate }) => membershipEndDate && date(membershipEndDate) },
  ];
  const newMember = isAdmin && (
    <LinkButton variant="primary" href="/staff/members/new">
      {t.newMember}
    </LinkButton>
  );
  return (
    <Page title={t.members} actions={newMember}>
      <div className="row">
        {searchField}
        <SelectField<Member['status'] | ''>
          name="status"
          label={t.label}
          value={status ?? ''}
          onChange={(value) => setStatus(value || undefined)}
          options={[{ value: '', label: t.all }, ...optionsOf(t.labels)]}
        />
      </div>
      <div className="card">
        <PagedTable
          label={t.members}
          columns={columns}
          query={members}
          empty={search || status ? <NoMatch /> : <Empty title={t.none}>{t.noneAdvice}</Empty>}
        />
      </div>
    </Page>
  );
}
