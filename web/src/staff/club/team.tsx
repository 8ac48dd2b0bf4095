import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { RadioField, TextField } from '../../ui/fields.tsx';
import { Page } from '../../ui/page.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { useCommonWording } from '../../wording/common.ts';
import { useFormats } from '../../wording/formats.ts';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { byId } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useAccessWording } from './access-wording.ts';

type Staff = Schemas['Staff'];

export function Team() {
  const t = { ...useStaffWording(), ...useAccessWording() };
  const { roles } = useCommonWording();
  const { date } = useFormats();
  const team = usePages(['staff-team'], (cursor) => call(api.GET('/staff', { params: { query: { cursor } } })));
  const roleOptions = (['COACH', 'DESK', 'ADMIN', 'OWNER'] as const).map((value) => ({ value, label: roles[value] }));

  const actionsFor = ({ id, email, role }: Staff) => (
    <div className="actions">
      <ActionDialog
        variant="quiet"
        label={t.changeRole}
        about={email}
        initial={{ role }}
        onSubmit={(body) => api.PATCH('/staff/{id}', { ...byId(id), body })}
      >
        {({ field }) => <RadioField {...field('role')} label={t.role} options={roleOptions} />}
      </ActionDialog>
      <ActionDialog
        variant="quiet"
        label={t.remove}
        about={email}
        danger
        initial={{}}
        onSubmit={() => api.DELETE('/staff/{id}', byId(id))}
      >
        {() => <p>{t.removeImpact}</p>}
      </ActionDialog>
    </div>
  );
  const columns: Column<Staff>[] = [
    { header: t.email, cell: ({ email }) => email },
    { header: t.role, cell: ({ role }) => roles[role] },
    { header: t.added, cell: ({ createdAt }) => date(createdAt) },
    { header: t.actions, kind: 'actions', cell: actionsFor },
  ];
  const add = (
    <ActionDialog
      variant="primary"
      label={t.addStaff}
      initial={{ email: '', role: 'COACH' as Staff['role'] }}
      onSubmit={(body) => api.POST('/staff', { body })}
    >
      {({ field }) => (
        <>
          <TextField {...field('email')} type="email" label={t.email} hint={t.emailHint} autoComplete="off" required />
          <RadioField {...field('role')} label={t.role} options={roleOptions} />
        </>
      )}
    </ActionDialog>
  );
  return (
    <Page title={t.team} actions={add}>
      <p className="muted">{t.teamLead}</p>
      <div className="card">
        <PagedTable label={t.team} columns={columns} query={team} />
      </div>
    </Page>
  );
}
