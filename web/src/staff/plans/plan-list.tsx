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
import { DialogButton } from '../parts/action-dialog.tsx';
import { readPlanPage } from '../parts/club-queries.ts';
import { NoMatch, StatusFilter, useSearchField } from '../parts/filters.tsx';
import { byId, optionsOf } from '../parts/typed-values.ts';
import { JoinLink } from '../setup/join-link.tsx';
import { useStaffWording } from '../wording.ts';
import { ArchiveOrRestore } from './archiving.tsx';
import { usePlanListWording } from './wording.ts';

function PlanActions({ plan }: { plan: Plan }) {
  const { id, name } = plan;
  const t = usePlanListWording();
  const { edit } = useStaffWording();
  const [, navigate] = useLocation();
  async function duplicate() {
    const copy = await call(api.POST('/membership-plans/{id}/duplicate', { ...byId(id), body: {} }));
    navigate(`/staff/plans/${copy.id}`);
    notify(t.duplicated);
  }
  return (
    <div className="actions">
      <LinkButton variant="quiet" href={`/staff/plans/${id}`} aria-label={`${edit}: ${name}`}>
        {edit}
      </LinkButton>
      <Button variant="quiet" aria-label={`${t.duplicate}: ${name}`} onClick={duplicate}>
        {t.duplicate}
      </Button>
      <ArchiveOrRestore plan={plan} variant="quiet" />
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
      cell: ({ id, name, isPublic, stripePriceId }) => (
        <>
          <Link href={`/staff/plans/${id}`}>{name}</Link>
          {!isPublic && <small>{t.hidden}</small>}
          {stripePriceId && <small>{t.billedByStripe}</small>}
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
    <Page
      title={t.plans}
      actions={
        isAdmin && (
          <>
            <DialogButton label={t.joinLink}>{() => <JoinLink />}</DialogButton>
            {newPlan}
          </>
        )
      }
    >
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
