import { Link, useSearchParams } from 'wouter';
import { api, call } from '../../api/client.ts';
import { usePages } from '../../api/queries.ts';
import type { Subscription } from '../../api/types.ts';
import { StatusBadge } from '../../ui/badge.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { Page } from '../../ui/page.tsx';
import { Empty } from '../../ui/states.tsx';
import { type Column, PagedTable } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { useAllPlans } from '../parts/club-queries.ts';
import { NoMatch, StatusFilter } from '../parts/filters.tsx';
import { useStaffWording } from '../wording.ts';
import { useMemberWording } from './wording.ts';

const STATUSES = ['ACTIVE', 'TRIAL', 'PAST_DUE', 'DEBT', 'PAUSED', 'PENDING', 'EXPIRED', 'CANCELLED'] as const;

export function SubscriptionList() {
  const t = { ...useStaffWording(), ...useMemberWording() };
  const { date, money } = useFormats();
  const [filters, setFilters] = useSearchParams();
  const status = STATUSES.find((each) => each === filters.get('status'));
  const membershipPlanId = filters.get('plan') || undefined;
  const filter = (name: string, value = '') =>
    setFilters({ ...Object.fromEntries(filters), [name]: value }, { replace: true });
  const plans = useAllPlans().data ?? [];
  const subscriptions = usePages(['staff-subscriptions', status, membershipPlanId], (cursor) =>
    call(api.GET('/membership-subscriptions', { params: { query: { status, membershipPlanId, cursor } } })),
  );

  const columns: Column<Subscription>[] = [
    {
      header: t.member,
      cell: ({ memberId, memberName }) => <Link href={`/staff/members/${memberId}`}>{memberName}</Link>,
    },
    { header: t.plan, cell: ({ planName }) => planName },
    {
      header: t.status,
      cell: ({ status, access, endsOn, awaitingApproval }) => (
        <>
          <StatusBadge status={status} />
          {access === 'LIMITED' && <small>{t.inGrace}</small>}
          {endsOn && status !== 'CANCELLED' && status !== 'EXPIRED' && <small>{t.lastDayOn(date(endsOn))}</small>}
          {awaitingApproval && <small>{t.awaitsApproval}</small>}
        </>
      ),
    },
    { header: t.periodEnd, cell: ({ currentPeriodEnd }) => currentPeriodEnd && date(currentPeriodEnd) },
    {
      header: t.nextCharge,
      kind: 'number',
      cell: ({ nextBillingAmount, currency }) => nextBillingAmount !== null && money(nextBillingAmount, currency),
    },
  ];
  return (
    <Page title={t.subscriptions}>
      <div className="row">
        <StatusFilter statuses={STATUSES} value={status} onChange={(value) => filter('status', value)} />
        <SelectField
          name="plan"
          label={t.plan}
          value={membershipPlanId ?? ''}
          onChange={(value) => filter('plan', value)}
          options={[{ value: '', label: t.all }, ...plans.map(({ id, name }) => ({ value: id, label: name }))]}
        />
      </div>
      <div className="card">
        <PagedTable
          label={t.subscriptions}
          columns={columns}
          query={subscriptions}
          empty={status || membershipPlanId ? <NoMatch /> : <Empty title={t.noSubscriptions} />}
        />
      </div>
    </Page>
  );
}
