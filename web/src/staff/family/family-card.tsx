import { Link } from 'wouter';
import { useQuery } from '../../api/queries.ts';
import type { Member } from '../../api/types.ts';
import { owedBy } from '../../member/family/relatives.ts';
import { readDependants } from '../../member/person.tsx';
import { useSession } from '../../session/session.ts';
import { Badge } from '../../ui/badge.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { Card, Facts } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { useCardName } from '../../wording/debits.ts';
import { fullName } from '../members/profile.tsx';
import { StandingBadge, useAmounts } from '../members/standing.tsx';
import { ChoosePayer, MoveIn, TakeOut } from './moves.tsx';
import { usePayerOf } from './read-members.ts';
import { useStaffFamilyWording } from './wording.ts';

export const MemberName = ({ member }: { member: Member }) => (
  <Link href={`/staff/members/${member.id}`}>{fullName(member)}</Link>
);

function People({ payer, dependants }: { payer: Member; dependants: Member[] }) {
  const t = useStaffFamilyWording();
  const { isAdmin } = useSession();
  const amounts = useAmounts();
  const cardName = useCardName();
  const people = [payer, ...dependants];
  const name = (member: Member) => (
    <>
      <MemberName member={member} /> {member === payer && <Badge>{t.payer}</Badge>}
    </>
  );
  const moves: Column<Member> = {
    header: t.actions,
    kind: 'actions',
    cell: (member) => member !== payer && <TakeOut member={member} />,
  };
  return (
    <>
      <Facts
        items={[
          [t.owesTogether, amounts(owedBy(people)) || t.nothing],
          [t.payersCard, payer.paymentMethod ? cardName(payer.paymentMethod) : t.noCard],
        ]}
      />
      <Table
        label={t.family}
        rows={people}
        rowKey={({ id }) => id}
        columns={[
          { header: t.person, cell: name },
          { header: t.standing, cell: (member) => <StandingBadge member={member} /> },
          { header: t.plan, cell: ({ planName }) => planName },
          { header: t.owes, kind: 'number', cell: (member) => amounts(owedBy([member])) },
          ...(isAdmin ? [moves] : []),
        ]}
      />
    </>
  );
}

/** The desk reads it. Only an admin changes who pays. */
export function FamilyCard({ member }: { member: Member }) {
  const t = useStaffFamilyWording();
  const { isAdmin } = useSession();
  const payer = usePayerOf(member);
  const payerId = member.payerId ?? member.id;
  const inFamily = member.payerId !== null || member.dependantIds.length > 0;
  const dependants = useQuery(inFamily ? ['dependants', payerId] : null, () => readDependants(payerId));
  if (!inFamily && (!isAdmin || member.erasure)) return null;
  return (
    <Card title={t.family}>
      {inFamily ? (
        <Loaded query={dependants}>{(all) => payer && <People payer={payer} dependants={all} />}</Loaded>
      ) : (
        <p className="muted">{t.alone}</p>
      )}
      {isAdmin && (
        <div className="actions">
          {!member.payerId && member.status !== 'ARCHIVED' && (
            <>
              <LinkButton href={`/staff/members/new?payer=${member.id}`}>{t.addDependant}</LinkButton>
              <MoveIn payer={member} />
            </>
          )}
          {member.dependantIds.length === 0 && <ChoosePayer member={member} />}
        </div>
      )}
    </Card>
  );
}
