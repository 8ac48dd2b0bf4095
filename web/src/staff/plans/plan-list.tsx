import { useState } from 'react';
import { Link, useLocation } from 'wouter';
import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Plan } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { StatusBadge } from '../../ui/badge.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { notify } from '../../ui/notices.tsx';
import { Page } from '../../ui/page.tsx';
import { priceOf, usePlanCycle } from '../../ui/plan-card.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { ActionDialog, announce } from '../parts/action-dialog.tsx';
import { readPlanPage } from '../parts/club-queries.ts';
import { NoMatch, StatusFilter, useSearchField } from '../parts/filters.tsx';
import { byId, optionsOf } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { CreateStripePrice } from './stripe-price.tsx';
import { usePlanListWording } from './wording.ts';

function PlanActions({ plan }: { plan: Plan }) {
  const { id, name, status, activeMemberCount } = plan;
  const t = usePlanListWording();
  const { edit } = useStaffWording();
  const [, navigate] = useLocation();
  const request = { ...byId(id), body: {} };
  async function duplicate() {
    const copy = await call(api.POST('/membership-plans/{id}/duplicate', request));
    navigate(`/staff/plans/${copy.id}`);
    notify(t.duplicated);
  }
  const restore = () => announce(api.POST('/membership-plans/{id}/restore', request), t.restored);
  const archive = () => api.POST('/membership-plans/{id}/archive', request);
  return (
    <div className="actions">
      <LinkButton variant="quiet" href={`/staff/plans/${id}`} aria-label={`${edit}: ${name}`}>
        {edit}
      </LinkButton>
      <Button variant="quiet" aria-label={`${t.duplicate}: ${name}`} onClick={duplicate}>
        {t.duplicate}
      </Button>
      <CreateStripePrice plan={plan} />
      {status === 'ARCHIVED' ? (
        <Button variant="quiet" aria-label={`${t.restore}: ${name}`} onClick={restore}>
          {t.restore}
        </Button>
      ) : (
        <ActionDialog
          variant="quiet"
          label={t.archive}
          about={name}
          initial={{}}
          danger
          notice={t.archived}
          onSubmit={archive}
        >
          {() => (
            <>
              <strong>{activeMemberCount > 0 ? t.touches(activeMemberCount) : t.touchesNobody}</strong>
              <p>{t.archiveImpact}</p>
            </>
          )}
        </ActionDialog>
      )}
    </div>
  );
}

export function PlanList() {
  const t = { ...useStaffWording(), ...usePlanListWording() };
  const { money } = useFormats();
  const cycleOf = usePlanCycle();
  const { isAdmin, tenant } = useSession();
  const mayEdit = isAdmin && tenant.features.includes('MEMBERSHIP_PLANS');
  const { search, searchField } = useSearchField();
  const [status, setStatus] = useState<Plan['status']>();
  const [sort, setSort] = useState<keyof typeof t.sorts>('sortOrder,asc');
  const plans = usePages(['staff-plans', search, status, sort], (page) => readPlanPage({ search, status, sort }, page));

  const columns: Column<Plan>[] = [
    {
      header: t.plan,
      cell: ({ name, isPublic }) => (
        <>
          <strong>{name}</strong>
          {!isPublic && <small>{t.hidden}</small>}
        </>
      ),
    },
    { header: t.price, cell: (plan) => `${money(priceOf(plan), plan.currency)} ${cycleOf(plan)}` },
    { header: t.status, cell: (plan) => <StatusBadge status={plan.status} /> },
    {
      header: t.members,
      kind: 'number',
      cell: ({ id, activeMemberCount }) => (
        <Link className="count" href={`/staff/subscriptions?plan=${id}`}>
          {activeMemberCount}
        </Link>
      ),
    },
  ];
  if (mayEdit) columns.push({ header: t.actions, kind: 'actions', cell: (plan) => <PlanActions plan={plan} /> });
  const newPlan = mayEdit && (
    <LinkButton variant="primary" href="/staff/plans/new">
      {t.newPlan}
    </LinkButton>
  );

  return (
    <Page title={t.plans} actions={newPlan}>
      <div className="row">
        {searchField}
        <StatusFilter statuses={['ACTIVE', 'INACTIVE', 'ARCHIVED']} value={status} onChange={setStatus} />
        <SelectField<typeof sort>
          name="sort"
          label={t.sort}
          value={sort}
          onChange={setSort}
          options={optionsOf(t.sorts)}
        />
      </div>
      <div className="card">
        <PagedTable
          label={t.plans}
          columns={columns}
          query={plans}
          empty={search || status ? <NoMatch /> : <Empty title={t.none}>{t.noneAdvice}</Empty>}
        />
      </div>
    </Page>
  );
}
