import type { Subscription } from '../../api/types.ts';
import { Button } from '../../ui/button.tsx';
import { Card } from '../../ui/page.tsx';
import { usePlanBenefits } from '../../ui/plan-benefits.ts';
import { Table } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { isHeld } from '../holdings.ts';
import { type AccountProps, hasWaitingRequest } from './account.ts';
import { useManageWording } from './wording.ts';

/** Packs, drop-ins and courses. */
export function Extras({ account, open }: AccountProps) {
  const t = useManageWording();
  const { date } = useFormats();
  const benefitsOf = usePlanBenefits();
  const extras = account.subscriptions.filter((each) => each.planType !== 'SUBSCRIPTION' && isHeld(each));
  if (extras.length === 0) return null;
  function described({ planName, membershipPlanId }: Subscription) {
    const plan = account.plans[membershipPlanId];
    return (
      <>
        {planName}
        {plan && <div className="muted">{benefitsOf(plan).join(' · ')}</div>}
      </>
    );
  }
  return (
    <Card title={t.extras}>
      <Table
        label={t.extras}
        rows={extras}
        rowKey={({ id }) => id}
        columns={[
          { header: t.plan, cell: described },
          { header: t.credits, cell: ({ remainingCredits }) => remainingCredits },
          { header: t.validUntil, cell: ({ currentPeriodEnd: end }) => (end ? date(end) : t.noEnd) },
          {
            header: t.actions,
            kind: 'actions',
            cell: ({ id }) =>
              !hasWaitingRequest(account, id) && (
                <Button onClick={() => open({ name: 'cancel', id })}>{t.askRefund}</Button>
              ),
          },
        ]}
      />
    </Card>
  );
}
