import { api } from '../../api/client.ts';
import type { Member, Plan, Subscription } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { useAction } from '../../ui/action.ts';
import { ErrorBanner } from '../../ui/banner.tsx';
import { Button, type Variant } from '../../ui/button.tsx';
import { CheckField } from '../../ui/fields.tsx';
import { usePayerOf } from '../family/read-members.ts';
import { announce } from '../parts/action-dialog.tsx';
import { More } from '../parts/more.tsx';
import { byId } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useActionWording } from './action-wording.ts';
import { useContractWording } from './contract-wording.ts';
import { Freeze } from './freezing.tsx';
import { Cancel, isHeld, LeaveEarly } from './leaving.tsx';
import { PayDialog } from './pay-dialog.tsx';
import { TakeOver } from './stripe-billing.tsx';
import { AdjustCredits, EditDates } from './subscription-dialogs.tsx';

export const isLive = ({ status }: Subscription) => status !== 'CANCELLED' && status !== 'EXPIRED';

interface Props {
  member: Member;
  subscription: Subscription;
}

const isOtherMembership = ({ membershipPlanId, currency }: Subscription, plan: Plan) =>
  plan.type === 'SUBSCRIPTION' && plan.id !== membershipPlanId && plan.currency === currency;

export function Renew({ member, subscription, variant }: Props & { variant?: Variant }) {
  const { renew } = useActionWording();
  return (
    <PayDialog
      label={renew}
      variant={variant}
      member={member}
      offers={(plan) => isOtherMembership(subscription, plan)}
      withPromoCode
      withJoiningFee
      planHeld={subscription.scheduledChange?.planName ?? subscription.planName}
      send={({ body, headers }, planId) =>
        api.POST('/members/{id}/membership/renew', {
          ...byId(member.id),
          headers,
          body: { ...body, membershipPlanId: planId || undefined },
        })
      }
    />
  );
}

/** Only what the subscription's state allows is offered. Paying a debt and renewing after a lapse lead the page. */
export function SubscriptionActions({ member, subscription }: Props) {
  const t = { ...useStaffWording(), ...useActionWording(), ...useContractWording() };
  const { isAdmin } = useSession();
  const switching = useAction();
  const { id, status, cancelAtPeriodEnd, scheduledChange, plannedFreeze, freezeRequest } = subscription;
  const is = (...statuses: Subscription['status'][]) => statuses.includes(status);
  const ofMember = byId(member.id);
  const isMembership = id === member.subscriptionId && subscription.planType === 'SUBSCRIPTION';
  const billedHere = isMembership && subscription.billedBy === 'DUES';
  const renews = isMembership && subscription.currentPeriodEnd !== null;
  const goesOn = renews && is('ACTIVE', 'TRIAL', 'PAUSED') && !cancelAtPeriodEnd;
  const hasCard = Boolean(usePayerOf(member)?.paymentMethod) || subscription.nextBillingDate !== null;
  const act = (action: 'resume' | 'reactivate') =>
    announce(api.POST(`/membership-subscriptions/{id}/${action}`, { ...byId(id), body: {} }), t.saved);
  const withdraw = () => announce(api.DELETE('/members/{id}/membership/scheduled-change', ofMember), t.saved);
  const switchAutoRenew = (enabled: boolean) =>
    switching.run(() =>
      announce(api.PUT('/members/{id}/membership/auto-renew', { ...ofMember, body: { enabled } }), t.saved),
    );

  return (
    <>
      {goesOn && !hasCard && <p>{isHeld(subscription) ? t.invoicedAnyway : t.noCardToRenew}</p>}
      {goesOn && hasCard && (
        <CheckField
          role="switch"
          name="autoRenew"
          label={t.autoRenew}
          value={subscription.autoRenew}
          disabled={!isAdmin}
          onChange={switchAutoRenew}
        />
      )}
      <ErrorBanner error={switching.error} />
      <div className="actions">
        {renews && billedHere && is('ACTIVE', 'TRIAL') && <Renew member={member} subscription={subscription} />}
        {renews && is('ACTIVE', 'TRIAL') && (
          <PayDialog
            label={t.changePlan}
            member={member}
            offers={(plan) => isOtherMembership(subscription, plan) && (billedHere || plan.stripePriceId !== null)}
            withJoiningFee
            ways={billedHere ? undefined : ['CARD']}
            send={({ body, headers }, membershipPlanId) =>
              api.POST('/members/{id}/membership/change-plan', {
                ...ofMember,
                headers,
                body: { ...body, membershipPlanId },
              })
            }
          />
        )}
        {scheduledChange && !scheduledChange.paid && <Button onClick={withdraw}>{t.withdraw}</Button>}
        {renews &&
          billedHere &&
          is('ACTIVE') &&
          subscription.freezeDaysLeft > 0 &&
          !plannedFreeze &&
          !freezeRequest && <Freeze subscription={subscription} label={t.freeze} />}
        {is('PAUSED') && <Button onClick={() => act('resume')}>{t.resume}</Button>}
        {isAdmin && isLive(subscription) && cancelAtPeriodEnd && (
          <Button onClick={() => act('reactivate')}>{t.undoCancellation}</Button>
        )}
        {isAdmin && (isLive(subscription) || billedHere) && (
          <More about={subscription.planName}>
            {billedHere && is('ACTIVE', 'TRIAL', 'EXPIRED') && <EditDates member={member} />}
            {is('ACTIVE', 'TRIAL') && subscription.remainingCredits !== null && (
              <AdjustCredits subscription={subscription} />
            )}
            {subscription.billedBy === 'STRIPE' && is('ACTIVE', 'TRIAL') && <TakeOver subscription={subscription} />}
            <LeaveEarly member={member} subscription={subscription} />
            {isLive(subscription) && <Cancel subscription={subscription} />}
          </More>
        )}
      </div>
    </>
  );
}
