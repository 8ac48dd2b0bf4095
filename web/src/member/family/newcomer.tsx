import { api } from '../../api/client.ts';
import { useIdempotent } from '../../api/paying.ts';
import { refresh } from '../../api/queries.ts';
import { TextField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { notify } from '../../ui/notices.tsx';
import { Card } from '../../ui/page.tsx';
import { usePlansWording } from '../plans/wording.ts';
import { useFamilyWording } from './wording.ts';

interface Props {
  payerId: string;
  onAdded(id: string): void;
  onCancel?(): void;
}

export function NewcomerForm({ payerId, onAdded, onCancel }: Props) {
  const t = useFamilyWording();
  const { firstName, lastName } = usePlansWording();
  const once = useIdempotent();
  const form = useForm({ firstName: '', lastName: '', dateOfBirth: '', email: '' });

  async function add({ dateOfBirth, email, ...names }: typeof form.values) {
    const body = { ...names, dateOfBirth: dateOfBirth || undefined, email: email.trim() || undefined };
    const params = { path: { id: payerId } };
    const added = await once((headers) => api.POST('/members/{id}/dependants', { params, body, headers }));
    await refresh();
    onAdded(added.id);
    notify(t.added(added.firstName));
  }

  return (
    <Form form={form} onSubmit={add} submitLabel={t.addThem} onCancel={onCancel}>
      <div className="row">
        <TextField {...form.field('firstName')} label={firstName} autoComplete="off" required />
        <TextField {...form.field('lastName')} label={lastName} autoComplete="off" required />
      </div>
      <TextField {...form.field('dateOfBirth')} label={t.dateOfBirth} type="date" autoComplete="off" />
      <TextField {...form.field('email')} label={t.email} hint={t.emailHint} type="email" autoComplete="off" />
    </Form>
  );
}

/** The step of an order that is for someone new. */
export default function Newcomer(props: Props) {
  return (
    <Card title={useFamilyWording().newcomer}>
      <NewcomerForm {...props} />
    </Card>
  );
}
