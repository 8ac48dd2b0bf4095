import { useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../../api/client.ts';
import type { Plan, Quote } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Banner } from '../../ui/banner.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { CheckField } from '../../ui/fields.tsx';
import { Card } from '../../ui/page.tsx';
import { isBilledByStripe } from '../../ui/plan-offer.ts';
import { useFormats } from '../../wording/formats.ts';
import { pathFor } from '../for-whom.ts';
import { useBannerWording } from '../manage/banner-wording.ts';
import { useManageWording } from '../manage/wording.ts';
import { PayForm, type Send } from '../pay-form.tsx';
import { usePerson } from '../person.tsx';
import { PromoCodeField, usePromoCode } from '../promo-code.tsx';
import { choicesInAddress, orderPath } from './order-address.ts';
import { usePlansWording } from './wording.ts';

const isTrial = ({ lines, periodEnd }: Quote) => lines.length === 0 && periodEnd !== null;

export function Order({ plan }: { plan: Plan }) {
  const { dependant, member } = usePerson();
  const [{ overdue, owed }, { payNow }] = [useBannerWording(), useManageWording()];
  const t = usePlansWording();
  const { date, money } = useFormats();
  const { tenant } = useSession();
  const [, navigate] = useLocation();
  const [brought] = useState(choicesInAddress);
  const [picked, setAutoRenew] = useState(brought.autoRenew);
  const canRenew = plan.type === 'SUBSCRIPTION' && !plan.lifetime && tenant.features.includes('AUTOMATED_BILLING');
  const autoRenew = canRenew && (picked ?? plan.autoRenew);
  const order = { membershipPlanId: plan.id, autoRenew, memberId: dependant?.id };
  const takesCodes = plan.price > 0 && !isBilledByStripe(plan);
  const promo = usePromoCode(
    (promoCode) => api.POST('/membership-subscriptions', { body: { ...order, promoCode, dryRun: true } }),
    takesCodes ? brought.promoCode : '',
  );
  const here = orderPath(tenant.id, plan.id, { ...brought, promoCode: promo.code || promo.typed, autoRenew: picked });
  const settled = !promo.typed;
  useEffect(() => {
    if (settled) history.replaceState(null, '', here);
  }, [here, settled]);

  const send: Send = (options, headers) => {
    if (!options.dryRun) promo.requireApplied();
    const body = { ...order, promoCode: promo.code || undefined, cancelUrl: location.origin + here, ...options };
    return api.POST('/membership-subscriptions', { body, headers });
  };

  function explain(quote: Quote) {
    const { dueOnApproval: due, currency, periodEnd } = quote;
    if (due !== null) {
      const start =
        due > 0 ? t.approvalCosts(money(due, currency)) : plan.trialDays ? t.approvalStartsTrial : t.approvalStarts;
      return `${t.awaitsApproval} ${start}`;
    }
    return isTrial(quote) && periodEnd
      ? (quote.nextBillingDate ? t.trialThenCharged : t.trialThenByHand)(date(periodEnd))
      : null;
  }

  return (
    <Card title={plan.requiresApproval ? t.application : t.order}>
      {member?.currency && member.amountOwed > 0 && (
        <Banner
          tone="danger"
          title={overdue}
          actions={<LinkButton href={pathFor('/membership/manage?do=pay')}>{payNow}</LinkButton>}
        >
          {owed(money(member.amountOwed, member.currency))}
        </Banner>
      )}
      {takesCodes && <PromoCodeField promo={promo} />}
      {canRenew && <CheckField name="autoRenew" label={t.autoRenew} value={autoRenew} onChange={setAutoRenew} />}
      <PayForm
        send={send}
        plan={plan}
        discounted={promo.code !== ''}
        choices={[promo.code, autoRenew]}
        explain={explain}
        freeLabel={(quote) => (plan.requiresApproval ? t.sendApplication : isTrial(quote) ? t.startTrial : t.joinFree)}
        termsUrl={tenant.termsUrl}
        onPaid={({ subscription }) =>
          navigate(pathFor(`/membership/manage?paid=${subscription.id}`), { replace: true })
        }
      />
    </Card>
  );
}
