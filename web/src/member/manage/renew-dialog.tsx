import { useState } from 'react';
import type { Receipt, Subscription } from '../../api/types.ts';
import { Dialog } from '../../ui/dialog.tsx';
import { SelectField } from '../../ui/fields.tsx';
import { isOwing } from '../holdings.ts';
import { PayForm, type Send } from '../pay-form.tsx';
import { PromoCodeField, usePromoCode } from '../promo-code.tsx';
import { type Account, renew } from './account.ts';
import { useComparisonWording } from './comparison-wording.ts';
import { useDialogWording } from './dialog-wording.ts';
import { useOtherPlans, usePlanOption } from './plan-choice.ts';
import { PlanComparison } from './plan-comparison.tsx';

interface Props {
  account: Account;
  membership: Subscription;
  onPaid(receipt: Receipt): unknown;
  onClose(): void;
}

/** Renewing in one step, on the same plan or another, with or without a code. */
export function RenewDialog({ account: { plans }, membership, onPaid, onClose }: Props) {
  const t = useDialogWording();
  const { renewOn } = useComparisonWording();
  const option = usePlanOption();
  const held = plans[membership.membershipPlanId];
  const others = useOtherPlans(membership).data ?? [];
  const [picked, setPicked] = useState<string>();
  const planId = picked ?? membership.scheduledChange?.membershipPlanId ?? membership.membershipPlanId;
  const plan = plans[planId] ?? others.find(({ id }) => id === planId);
  const choices = new Map([held, plan, ...others].flatMap((each) => (each ? [[each.id, option(each)] as const] : [])));
  const promo = usePromoCode((promoCode) =>
    renew(membership.memberId, { membershipPlanId: picked, promoCode, dryRun: true }),
  );
  // An unpaid renewal is paid as it was billed.
  const mayChoose = !isOwing(membership);

  const send: Send = (options, headers) => {
    if (!options.dryRun) promo.requireApplied();
    const body = { membershipPlanId: picked, promoCode: promo.code || undefined, ...options };
    return renew(membership.memberId, body, headers);
  };

  return (
    <Dialog title={t.renew} onClose={onClose}>
      {mayChoose && choices.size > 1 && (
        <SelectField
          name="membershipPlanId"
          label={renewOn}
          value={planId}
          onChange={setPicked}
          options={[...choices.values()]}
        />
      )}
      {mayChoose && held && plan && plan.id !== held.id && <PlanComparison held={held} other={plan} />}
      {mayChoose && (
        <div>
          <PromoCodeField promo={promo} />
        </div>
      )}
      <PayForm send={send} plan={plan} choices={[picked, promo.code]} onPaid={onPaid} onCancel={onClose} />
    </Dialog>
  );
}
