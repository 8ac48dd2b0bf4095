import { useLocation } from 'wouter';
import { useSession } from '../../session/session.ts';
import { RadioField } from '../../ui/fields.tsx';
import { forInAddress, NEWCOMER } from '../for-whom.ts';
import { useDependants } from '../person.tsx';
import { choicesInAddress, orderPath } from './order-address.ts';
import { usePlansWording } from './wording.ts';

/** Moves the order to another person, with the choices that have been made. */
export function useOrderFor(planId: string) {
  const { tenant } = useSession();
  const [, navigate] = useLocation();
  return (forWhom: string | null) =>
    navigate(orderPath(tenant.id, planId, { ...choicesInAddress(), forWhom }), { replace: true });
}

export function WhoFor({ planId }: { planId: string }) {
  const t = usePlansWording();
  const { member } = useSession();
  const orderFor = useOrderFor(planId);
  const dependants = useDependants().data ?? [];
  const named = forInAddress();
  return (
    <div className="card">
      <RadioField
        name="for"
        label={t.whoFor}
        value={named && named !== member?.id ? named : ''}
        onChange={(id) => orderFor(id || null)}
        options={[
          { value: '', label: t.forMe },
          ...dependants.map(({ id, firstName, lastName }) => ({ value: id, label: `${firstName} ${lastName}` })),
          { value: NEWCOMER, label: t.forNewcomer },
        ]}
      />
    </div>
  );
}
