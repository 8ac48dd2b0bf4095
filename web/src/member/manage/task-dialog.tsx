import { api, call } from '../../api/client.ts';
import { refresh } from '../../api/queries.ts';
import type { Receipt } from '../../api/types.ts';
import { ConfirmDialog, Dialog } from '../../ui/dialog.tsx';
import { useInvoiceName } from '../../ui/invoice-name.tsx';
import { Facts } from '../../ui/page.tsx';
import { useFormats } from '../../wording/formats.ts';
import { isHeld, isOwing } from '../holdings.ts';
import { PayForm, type Send } from '../pay-form.tsx';
import { usePerson } from '../person.tsx';
import { type Account, hasWaitingRequest, howToFreeze, type Task, todayAtClub } from './account.ts';
import { CancelDialog } from './cancel-dialog.tsx';
import { ChangePlanDialog } from './change-plan-dialog.tsx';
import { useContractWording } from './contract-wording.ts';
import { useDialogWording } from './dialog-wording.ts';
import { FreezeDialog } from './freeze-dialog.tsx';
import { openPortal, setAutoRenew } from './payment-card.tsx';
import { RenewDialog } from './renew-dialog.tsx';
import { useManageWording } from './wording.ts';

interface Props {
  task: Task;
  account: Account;
  onPaid(receipt: Receipt): unknown;
  onClose(): void;
}

/** All else spends the payer's money, or changes what they pay for. */
const FOR_DEPENDANTS = ['cancel', 'notice', 'withdraw'];

/** It may have been approved since the page was read, and cancelling would then end a paid membership. */
async function withdraw(id: string) {
  const params = { path: { id } };
  const { awaitingApproval } = await call(api.GET('/membership-subscriptions/{id}', { params }));
  if (awaitingApproval) await api.POST('/membership-subscriptions/{id}/cancel', { params, body: {} });
}

/** A link in a mail may be old, so a task that no longer applies opens nothing, or says why. */
export function TaskDialog({ task, account, onPaid, onClose }: Props) {
  const t = useDialogWording();
  const words = useManageWording();
  const contract = useContractWording();
  const nameOf = useInvoiceName();
  const { date, money } = useFormats();
  const { card: hasCard, mayPay } = usePerson();
  const { membership, invoices, subscriptions } = account;
  const paying = (title: string, send: Send) => (
    <Dialog title={title} onClose={onClose}>
      <PayForm send={send} onPaid={onPaid} onCancel={onClose} />
    </Dialog>
  );

  if (!mayPay && !FOR_DEPENDANTS.includes(task.name)) return null;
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
      const unpaid = invoices.filter(({ id, status }) => status === 'OPEN' && id === (task.id ?? id));
      // What is owed has a number, unlike an offer, and the oldest of it is paid first.
      const invoice =
        unpaid.findLast(({ id, documentNumber }) => documentNumber || id === membership?.openInvoiceId) ?? unpaid[0];
      if (!invoice)
        return (
          <Dialog title={t.nothingToPay} onClose={onClose}>
            <p>{t.nothingToPayAdvice}</p>
          </Dialog>
        );
      const params = { path: { id: invoice.id } };
      return paying(t.payInvoice(nameOf(invoice)), (body, headers) =>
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
      const arrears = invoices
        .filter(
          ({ id, subscriptionId, status }) =>
            status === 'OPEN' &&
            subscriptionId === subscription.id &&
            isOwing(subscription) &&
            id !== subscription.openInvoiceId,
        )
        .reduce((sum, { total }) => sum + total, 0);
      return <CancelDialog {...{ subscription, mayAskRefund, arrears, onPaid, onClose }} />;
    }
    case 'freeze': {
      const [how, today] = [howToFreeze(account), todayAtClub(account)];
      return membership && how && today ? <FreezeDialog {...{ membership, how, today, onClose }} /> : null;
    }
    case 'notice':
      return membership?.wayOut ? (
        <ConfirmDialog
          title={contract.switchOff}
          confirmLabel={contract.giveNotice}
          onConfirm={() => setAutoRenew(membership, false)}
          onClose={onClose}
        >
          <p>{contract.switchOffMeans}</p>
          <Facts
            items={[
              [contract.lastDay, date(membership.wayOut.lastDay)],
              [contract.stillToPay, money(membership.wayOut.stillToPay, membership.currency)],
            ]}
          />
        </ConfirmDialog>
      ) : null;
    case 'withdraw': {
      const id = account.application?.id;
      return id ? (
        <ConfirmDialog
          title={contract.withdrawApplication}
          confirmLabel={contract.withdrawApplication}
          onConfirm={() => withdraw(id).finally(refresh)}
          onClose={onClose}
        >
          <p>{contract.withdrawMeans}</p>
        </ConfirmDialog>
      ) : null;
    }
    default:
      return null;
  }
}
