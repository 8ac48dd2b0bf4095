import type { Member, Subscription } from '../../api/types.ts';
import { StatusBadge } from '../../ui/badge.tsx';
import { Button } from '../../ui/button.tsx';
import { Card, Facts } from '../../ui/page.tsx';
import { Benefits, priceOf, usePlanCycle } from '../../ui/plan-card.tsx';
import { useCommonWording } from '../../wording/common.ts';
import { useFormats } from '../../wording/formats.ts';
import { isBound, isHeld, isOwing } from '../holdings.ts';
import { usePerson } from '../person.tsx';
import { type AccountProps, DAY, howToFreeze } from './account.ts';
import { useContractWording } from './contract-wording.ts';
import { useManageWording } from './wording.ts';

export function MembershipCard({ membership, account, open }: AccountProps & { membership: Subscription }) {
  const t = useManageWording();
  const contract = useContractWording();
  const { days } = useCommonWording();
  const { renewal, plans } = account;
  const { date, money } = useFormats();
  const { status, currentPeriodStart: start, currentPeriodEnd: end, nextBillingDate, nextBillingAmount } = membership;
  const cycleOf = usePlanCycle();
  const plan = plans[membership.membershipPlanId];
  const running = status === 'ACTIVE' || status === 'TRIAL';
  const daysLeft = running ? renewal.daysUntilExpiry : null;
  const {
    commitmentEnd,
    noticeDays,
    plannedFreeze,
    freezeRequest,
    wayOut,
    endsOn,
    periodEndAfterFreeze: afterFreeze,
  } = membership;
  const { mayPay } = usePerson();
  const freezing = mayPay && status === 'ACTIVE' && end && !plannedFreeze && !freezeRequest && howToFreeze(account);
  // A freeze moves the commitment only once it is over, but the way out knows where to.
  const willMove = status === 'PAUSED' || plannedFreeze !== null;
  const committed = isHeld(membership) && end && commitmentEnd && commitmentEnd >= end;
  // A committed debtor's dates move on past periods that they have not paid for.
  const inArrears = status === 'DEBT' && isBound(membership);
  const nextCharge =
    nextBillingDate && t.amountOn(money(nextBillingAmount ?? 0, membership.currency), date(nextBillingDate));

  return (
    <Card title={membership.planName} actions={<StatusBadge status={status} />}>
      {daysLeft !== null && daysLeft >= 0 && start && end && (
        <div>
          <p className="price">
            <strong>{t.daysLeft(daysLeft)}</strong>
          </p>
          <progress aria-hidden value={daysLeft} max={(Date.parse(end) - Date.parse(start)) / DAY} />
        </div>
      )}
      <Facts
        items={[
          status === 'CANCELLED'
            ? [t.cancelledOn, membership.cancelledAt && date(membership.cancelledAt)]
            : [
                status === 'TRIAL' ? t.trialEnds : t.paidThrough,
                end ? !inArrears && !membership.debitReversed && date(end) : t.forLife,
              ],
          [contract.afterFreeze, !membership.keepsBillingDay && afterFreeze && date(afterFreeze)],
          [t.price, plan && `${money(membership.recurringPrice ?? priceOf(plan), plan.currency)} ${cycleOf(plan)}`],
          [isOwing(membership) ? t.nextTry : t.nextCharge, nextCharge],
          willMove
            ? [contract.earliestLastDay, committed && !endsOn && wayOut && date(wayOut.lastDay)]
            : [contract.committedUntil, committed && date(commitmentEnd)],
          [contract.lastDay, isOwing(membership) && endsOn && date(endsOn)],
          [contract.notice, isHeld(membership) && noticeDays && days(noticeDays)],
          [t.access, t.accessLevels[membership.access]],
          [t.credits, running && membership.remainingCredits],
        ]}
      />
      {plan && isHeld(membership) && <Benefits plan={plan} />}
      {status !== 'CANCELLED' && (
        <div className="actions">
          {mayPay && end && (running || status === 'EXPIRED') && (
            <Button onClick={() => open({ name: 'plan' })}>{t.changePlan}</Button>
          )}
          {mayPay && running && renewal.canRenew && (nextBillingDate || !renewal.inRenewalWindow) && (
            <Button onClick={() => open({ name: 'renew' })}>{t.renewEarly}</Button>
          )}
          {freezing && <Button onClick={() => open({ name: 'freeze' })}>{contract.freeze[freezing]}</Button>}
          {isHeld(membership) && (
            <Button onClick={() => open({ name: 'cancel' })}>
              {membership.cancelAtPeriodEnd ? t.leaveSooner : t.cancelMembership}
            </Button>
          )}
        </div>
      )}
    </Card>
  );
}

export function SeatCard({ member: { planName, access, standing, remainingCredits } }: { member: Member }) {
  const t = useManageWording();
  return (
    <Card title={planName ?? t.plan}>
      <p>
        {t.seat} {access === 'NONE' && (standing === 'FROZEN' ? t.seatFrozen : t.seatStopped)}
      </p>
      <Facts
        items={[
          [t.access, t.accessLevels[access]],
          [t.credits, access === 'NONE' ? null : remainingCredits],
        ]}
      />
    </Card>
  );
}

/** For a dialog that stops a membership's access. */
export function SeatsFollow({ subscription: { seatMemberIds } }: { subscription: Subscription }) {
  const { seatsFollow } = useManageWording();
  return seatMemberIds.length > 0 && <p>{seatsFollow(seatMemberIds.length)}</p>;
}
