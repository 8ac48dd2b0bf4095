import { api } from '../../api/client.ts';
import type { Member } from '../../api/types.ts';
import { Banner } from '../../ui/banner.tsx';
import { fullName } from '../members/profile.tsx';
import { useAmounts } from '../members/standing.tsx';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { byId } from '../parts/typed-values.ts';
import { MemberPicker, picked } from './member-picker.tsx';
import { usePayerOf } from './read-members.ts';
import { useStaffFamilyWording } from './wording.ts';

const setPayer = ({ id }: Member, payerId: string | null) =>
  api.PATCH('/members/{id}', { ...byId(id), body: { payerId } });

const nobody = { who: null as Member | null };

function SeatWarning({ member }: { member: Member }) {
  const t = useStaffFamilyWording();
  const payer = usePayerOf(member);
  const relatives = member.payerId && payer ? [payer.id, ...payer.dependantIds] : [];
  const losesIt = member.seat && relatives.includes(member.seat.holderId);
  return losesIt && <Banner tone="warning">{t.losesSeat(fullName(member))}</Banner>;
}

function Joining({ member, payer }: { member: Member; payer: Member }) {
  const t = useStaffFamilyWording();
  const owed = useAmounts()(member.debts);
  return (
    <>
      <p>
        {member.payerId && t.movesFamily(fullName(member))} {t.joinMeans(fullName(member), fullName(payer))}
      </p>
      {owed && <Banner tone="warning">{t.takesDebt(owed)}</Banner>}
      <SeatWarning member={member} />
    </>
  );
}

export function ChoosePayer({ member }: { member: Member }) {
  const t = useStaffFamilyWording();
  return (
    <ActionDialog
      label={member.payerId ? t.changePayer : t.setPayer}
      initial={nobody}
      onSubmit={({ who }) => setPayer(member, picked(who, 'who').id)}
    >
      {({ field, values: { who } }) => (
        <>
          <MemberPicker {...field('who')} label={t.whoPays} except={[member.id, member.payerId ?? '']} />
          {who && <Joining member={member} payer={who} />}
        </>
      )}
    </ActionDialog>
  );
}

export function MoveIn({ payer }: { payer: Member }) {
  const t = useStaffFamilyWording();
  return (
    <ActionDialog label={t.moveIn} initial={nobody} onSubmit={({ who }) => setPayer(picked(who, 'who'), payer.id)}>
      {({ field, values: { who } }) => (
        <>
          <MemberPicker {...field('who')} label={t.whoJoins} except={[payer.id, ...payer.dependantIds]} />
          {who && <Joining member={who} payer={payer} />}
        </>
      )}
    </ActionDialog>
  );
}

export function TakeOut({ member }: { member: Member }) {
  const t = useStaffFamilyWording();
  return (
    <ActionDialog
      label={t.takeOut}
      about={fullName(member)}
      variant="quiet"
      initial={{}}
      onSubmit={() => setPayer(member, null)}
    >
      {() => (
        <>
          <p>{t.leaveMeans(fullName(member))}</p>
          <SeatWarning member={member} />
        </>
      )}
    </ActionDialog>
  );
}
