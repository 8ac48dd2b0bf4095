import { api } from '../../api/client.ts';
import { useIdempotent } from '../../api/paying.ts';
import type { Member, Subscription } from '../../api/types.ts';
import { TextField } from '../../ui/fields.tsx';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { asText, byId, changesBetween, wholeOf } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useActionWording } from './action-wording.ts';
import { useMemberWording } from './wording.ts';

type Props = { subscription: Subscription };

export function EditDates({ member }: { member: Member }) {
  const t = { ...useStaffWording(), ...useMemberWording(), ...useActionWording() };
  const initial = {
    membershipStartDate: asText(member.membershipStartDate),
    membershipEndDate: asText(member.membershipEndDate),
  };
  return (
    <ActionDialog
      label={t.editDates}
      submitLabel={t.save}
      initial={initial}
      onSubmit={(values) => api.PATCH('/members/{id}', { ...byId(member.id), body: changesBetween(initial, values) })}
    >
      {({ field }) => (
        <>
          <p>{t.datesHint}</p>
          <div className="row">
            <TextField {...field('membershipStartDate')} type="date" label={t.startDate} required />
            {member.membershipEndDate && (
              <TextField {...field('membershipEndDate')} type="date" label={t.endDate} required />
            )}
          </div>
        </>
      )}
    </ActionDialog>
  );
}

export function AdjustCredits({ subscription: { id } }: Props) {
  const t = { ...useStaffWording(), ...useActionWording() };
  const once = useIdempotent();
  function adjust({ amount, reason }: { amount: string; reason: string }) {
    const body = { amount: wholeOf(amount, 'amount', -1000, 1000), reason };
    return once((headers) => api.POST('/membership-subscriptions/{id}/adjust-credits', { ...byId(id), body, headers }));
  }
  return (
    <ActionDialog label={t.adjustCredits} submitLabel={t.save} initial={{ amount: '', reason: '' }} onSubmit={adjust}>
      {({ field }) => (
        <>
          <TextField {...field('amount')} label={t.creditChange} hint={t.creditChangeHint} required />
          <TextField {...field('reason')} label={t.reason} required />
        </>
      )}
    </ActionDialog>
  );
}
