import { api } from '../../api/client.ts';
import { refresh } from '../../api/queries.ts';
import { TextField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { Card } from '../../ui/page.tsx';
import { usePlansWording } from './wording.ts';

export function SignUp({ asPayer }: { asPayer: boolean }) {
  const t = usePlansWording();
  const form = useForm({ firstName: '', lastName: '', phone: '' });

  async function signUp({ phone, ...name }: typeof form.values) {
    await api.POST('/me', { body: { ...name, phone: phone.trim() || undefined } });
    await refresh();
  }

  return (
    <Card title={t.aboutYou}>
      {asPayer && <p>{t.payerFirst}</p>}
      <Form form={form} onSubmit={signUp} submitLabel={t.continue}>
        <div className="row">
          <TextField {...form.field('firstName')} label={t.firstName} autoComplete="given-name" required />
          <TextField {...form.field('lastName')} label={t.lastName} autoComplete="family-name" required />
        </div>
        <TextField {...form.field('phone')} label={t.phone} type="tel" autoComplete="tel" />
      </Form>
    </Card>
  );
}
