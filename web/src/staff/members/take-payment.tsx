import { api } from '../../api/client.ts';
import type { Member } from '../../api/types.ts';
import type { Variant } from '../../ui/button.tsx';
import { byId } from '../parts/typed-values.ts';
import { useActionWording } from './action-wording.ts';
import { PayDialog } from './pay-dialog.tsx';

/** For the first of the member's debts, if there is one. */
export function TakePayment({ member, about, variant }: { member: Member; about?: string; variant?: Variant }) {
  const { takePayment, oldestDebt } = useActionWording();
  const [debt] = member.debts;
  return (
    debt && (
      <PayDialog
        label={takePayment}
        about={about}
        variant={variant}
        member={member}
        lead={member.debts.length > 1 ? oldestDebt(member.debts.length) : undefined}
        ways={['OFFLINE', 'CARD', 'CHECKOUT']}
        send={(request) => api.POST('/invoices/{id}/pay', { ...byId(debt.invoiceId), ...request })}
      />
    )
  );
}
