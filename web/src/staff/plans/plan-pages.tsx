import { useState } from 'react';
import { useLocation, useParams, useSearchParams } from 'wouter';
import { api, call } from '../../api/client.ts';
import { refresh, useQuery } from '../../api/queries.ts';
import type { Plan } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Banner } from '../../ui/banner.tsx';
import { notify } from '../../ui/notices.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { byId, changesBetween } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { ArchiveOrRestore } from './archiving.tsx';
import { draftOf, readDraft } from './draft.ts';
import { PlanSummary } from './plan-summary.tsx';
import { CreateStripePrice } from './stripe-price.tsx';
import { usePlanTemplates } from './templates.ts';
import { PlanWizard } from './wizard.tsx';
import { usePlanListWording } from './wording.ts';

function useBackToList() {
  const [, navigate] = useLocation();
  const [search] = useSearchParams();
  return (notice: string) => {
    navigate(search.get('from') === 'setup' ? '/staff/setup' : '/staff/plans');
    notify(notice);
  };
}

export function NewPlan() {
  const t = usePlanListWording();
  const backToList = useBackToList();
  const [search] = useSearchParams();
  const template = usePlanTemplates().find(({ id }) => id === search.get('template'))?.fields;
  return (
    <Page title={t.newPlan} lead={template?.name} narrow>
      <PlanWizard
        template={template}
        onSave={(body) => api.POST('/membership-plans', { body }).then(() => backToList(t.created))}
      />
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

function EditPlan({ plan }: { plan: Plan }) {
  const t = usePlanListWording();
  const { saved } = useStaffWording();
  const backToList = useBackToList();
  const { id, activeMemberCount } = plan;
  return (
    <Page title={t.editPlan} lead={plan.name} narrow>
      <div className="actions">
        <ArchiveOrRestore plan={plan} />
        <CreateStripePrice plan={plan} />
        {activeMemberCount === 0 && <DeletePlan plan={plan} />}
      </div>
      {activeMemberCount > 0 && (
        <Banner tone="warning" title={t.touches(activeMemberCount)}>
          {plan.stripePriceId ? t.editImpactAtStripe : t.editImpact}
        </Banner>
      )}
      <PlanWizard
        plan={plan}
        onSave={async (body, before) => {
          await api.PATCH('/membership-plans/{id}', { ...byId(id), body: changesBetween(before, body) });
          await refresh();
          backToList(saved);
        }}
      />
    </Page>
  );
}

function ReadPlan({ plan }: { plan: Plan }) {
  const t = usePlanListWording();
  const { body } = readDraft(draftOf(plan, useSession().tenant));
  return (
    <Page title={plan.name} narrow>
      <Card title={t.terms}>
        <PlanSummary plan={{ ...plan, ...body }} />
      </Card>
    </Page>
  );
}

export function PlanPage() {
  const { id } = useParams<{ id: string }>();
  const { isAdmin, tenant } = useSession();
  const View = isAdmin && tenant.features.includes('MEMBERSHIP_PLANS') ? EditPlan : ReadPlan;
  // The editor starts from what is stored now, never from an earlier visit's copy.
  const [visit] = useState(Math.random);
  const query = useQuery(['staff-plan', id, visit], () => call(api.GET('/membership-plans/{id}', byId(id))));
  return <Loaded query={query}>{(plan) => <View key={plan.id} plan={plan} />}</Loaded>;
}
