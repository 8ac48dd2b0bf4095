import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Member } from '../../api/types.ts';
import { LinkButton } from '../../ui/button.tsx';
import { Card } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { useStaffWording } from '../wording.ts';
import { fullName } from './profile.tsx';
import { type Group, listOf, queryFor } from './standing.tsx';

interface Props {
  title: string;
  group: Group;
  /** How many there are in all. The list is read again when it changes. */
  count: number | undefined;
  lead?: ReactNode;
  none: string;
  detail(member: Member): string;
  action?(member: Member): ReactNode;
}

/** The first few members of a group, with a link to the rest. */
export function BriefList({ title, group, count, lead, none, detail, action }: Props) {
  const t = useStaffWording();
  const read = async () =>
    (await call(api.GET('/members', { params: { query: { ...queryFor(group), limit: 5 } } }))).data;
  const members = useQuery(['staff-brief', group, count], read, { keepPreviousData: true });
  const all = (
    <LinkButton variant="quiet" href={listOf(group)} aria-label={t.seeAll(title)}>
      {t.showAll}
    </LinkButton>
  );
  return (
    <Card title={title} actions={members.data?.length ? all : null}>
      {count ? lead : null}
      <Loaded query={members} empty={<p className="muted">{none}</p>}>
        {(listed) => (
          <ul className="entries brief">
            {listed.map((member) => (
              <li key={member.id}>
                <div>
                  <Link href={`/staff/members/${member.id}`}>{fullName(member)}</Link>
                  <span className="muted">{detail(member)}</span>
                </div>
                {action?.(member)}
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
