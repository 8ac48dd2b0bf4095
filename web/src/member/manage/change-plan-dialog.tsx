import { useState } from 'react';
import { api } from '../../api/client.ts';
import type { Plan, Quote, Receipt, Subscription } from '../../api/types.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { PayForm, type Send } from '../pay-form.tsx';
import { renew } from './account.ts';
import { useDialogWording } from './dialog-wording.ts';
import { useOtherPlans, usePlanOption } from './plan-choice.ts';
import { PlanComparison } from './plan-comparison.tsx';
import { useManageWording } from './wording.ts';

interface Props {
  membership: Subscription;
  held: Plan | undefined;
  planId: string | null | undefined;
  onPaid(receipt: Receipt): unknown;
  onClose(): void;
}

export function ChangePlanDialog({ membership, held, planId, onPaid, onClose }: Props) {
  const t = useDialogWording();
  const { changePlan } = useManageWording();
  const { date, money } = useFormats();
  const option = usePlanOption();
  const [membershipPlanId, setPlanId] = useState(planId ?? '');
  const others = useOtherPlans(membership);
  const chosen = others.data?.find(({ id }) => id === membershipPlanId);

  const send: Send = (options, headers) => {
    const body = { membershipPlanId, ...options };
    // An expired membership has nothing to prorate, and renews onto the new plan instead.
    return membership.status === 'EXPIRED'
      ? renew(membership.memberId, body, headers)
      : api.POST('/members/{id}/membership/change-plan', {
          params: { path: { id: membership.memberId } },
          body,
          headers,
        });
  };

  function explain({ effectiveDate, periodEnd, dueAtRenewal, currency }: Quote) {
    const then =
      dueAtRenewal === null ? periodEnd && t.runsUntil(date(periodEnd)) : t.thenCosts(money(dueAtRenewal, currency));
    return `${t.takesEffect(date(effectiveDate))} ${then ?? ''}`.trim();
  }

  return (
    <Dialog title={changePlan} onClose={onClose}>
      <Loaded query={others} empty={<Empty title={t.noOtherPlans} />}>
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
            {held && chosen && <PlanComparison held={held} other={chosen} />}
            {chosen && (
              <PayForm
                send={send}
                plan={chosen}
                choices={[membershipPlanId]}
                explain={explain}
                onPaid={onPaid}
                onCancel={onClose}
              />
            )}
          </>
        )}
      </Loaded>
    </Dialog>
  );
}
