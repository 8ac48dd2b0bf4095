import type { Plan, Quote } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { CheckField, type FieldProps } from '../../ui/fields.tsx';
import { useContractWording } from './contract-wording.ts';

/** What staff must tell a buyer that the price does not. */
export function Binding({ plan }: { plan: Plan | undefined }) {
  const t = useContractWording();
  const terms = [
    plan?.commitmentPeriods && t.commits(plan.commitmentPeriods),
    plan?.noticeDays && t.needsNotice(plan.noticeDays),
  ].filter(Boolean);
  return terms.length > 0 && <p>{terms.join(' ')}</p>;
}

interface Props extends Omit<FieldProps<boolean>, 'label'> {
  plan: Plan | undefined;
  quote: Quote | null | undefined;
}

/** For admins, where a fee is asked now or will be after a trial or at the renewal. */
export function WaiveJoiningFee({ plan, quote, ...field }: Props) {
  const { waiveJoiningFee } = useContractWording();
  const { isAdmin } = useSession();
  const asked = quote?.lines.some(({ kind }) => kind === 'FEE') || (quote?.lines.length === 0 && plan?.joiningFee);
  return isAdmin && (asked || field.value) ? <CheckField {...field} label={waiveJoiningFee} /> : null;
}
