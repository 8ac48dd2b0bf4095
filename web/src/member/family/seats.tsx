import { useState } from 'react';
import { refresh } from '../../api/queries.ts';
import type { Member, Subscription } from '../../api/types.ts';
import { Button } from '../../ui/button.tsx';
import { ConfirmDialog } from '../../ui/dialog.tsx';
import { Card } from '../../ui/page.tsx';
import { Table } from '../../ui/table.tsx';
import { isSeated } from '../holdings.ts';
import { useManageWording } from '../manage/wording.ts';
import { applicationOf, freeSeat, giveSeat, nameOf, type Relative } from './relatives.ts';
import { useFamilyWording } from './wording.ts';

interface Props {
  membership: Subscription;
  holder: Member;
  seats: number;
  people: Relative[];
}

export function Seats({ membership: { id, planName, seatMemberIds }, holder, seats, people }: Props) {
  const t = useFamilyWording();
  const words = useManageWording();
  const [leaving, setLeaving] = useState<Member | null>(null);
  const others = people.filter(({ member }) => member.id !== holder.id);
  const sits = ({ member }: Relative) => seatMemberIds.includes(member.id);
  const outsiders = seatMemberIds.length - others.filter(sits).length;

  function status(relative: Relative) {
    const [{ member, held }, application] = [relative, applicationOf(relative)];
    if (sits(relative)) return t.hasSeat;
    if (application) return t.applied(application.planName);
    return held || isSeated(member, held) ? t.hasMembership : t.noPlan;
  }

  function action(relative: Relative) {
    const { member, held } = relative;
    const button = (label: string, onClick: () => unknown) => (
      <Button aria-label={`${label}: ${nameOf(member)}`} onClick={onClick}>
        {label}
      </Button>
    );
    if (sits(relative)) return button(t.freeSeat, () => setLeaving(member));
    const mayTake = !held && !applicationOf(relative) && !isSeated(member, held) && seatMemberIds.length < seats;
    return mayTake && button(t.giveSeat, () => giveSeat(id, member.id).finally(refresh));
  }

  return (
    <Card title={t.seats(planName)}>
      <p>
        {t.seatsTaken(seatMemberIds.length, seats, holder.firstName)} {outsiders > 0 && t.seatedByClub(outsiders)}{' '}
        {others.length === 0 && t.seatNeedsPerson}
      </p>
      {others.length > 0 && (
        <Table
          label={t.seats(planName)}
          rows={others}
          rowKey={({ member }) => member.id}
          columns={[
            { header: t.person, cell: ({ member }) => nameOf(member) },
            {
              header: words.status,
              cell: status,
            },
            { header: words.actions, kind: 'actions', cell: action },
          ]}
        />
      )}
      {leaving && (
        <ConfirmDialog
          title={t.freeSeat}
          confirmLabel={t.freeSeat}
          onConfirm={() => freeSeat(id, leaving.id).finally(refresh)}
          onClose={() => setLeaving(null)}
        >
          <p>{t.freeSeatMeans(nameOf(leaving))}</p>
        </ConfirmDialog>
      )}
    </Card>
  );
}
