import { useState } from 'react';
import { api } from '../../api/client.ts';
import { refresh } from '../../api/queries.ts';
import type { Member } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { TextArea, TextField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { notify } from '../../ui/notices.tsx';
import { Card, Facts } from '../../ui/page.tsx';
import { useCommonWording } from '../../wording/common.ts';
import { useFormats } from '../../wording/formats.ts';
import { usePerson } from '../person.tsx';
import { useDetailsWording } from './details-wording.ts';

export function EditDetails({ member, onClose }: { member: Member; onClose(): void }) {
  const readerId = useSession().member?.id ?? '';
  const own = member.id === readerId;
  // The browser would fill in the reader's own.
  const fill = (name: string) => (own ? name : 'off');
  const t = useDetailsWording();
  const { save } = useCommonWording();
  const [before] = useState({
    firstName: member.firstName,
    lastName: member.lastName,
    phone: member.phone ?? '',
    dateOfBirth: member.dateOfBirth ?? '',
    address: member.address ?? '',
    emergencyContact: member.emergencyContact ?? '',
  });
  const form = useForm(before);

  async function submit(values: typeof before) {
    // Only what changed is sent, so that it does not undo what the club has edited meanwhile.
    const changed = Object.entries(values).filter(([name, value]) => value !== before[name as keyof typeof before]);
    const body = Object.fromEntries(changed);
    const params = { path: { id: readerId, memberId: member.id } };
    await (own ? api.PATCH('/me', { body }) : api.PATCH('/members/{id}/dependants/{memberId}', { params, body }));
    await refresh();
    onClose();
    notify(t.saved);
  }

  return (
    <Dialog title={t.yourDetails} onClose={onClose}>
      <Form form={form} onSubmit={submit} submitLabel={save} onCancel={onClose}>
        <div className="row">
          <TextField {...form.field('firstName')} label={t.firstName} autoComplete={fill('given-name')} required />
          <TextField
            {...form.field('lastName')}
            label={t.lastName}
            autoComplete={fill('family-name')}
            required={before.lastName !== ''}
          />
        </div>
        <div className="row">
          <TextField {...form.field('phone')} label={t.phone} type="tel" autoComplete={fill('tel')} />
          <TextField {...form.field('dateOfBirth')} label={t.dateOfBirth} type="date" autoComplete={fill('bday')} />
        </div>
        <TextArea {...form.field('address')} label={t.address} autoComplete={fill('street-address')} />
        <TextArea {...form.field('emergencyContact')} label={t.emergencyContact} hint={t.emergencyHint} rows={2} />
        <p className="muted">{t.emailAdvice}</p>
      </Form>
    </Dialog>
  );
}

const lines = (text: string | null | undefined) => text && <span className="multiline">{text}</span>;

export function DetailsCard() {
  const t = useDetailsWording();
  const { date } = useFormats();
  const { member } = usePerson();
  const [editing, setEditing] = useState(false);
  if (!member) return null;
  return (
    <Card title={t.yourDetails} actions={<Button onClick={() => setEditing(true)}>{t.edit}</Button>}>
      <Facts
        items={[
          [t.name, `${member.firstName} ${member.lastName}`],
          [t.email, member.email],
          [t.phone, member.phone],
          [t.dateOfBirth, member.dateOfBirth && date(member.dateOfBirth)],
          [t.address, lines(member.address)],
          [t.emergencyContact, lines(member.emergencyContact)],
        ]}
      />
      {editing && <EditDetails member={member} onClose={() => setEditing(false)} />}
    </Card>
  );
}

export function ContactCard() {
  const t = useDetailsWording();
  const { name, address, replyToEmail } = useSession().tenant;
  return (
    <Card title={t.contact}>
      <div>
        <p>
          <strong>{name}</strong>
        </p>
        <p>{lines(address)}</p>
      </div>
      {replyToEmail ? (
        <div className="actions">
          <a className="button" href={`mailto:${replyToEmail}`}>
            {t.writeTo(replyToEmail)}
          </a>
        </div>
      ) : (
        <p className="muted">{t.replyToMail}</p>
      )}
    </Card>
  );
}
