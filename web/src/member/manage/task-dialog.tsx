import { api } from '../../api/client.ts';
import type { Receipt } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { ConfirmDialog, Dialog } from '../../ui/dialog.tsx';
import { isHeld } from '../holdings.ts';
import { PayForm, type Send } from '../pay-form.tsx';
import { type Account, hasWaitingRequest, type Task } from './account.ts';
import { CancelDialog } from './cancel-dialog.tsx';
import { ChangePlanDialog } from './change-plan-dialog.tsx';
import { useDialogWording } from './dialog-wording.ts';
import { openPortal } from './payment-card.tsx';
import { RenewDialog } from './renew-dialog.tsx';
import { useManageWording } from './wording.ts';

interface Props {
  task: Task;
  account: Account;
  onPaid(receipt: Receipt): unknown;
  onClose(): void;
}

/** A link in a mail may be old, so a task that no longer applies opens nothing, or says why. */
export function TaskDialog({ task, account, onPaid, onClose }: Props) {
  const t = useDialogWording();
  const words = useManageWording();
  const hasCard = useSession().member?.paymentMethod;
  const { membership, invoices, subscriptions } = account;
  const paying = (title: string, send: Send) => (
    <Dialog title={title} onClose={onClose}>
      <PayForm send={send} onPaid={onPaid} onCancel={onClose} />
    </Dialog>
  );

  switch (task.name) {
    case 'card':
      return (
        <ConfirmDialog
          title={hasCard ? words.changeCard : words.addCard}
          confirmLabel={t.toStripe}
          onConfirm={openPortal}
          onClose={onClose}
        >
          <p>{t.cardAdvice}</p>
        </ConfirmDialog>
      );
    case 'renew':
      return membership ? (
        <RenewDialog account={account} membership={membership} onPaid={onPaid} onClose={onClose} />
      ) : null;
    case 'pay': {
      const wanted = task.id ?? membership?.openInvoiceId;
      const invoice = invoices.find(({ id, status }) => status === 'OPEN' && id === (wanted ?? id));
      if (!invoice)
        return (
          <Dialog title={t.nothingToPay} onClose={onClose}>
            <p>{t.nothingToPayAdvice}</p>
          </Dialog>
        );
      const params = { path: { id: invoice.id } };
      return paying(t.payInvoice(invoice.number), (body, headers) =>
        api.POST('/invoices/{id}/pay', { params, body, headers }),
      );
    }
    case 'plan':
      return membership && membership.status !== 'CANCELLED' ? (
        <ChangePlanDialog
          held={account.plans[membership.membershipPlanId]}
          membership={membership}
          planId={task.id}
          onPaid={onPaid}
          onClose={onClose}
        />
      ) : null;
    case 'cancel': {
      const subscription = subscriptions.find(({ id }) => id === task.id) ?? membership;
      if (!subscription || !isHeld(subscription)) return null;
      const hasPaid = invoices.some(
        (each) => each.subscriptionId === subscription.id && each.amountPaid > each.amountRefunded,
      );
      const mayAskRefund = hasPaid && !hasWaitingRequest(account, subscription.id);
      return <CancelDialog subscription={subscription} mayAskRefund={mayAskRefund} onClose={onClose} />;
    }
    default:
      return null;
  }
}
