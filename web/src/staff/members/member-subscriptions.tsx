import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Member, Subscription } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { StatusBadge } from '../../ui/badge.tsx';
import { Banner } from '../../ui/banner.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { Card, Facts } from '../../ui/page.tsx';
import { Table } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { useToday } from '../parts/club-queries.ts';
import { useStaffWording } from '../wording.ts';
import { useContractWording } from './contract-wording.ts';
import { isHeld } from './leaving.tsx';
import { isLive, SubscriptionActions } from './subscription-actions.tsx';
import { useMemberWording } from './wording.ts';

function useLastPayment({ id, memberId }: Subscription) {
  const { worksDesk } = useSession();
  const query = { memberId, status: 'PAID', limit: 100 } as const;
  const paid = useQuery(worksDesk ? ['staff-paid', memberId] : null, () =>
    call(api.GET('/invoices', { params: { query } })),
  );
  return paid.data?.data.find(({ subscriptionId }) => subscriptionId === id);
}

function SubscriptionCard({ member, subscription }: { member: Member; subscription: Subscription }) {
  const t = { ...useStaffWording(), ...useMemberWording(), ...useContractWording() };
  const { date, money } = useFormats();
  const { isAdmin, worksDesk } = useSession();
  const paid = useLastPayment(subscription);
  const bought = subscription.id === member.subscriptionId && subscription.status !== 'PENDING';
  const boughtAt = bought && !paid ? member.membershipPriceAtPurchase : null;
  const { currentPeriodStart, currentPeriodEnd, nextBillingDate, nextBillingAmount, resumeOn, cancelledAt } =
    subscription;
  const { scheduledChange, currency, commitmentEnd, noticeDays, wayOut } = subscription;
  const live = isLive(subscription);
  const endsOn = live && subscription.endsOn;
  const today = useToday().data;
  return (
    <Card
      title={subscription.planName}
      actions={
        <>
          <StatusBadge status={subscription.status} />
          {isAdmin && (
            <LinkButton
              variant="quiet"
              href={`/staff/plans/${subscription.membershipPlanId}`}
              aria-label={`${t.viewPlan}: ${subscription.planName}`}
            >
              {t.viewPlan}
            </LinkButton>
          )}
        </>
      }
    >
      {endsOn && <Banner tone="warning">{isHeld(subscription) ? t.servesNotice : t.leaving}</Banner>}
      {scheduledChange && <Banner>{t.movesTo(scheduledChange.planName, date(scheduledChange.effectiveDate))}</Banner>}
      <Facts
        items={[
          [t.access, t.accesses[subscription.access]],
          [t.periodStart, currentPeriodStart && date(currentPeriodStart)],
          [t.periodEnd, currentPeriodEnd && date(currentPeriodEnd)],
          [t.lastPaid, paid?.paidAt && `${money(paid.amountPaid, currency)} · ${date(paid.paidAt)}`],
          [t.boughtAt, boughtAt !== null && money(boughtAt, currency)],
          [t.nextCharge, nextBillingDate && `${money(nextBillingAmount ?? 0, currency)} · ${date(nextBillingDate)}`],
          [t.committedUntil, live && commitmentEnd && today && commitmentEnd >= today && date(commitmentEnd)],
          [t.notice, live && !endsOn && noticeDays && t.days(noticeDays)],
          [t.lastDay, endsOn && date(endsOn)],
          [t.stillToPay, endsOn && wayOut?.stillToPay ? money(wayOut.stillToPay, currency) : null],
          [t.credits, subscription.remainingCredits],
          [t.resumesOn, resumeOn && date(resumeOn)],
          [t.billedBy, subscription.billedBy === 'STRIPE' && 'Stripe'],
          [t.cancelledOn, cancelledAt && date(cancelledAt)],
          [t.reason, subscription.cancellationReason],
        ]}
      />
      {worksDesk && subscription.status !== 'CANCELLED' && !subscription.awaitingApproval && (
        <SubscriptionActions member={member} subscription={subscription} />
      )}
    </Card>
  );
}

/** The latest membership and whatever else is live get a card each. The rest are listed. */
export function MemberSubscriptions({ member, subscriptions }: { member: Member; subscriptions: Subscription[] }) {
  const t = { ...useStaffWording(), ...useMemberWording() };
  const { date } = useFormats();
  const latest = subscriptions.filter(({ id }) => id === member.subscriptionId);
  const current = new Set([...latest, ...subscriptions.filter(isLive)]);
  const earlier = subscriptions.filter((subscription) => !current.has(subscription));
  return (
    <>
      {[...current].map((subscription) => (
        <SubscriptionCard key={subscription.id} member={member} subscription={subscription} />
      ))}
      {earlier.length > 0 && (
        <Card title={t.earlier}>
          <Table
            label={t.earlier}
            rows={earlier}
            rowKey={({ id }) => id}
            columns={[
              { header: t.plan, cell: ({ planName }) => planName },
              { header: t.status, cell: ({ status }) => <StatusBadge status={status} /> },
              { header: t.periodEnd, cell: ({ currentPeriodEnd }) => currentPeriodEnd && date(currentPeriodEnd) },
            ]}
          />
        </Card>
      )}
    </>
  );
}
