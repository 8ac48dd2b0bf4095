import { api } from '../../api/client.ts';
import type { Member } from '../../api/types.ts';
import type { Variant } from '../../ui/button.tsx';
import { byId } from '../parts/typed-values.ts';
import { useActionWording } from './action-wording.ts';
import { PayDialog } from './pay-dialog.tsx';

/** For the first of the member's debts, if there is one. */
export function TakePayment({ member, about, variant }: { member: Member; about?: string; variant?: Variant }) {
  const { takePayment } = useActionWording();
  const [debt] = member.debts;
  return (
    debt && (
      <PayDialog
        label={takePayment}
        about={about}
        variant={variant}
        member={member}
        ways={['OFFLINE', 'CARD', 'CHECKOUT']}
        send={(request) => api.POST('/invoices/{id}/pay', { ...byId(debt.invoiceId), ...request })}
      />
    )
  );
}
