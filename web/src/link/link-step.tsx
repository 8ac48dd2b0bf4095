import { api, call } from '../api/client.ts';
import { leaveFor, type Paid } from '../api/paying.ts';
import type { Schemas } from '../api/types.ts';
import { isOwing } from '../member/holdings.ts';
import { useContractWording } from '../member/manage/contract-wording.ts';
import { useDialogWording } from '../member/manage/dialog-wording.ts';
import { PayForm } from '../member/pay-form.tsx';
import { TextArea } from '../ui/fields.tsx';
import { Form, useForm } from '../ui/form.tsx';
import { useFormats } from '../wording/formats.ts';
import { useLinkWording } from './wording.ts';

/** The one thing that a link lets its holder do. */
export function LinkStep({
  link: { purpose, card, membership },
  onDone,
}: {
  link: Schemas['Link'];
  onDone(): unknown;
}) {
  const t = useLinkWording();
  const words = useDialogWording();
  const { willPay } = useContractWording();
  const { date, money } = useFormats();
  const form = useForm({ reason: '' });

  if (purpose === 'PAY')
    return (
      <PayForm<Paid>
        key={membership?.amountOwed}
        card={card}
        send={(body, headers) => api.POST('/link/pay', { body, headers })}
        onPaid={onDone}
      />
    );
  if (purpose === 'CARD') {
    const toStripe = async () => leaveFor((await call(api.POST('/link/card', { body: {} }))).url);
    return (
      <Form form={form} submitLabel={words.toStripe} onSubmit={toStripe}>
        <p>{words.cardAdvice}</p>
      </Form>
    );
  }
  const atOnce = membership?.status === 'DEBT' ? words.debtStays : words.invoiceDropped;
  return (
    <Form
      form={form}
      submitLabel={words.confirmLeaving.PERIOD_END}
      onSubmit={(body) => api.POST('/link/cancel', { body }).then(onDone)}
    >
      {membership?.lastDay ? (
        <p>
          {t.wouldEndOn(date(membership.lastDay))} {!isOwing(membership) && t.keepsAccess}{' '}
          {membership.stillToPay > 0 && <strong>{willPay(money(membership.stillToPay, membership.currency))}</strong>}
        </p>
      ) : (
        <p>{atOnce}</p>
      )}
      <TextArea {...form.field('reason')} label={words.reason} />
    </Form>
  );
}
