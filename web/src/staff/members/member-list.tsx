import { useState } from 'react';
import { Link, useSearchParams } from 'wouter';
import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Member } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { LinkButton } from '../../ui/button.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { Page } from '../../ui/page.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { useMemberCounts } from '../parts/club-queries.ts';
import { NoMatch, useSearchField } from '../parts/filters.tsx';
import { optionsOf } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import './member-list.css';
import { fullName } from './profile.tsx';
import { type Group, listOf, queryFor, StandingBadge, useAmounts, useGroupNames } from './standing.tsx';
import { useMemberWording } from './wording.ts';

function GroupFilter({ shown }: { shown: Group | undefined }) {
  const t = { ...useStaffWording(), ...useMemberWording() };
  const { number } = useFormats();
  const { data } = useMemberCounts();
  const counts = data?.complete && { ...data.byStanding, EXPIRING: data.expiring, ABSENT: data.absent };
  return (
    <nav className="chips" aria-label={t.standing}>
      <Link href="/staff/members" aria-current={!shown || undefined}>
        {t.all} {counts && <strong>{number(data.total)}</strong>}
      </Link>
      {optionsOf(useGroupNames()).map(({ value, label }) => (
        <Link key={value} href={listOf(value)} aria-current={value === shown || undefined}>
          {label} {counts && <strong>{number(counts[value])}</strong>}
        </Link>
      ))}
    </nav>
  );
}

export function MemberList() {
  const t = { ...useStaffWording(), ...useMemberWording() };
  const { date } = useFormats();
  const amounts = useAmounts();
  const { worksDesk } = useSession();
  const { search, searchField } = useSearchField(t.searchHint);
  const [status, setStatus] = useState<Member['status']>();
  const [address] = useSearchParams();
  const group = optionsOf(useGroupNames()).find(({ value }) => value === address.get('show'))?.value;
  const members = usePages(['staff-members', search, status, group], (cursor) =>
    call(api.GET('/members', { params: { query: { search, status, ...queryFor(group), cursor } } })),
  );
  const columns: Column<Member>[] = [
    {
      header: t.member,
      cell: (member) => (
        <>
          <Link href={`/staff/members/${member.id}`}>{fullName(member)}</Link>
          <small>{member.email ?? member.phone}</small>
        </>
      ),
    },
    {
      header: t.standing,
      cell: (member) => (
        <>
          <StandingBadge member={member} />
          {member.status !== 'ACTIVE' && <small>{t.labels[member.status]}</small>}
        </>
      ),
    },
    { header: t.owes, cell: ({ debts }) => amounts(debts) },
    { header: t.plan, cell: ({ planName }) => planName },
    { header: t.endDate, cell: ({ membershipEndDate }) => membershipEndDate && date(membershipEndDate) },
    { header: t.credits, cell: ({ remainingCredits }) => remainingCredits || null },
    { header: t.lastVisit, cell: ({ lastVisitAt }) => lastVisitAt && date(lastVisitAt) },
  ];
  const newMember = worksDesk && (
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
      <GroupFilter shown={group} />
      <div className="card">
        <PagedTable
          label={t.members}
          columns={columns}
          query={members}
          empty={search || status || group ? <NoMatch /> : <Empty title={t.none}>{t.noneAdvice}</Empty>}
        />
      </div>
    </Page>
  );
}
