import { api } from '../../api/client.ts';
import type { Member, Plan, Subscription } from '../../api/types.ts';
import { useAction } from '../../ui/action.ts';
import { ErrorBanner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { CheckField } from '../../ui/fields.tsx';
import { announce } from '../parts/action-dialog.tsx';
import { byId } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useActionWording } from './action-wording.ts';
import { PayDialog } from './pay-dialog.tsx';
import { TakeOver } from './stripe-billing.tsx';
import { AdjustCredits, Cancel, EditDates, Freeze } from './subscription-dialogs.tsx';

export const isLive = ({ status }: Subscription) => status !== 'CANCELLED' && status !== 'EXPIRED';

/** Only what the subscription's state allows is offered. */
export function SubscriptionActions({ member, subscription }: { member: Member; subscription: Subscription }) {
  const t = { ...useStaffWording(), ...useActionWording() };
  const switching = useAction();
  const { id, status, membershipPlanId: heldId, currency, cancelAtPeriodEnd, scheduledChange } = subscription;
  const is = (...statuses: Subscription['status'][]) => statuses.includes(status);
  const ofMember = byId(member.id);
  const isMembership = id === member.subscriptionId && subscription.planType === 'SUBSCRIPTION';
  const billedHere = isMembership && subscription.billedBy === 'DUES';
  const renews = isMembership && subscription.currentPeriodEnd !== null;
  const owes = is('PAST_DUE', 'DEBT');
  const otherMemberships = (plan: Plan) =>
    plan.type === 'SUBSCRIPTION' && plan.id !== heldId && plan.currency === currency;
  const act = (action: 'resume' | 'reactivate') =>
    announce(api.POST(`/membership-subscriptions/{id}/${action}`, { ...byId(id), body: {} }), t.saved);
  const withdraw = () => announce(api.DELETE('/members/{id}/membership/scheduled-change', ofMember), t.saved);
  const switchAutoRenew = (enabled: boolean) =>
    switching.run(() =>
      announce(api.PUT('/members/{id}/membership/auto-renew', { ...ofMember, body: { enabled } }), t.saved),
    );

  return (
    <>
      {renews && is('ACTIVE', 'TRIAL', 'PAUSED') && !cancelAtPeriodEnd && (
        <CheckField
          role="switch"
          name="autoRenew"
          label={t.autoRenew}
          value={subscription.autoRenew}
          onChange={switchAutoRenew}
        />
      )}
      <ErrorBanner error={switching.error} />
      <div className="actions">
        {renews && (owes || (billedHere && is('ACTIVE', 'TRIAL', 'EXPIRED'))) && (
          <PayDialog
            label={owes ? t.takePayment : t.renew}
            variant={owes || is('EXPIRED') ? 'primary' : 'secondary'}
            member={member}
            ways={billedHere ? undefined : ['OFFLINE', 'CARD', 'CHECKOUT']}
            {...(!owes && { offers: otherMemberships, withPromoCode: true })}
            planHeld={scheduledChange?.planName ?? subscription.planName}
            send={({ body, headers }, planId) =>
              api.POST('/members/{id}/membership/renew', {
                ...ofMember,
                headers,
                body: { ...body, membershipPlanId: planId || undefined },
              })
            }
          />
        )}
        {renews && is('ACTIVE', 'TRIAL') && (
          <PayDialog
            label={t.changePlan}
            member={member}
            offers={(plan) => otherMemberships(plan) && (billedHere || plan.stripePriceId !== null)}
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
        {renews && billedHere && is('ACTIVE') && subscription.freezeDaysLeft > 0 && (
          <Freeze subscription={subscription} />
        )}
        {is('PAUSED') && <Button onClick={() => act('resume')}>{t.resume}</Button>}
        {billedHere && is('ACTIVE', 'TRIAL', 'EXPIRED') && <EditDates member={member} />}
        {is('ACTIVE', 'TRIAL') && subscription.remainingCredits !== null && (
          <AdjustCredits subscription={subscription} />
        )}
        {isLive(subscription) && cancelAtPeriodEnd && (
          <Button onClick={() => act('reactivate')}>{t.undoCancellation}</Button>
        )}
        {subscription.billedBy === 'STRIPE' && is('ACTIVE', 'TRIAL') && <TakeOver subscription={subscription} />}
        {isLive(subscription) && <Cancel subscription={subscription} />}
      </div>
    </>
  );
}
