import { api, call } from '../../api/client.ts';
import { leaveFor } from '../../api/paying.ts';
import type { Member } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { type FieldProps, SelectField, TextArea, TextField } from '../../ui/fields.tsx';
import { Card, Facts } from '../../ui/page.tsx';
import { useCardName } from '../../wording/debits.ts';
import { useFormats } from '../../wording/formats.ts';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { asText, byId, changesBetween, optionsOf } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useMemberWording } from './wording.ts';

export const fullName = ({ firstName, lastName }: Pick<Member, 'firstName' | 'lastName'>) => `${firstName} ${lastName}`;

export const profileOf = (member: Partial<Omit<Member, `membership${string}`>>) => ({
  firstName: asText(member.firstName),
  lastName: asText(member.lastName),
  email: asText(member.email),
  phone: asText(member.phone),
  externalId: asText(member.externalId),
  branchId: asText(member.branchId),
  dateOfBirth: asText(member.dateOfBirth),
  address: asText(member.address),
  emergencyContact: asText(member.emergencyContact),
  notes: asText(member.notes),
});

export const profileFieldOfCode = { EXTERNAL_ID_TAKEN: 'externalId' } as const;

interface Fields {
  field(name: keyof ReturnType<typeof profileOf>): Omit<FieldProps<string>, 'label'>;
}

/** An import can make a member who `hasOneName`. */
export function ProfileFields({
  field,
  keepsEmail,
  hasOneName,
}: Fields & { keepsEmail?: boolean; hasOneName?: boolean }) {
  const t = { ...useStaffWording(), ...useMemberWording() };
  return (
    <>
      <div className="row">
        <TextField {...field('firstName')} label={t.firstName} autoComplete="off" required />
        <TextField {...field('lastName')} label={t.lastName} autoComplete="off" required={!hasOneName} />
      </div>
      <div className="row">
        <TextField
          {...field('email')}
          label={t.optional(t.email)}
          hint={keepsEmail ? t.emailKept : t.emailHint}
          disabled={keepsEmail}
          type="email"
          autoComplete="off"
        />
        <TextField {...field('phone')} label={t.optional(t.phone)} type="tel" autoComplete="off" />
      </div>
      <div className="row">
        <TextField {...field('externalId')} label={t.optional(t.externalId)} />
        <TextField {...field('branchId')} label={t.optional(t.branchId)} />
      </div>
    </>
  );
}

export function DetailFields({ field, withoutNotes }: Fields & { withoutNotes?: boolean }) {
  const t = { ...useStaffWording(), ...useMemberWording() };
  return (
    <div className="stack">
      <TextField {...field('dateOfBirth')} label={t.optional(t.dateOfBirth)} type="date" />
      <TextArea {...field('address')} label={t.optional(t.address)} rows={2} />
      <TextArea {...field('emergencyContact')} label={t.optional(t.emergencyContact)} rows={2} />
      {!withoutNotes && <TextArea {...field('notes')} label={t.optional(t.notes)} hint={t.notesHint} />}
    </div>
  );
}

const asTyped = (text: string | null | undefined) => text && <span className="as-typed">{text}</span>;

function EditProfile({ member }: { member: Member }) {
  const t = { ...useStaffWording(), ...useMemberWording() };
  const { isAdmin } = useSession();
  const initial = { ...profileOf(member), status: member.status };
  return (
    <ActionDialog
      label={t.editProfile}
      submitLabel={t.save}
      initial={initial}
      fieldOfCode={profileFieldOfCode}
      onSubmit={(values) => api.PATCH('/members/{id}', { ...byId(member.id), body: changesBetween(initial, values) })}
    >
      {({ field, values }) => (
        <>
          <ProfileFields field={field} keepsEmail={!isAdmin && member.email !== null} hasOneName={!member.lastName} />
          <DetailFields field={field} withoutNotes={member.notes === undefined} />
          {isAdmin && (
            <SelectField
              {...field('status')}
              label={t.label}
              hint={values.status === 'ARCHIVED' ? t.archivingHint : t.labelHint}
              options={optionsOf(t.labels)}
            />
          )}
        </>
      )}
    </ActionDialog>
  );
}

export function Profile({ member }: { member: Member }) {
  const t = { ...useStaffWording(), ...useMemberWording() };
  const { date, money } = useFormats();
  const { isAdmin, worksDesk } = useSession();
  const cardName = useCardName();
  const { paymentMethod: card, balances } = member;
  async function changeCard() {
    const { url } = await call(
      api.POST('/billing/portal', { body: { memberId: member.id, returnUrl: location.href } }),
    );
    return leaveFor(url);
  }
  return (
    <Card title={t.profile}>
      <Facts
        items={[
          [t.email, member.email],
          [t.phone, member.phone],
          [t.label, member.status !== 'ACTIVE' && t.labels[member.status]],
          [t.since, date(member.createdAt)],
          [t.card, card && cardName(card)],
          [t.balance, balances.map(({ amount, currency }) => money(amount, currency)).join(', ')],
          [t.externalId, member.externalId],
          [t.branchId, member.branchId],
          [t.dateOfBirth, member.dateOfBirth && date(member.dateOfBirth)],
          [t.address, asTyped(member.address)],
          [t.emergencyContact, asTyped(member.emergencyContact)],
          [t.notes, asTyped(member.notes)],
        ]}
      />
      {worksDesk && !member.erasure && (
        <div className="actions">
          <EditProfile member={member} />
          {card && isAdmin && <Button onClick={changeCard}>{t.changeCard}</Button>}
        </div>
      )}
    </Card>
  );
}
