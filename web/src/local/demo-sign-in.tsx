import { useQuery } from '../api/queries.ts';
import type { SignInProps } from '../session/auth.ts';
import { chooseTenant, chosenTenant } from '../session/chosen-tenant.ts';
import { useShellWording } from '../shell/wording.ts';
import { useAction } from '../ui/action.ts';
import { ErrorBanner } from '../ui/banner.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, useForm } from '../ui/form.tsx';
import { Card, Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { local } from './local-routes.ts';
import { TOKEN_KEY } from './token.ts';
import { useLocalWording } from './wording.ts';

interface Person {
  email: string;
  tenantId?: string;
  label: string;
}

const OPERATOR_EMAIL = 'operator@example.com';

async function signIn(email: string, tenantId: string | undefined) {
  const { token } = await local<{ token: string }>('/token', { email: email.trim() });
  localStorage.setItem(TOKEN_KEY, token);
  if (tenantId) chooseTenant(tenantId);
  location.reload();
}

export function DemoSignIn({ reason }: SignInProps) {
  const t = useLocalWording();
  const shell = useShellWording();
  const people = useQuery(['local-people'], async () => (await local<{ data: Person[] }>('/people')).data);
  const form = useForm({ email: '' });
  const action = useAction();
  return (
    <Page title={reason?.title ?? shell.signIn} lead={t.signInLead}>
      <div className={reason ? 'columns side-first' : 'columns'}>
        {reason?.about ?? (
          <Card title={t.samplePeople}>
            <ErrorBanner error={action.error} />
            <Loaded query={people}>
              {(list) => (
                <ul className="choices">
                  {[...list, { email: OPERATOR_EMAIL, label: shell.operator }].map(({ email, tenantId, label }) => (
                    <li key={`${tenantId} ${email}`}>
                      <button type="button" onClick={() => action.run(() => signIn(email, tenantId))}>
                        <strong>{label}</strong> <span className="muted">{email}</span>
                      </button>
                    </li>
                  ))}
                </ul>
              )}
            </Loaded>
          </Card>
        )}
        <Card title={reason ? shell.signIn : t.anyoneElse}>
          <Form
            form={form}
            submitLabel={shell.signIn}
            onSubmit={({ email }) => signIn(email, chosenTenant() ?? people.data?.[0]?.tenantId)}
          >
            <TextField {...form.field('email')} label={t.email} hint={t.emailHint} type="email" required />
          </Form>
        </Card>
      </div>
    </Page>
  );
}
