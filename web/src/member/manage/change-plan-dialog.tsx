import { useState } from 'react';
import { api } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Plan, Quote, Receipt, Subscription } from '../../api/types.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { priceOf, usePlanCycle } from '../../ui/plan-card.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { readPlansOnSale } from '../holdings.ts';
import { PayForm, type Send } from '../pay-form.tsx';
import { useDialogWording } from './dialog-wording.ts';
import { useManageWording } from './wording.ts';

interface Props {
  membership: Subscription;
  planId: string | null | undefined;
  onPaid(receipt: Receipt): unknown;
  onClose(): void;
}

export function ChangePlanDialog({ membership, planId, onPaid, onClose }: Props) {
  const t = useDialogWording();
  const { changePlan } = useManageWording();
  const { date, money } = useFormats();
  const cycleOf = usePlanCycle();
  const [membershipPlanId, setPlanId] = useState(planId ?? '');
  const onSale = useQuery(['plans-on-sale'], readPlansOnSale);
  const others = onSale.data?.filter(
    ({ id, type, currency }) =>
      type === 'SUBSCRIPTION' && currency === membership.currency && id !== membership.membershipPlanId,
  );
  const option = (plan: Plan) => ({
    value: plan.id,
    label: `${plan.name} · ${money(priceOf(plan), plan.currency)} ${cycleOf(plan)}`,
  });

  const send: Send = (options, headers) => {
    const body = { membershipPlanId, ...options };
    // An expired membership has nothing to prorate, and renews onto the new plan instead.
    return membership.status === 'EXPIRED'
      ? api.POST('/membership/renew', { body, headers })
      : api.POST('/members/{id}/membership/change-plan', {
          params: { path: { id: membership.memberId } },
          body,
          headers,
        });
  };

  function explain({ effectiveDate, periodEnd, dueAtRenewal, currency }: Quote) {
    const then =
      dueAtRenewal === null ? periodEnd && t.runsUntil(date(periodEnd)) : t.thenCosts(money(dueAtRenewal, currency));
    return (
      <>
        <strong>{t.takesEffect(date(effectiveDate))}</strong> {then}
      </>
    );
  }

  return (
    <Dialog title={changePlan} onClose={onClose}>
      <Loaded query={{ ...onSale, data: others }} empty={<Empty title={t.noOtherPlans} />}>
        {(plans) => (
          <>
            <SelectField
              name="membershipPlanId"
              label={t.newPlan}
              hint={t.nowOn(membership.planName)}
              value={membershipPlanId}
              onChange={setPlanId}
              options={[{ value: '', label: t.choosePlan }, ...plans.map(option)]}
            />
            {plans.some(({ id }) => id === membershipPlanId) && (
              <PayForm send={send} choices={[membershipPlanId]} explain={explain} onPaid={onPaid} onCancel={onClose} />
            )}
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
