import { useLocation, useParams } from 'wouter';
import { api, call } from '../../api/client.ts';
import { refresh, useQuery } from '../../api/queries.ts';
import type { Plan } from '../../api/types.ts';
import { Banner } from '../../ui/banner.tsx';
import { notify } from '../../ui/notices.tsx';
import { Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { byId, changesBetween } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { PlanWizard } from './wizard.tsx';
import { usePlanListWording } from './wording.ts';

function useBackToList() {
  const [, navigate] = useLocation();
  return (notice: string) => {
    navigate('/staff/plans');
    notify(notice);
  };
}

export function NewPlan() {
  const t = usePlanListWording();
  const backToList = useBackToList();
  return (
    <Page title={t.newPlan} narrow>
      <PlanWizard onSave={(body) => api.POST('/membership-plans', { body }).then(() => backToList(t.created))} />
    </Page>
  );
}

function DeletePlan({ plan }: { plan: Plan }) {
  const t = usePlanListWording();
  const backToList = useBackToList();
  const remove = () => api.DELETE('/membership-plans/{id}', byId(plan.id)).then(() => backToList(t.deleted));
  return (
    <ActionDialog label={t.delete} about={plan.name} initial={{}} danger notice={t.deleted} onSubmit={remove}>
      {() => <p>{t.deleteImpact}</p>}
    </ActionDialog>
  );
}

export function EditPlan() {
  const t = usePlanListWording();
  const { saved } = useStaffWording();
  const { id } = useParams<{ id: string }>();
  const backToList = useBackToList();
  const query = useQuery(['staff-plan', id], () => call(api.GET('/membership-plans/{id}', byId(id))));
  const { data: plan } = query;
  return (
    <Page
      title={t.editPlan}
      lead={plan?.name}
      actions={plan?.activeMemberCount === 0 && <DeletePlan plan={plan} />}
      narrow
    >
      <Loaded query={query}>
        {(plan) => (
          <>
            {plan.activeMemberCount > 0 && (
              <Banner tone="warning" title={t.touches(plan.activeMemberCount)}>
                {t.editImpact}
              </Banner>
            )}
            <PlanWizard
              key={plan.id}
              plan={plan}
              onSave={async (body, before) => {
                await api.PATCH('/membership-plans/{id}', { ...byId(id), body: changesBetween(before, body) });
                await refresh();
                backToList(saved);
              }}
            />
          </>
        )}
      </Loaded>
    </Page>
  );
}
