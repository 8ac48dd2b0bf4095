import { useQuery } from '../../api/queries.ts';
import type { Member, Subscription } from '../../api/types.ts';
import { freeSeat, giveSeat } from '../../member/family/relatives.ts';
import { isHeld } from '../../member/holdings.ts';
import { useSession } from '../../session/session.ts';
import { Card, Facts } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { Table } from '../../ui/table.tsx';
import { fullName } from '../members/profile.tsx';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { MemberName } from './family-card.tsx';
import { MemberPicker, picked } from './member-picker.tsx';
import { readMember, useMember } from './read-members.ts';
import { useStaffFamilyWording } from './wording.ts';

function FreeSeat({ member, subscriptionId }: { member: Member; subscriptionId: string }) {
  const t = useStaffFamilyWording();
  const name = fullName(member);
  return (
    useSession().isAdmin && (
      <ActionDialog label={t.freeSeat} about={name} initial={{}} onSubmit={() => freeSeat(subscriptionId, member.id)}>
        {() => <p>{t.freeSeatMeans(name)}</p>}
      </ActionDialog>
    )
  );
}

/** On the page of someone who sits in one. */
export function OwnSeat({ member }: { member: Member }) {
  const t = useStaffFamilyWording();
  const { seat } = member;
  const holder = useMember(seat?.holderId);
  return (
    seat && (
      <Card title={t.seat} actions={<FreeSeat member={member} subscriptionId={seat.subscriptionId} />}>
        <Loaded query={holder}>
          {(found) => (
            <Facts
              items={[
                [t.seatOn, <MemberName key="holder" member={found} />],
                [t.plan, found.planName],
              ]}
            />
          )}
        </Loaded>
      </Card>
    )
  );
}

/** On the holder's page. */
export function SeatsCard({ membership, seats }: { membership: Subscription; seats: number }) {
  const t = useStaffFamilyWording();
  const { isAdmin } = useSession();
  const { id, memberId, planName, seatMemberIds: ids } = membership;
  const seated = useQuery(ids.length > 0 ? ['staff-seated', ...ids] : null, () => Promise.all(ids.map(readMember)));
  if (!isHeld(membership) || seats + ids.length === 0) return null;
  const give = isAdmin && ids.length < seats && (
    <ActionDialog
      label={t.giveSeat}
      initial={{ who: null as Member | null }}
      onSubmit={({ who }) => giveSeat(id, picked(who, 'who').id)}
    >
      {({ field }) => (
        <>
          <p>{t.giveSeatMeans}</p>
          <MemberPicker {...field('who')} label={t.whoSits} except={[memberId, ...ids]} />
        </>
      )}
    </ActionDialog>
  );
  return (
    <Card title={t.seats(planName)} actions={give}>
      <p>{t.taken(ids.length, seats)}</p>
      {ids.length > 0 && (
        <Loaded query={seated}>
          {(members) => (
            <Table
              label={t.seats(planName)}
              rows={members}
              rowKey={(member) => member.id}
              columns={[
                { header: t.person, cell: (member) => <MemberName member={member} /> },
                {
                  header: t.actions,
                  kind: 'actions',
                  cell: (member) => <FreeSeat member={member} subscriptionId={id} />,
                },
              ]}
            />
          )}
        </Loaded>
      )}
    </Card>
  );
}
