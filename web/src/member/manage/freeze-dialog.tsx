import { useId } from 'react';
import { api, call } from '../../api/client.ts';
import { refresh, useQuery } from '../../api/queries.ts';
import type { Subscription } from '../../api/types.ts';
import { Banner, ErrorBanner } from '../../ui/banner.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { TextArea, TextField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { Facts } from '../../ui/page.tsx';
import { useFormats } from '../../wording/formats.ts';
import { useContractWording } from './contract-wording.ts';
import { useDialogWording } from './dialog-wording.ts';
import { SeatsFollow } from './membership-card.tsx';
import { useManageWording } from './wording.ts';

/** What a freeze would do, from a dry run. */
function Outcome({ after, today }: { after: Subscription; today: string }) {
  const t = useContractWording();
  const words = useManageWording();
  const { date, money } = useFormats();
  const { freezeRequest, plannedFreeze, keepsBillingDay, currency } = after;
  const wayOut = after.wayOutIfGranted ?? after.wayOut;
  // Until a request is granted, the next charge is the one without it.
  const nextBillingDate = freezeRequest ? null : after.nextBillingDate;
  const { startsOn, resumeOn } = freezeRequest ?? plannedFreeze ?? { startsOn: today, resumeOn: after.resumeOn };
  const held = wayOut && wayOut.stillToPay > 0 ? wayOut : null;
  return (
    <>
      <Banner>
        {resumeOn && t.noAccess(date(startsOn), date(resumeOn))} {keepsBillingDay ? t.credited : t.datesMove}{' '}
        {freezeRequest && t.clubDecides}
      </Banner>
      <Facts
        items={[
          [words.paidThrough, after.periodEndAfterFreeze && date(after.periodEndAfterFreeze)],
          [
            words.nextCharge,
            nextBillingDate && words.amountOn(money(after.nextBillingAmount ?? 0, currency), date(nextBillingDate)),
          ],
          [after.endsOn ? t.lastDay : t.earliestLastDay, wayOut && (held || after.endsOn) && date(wayOut.lastDay)],
          [t.stillToPay, held && money(held.stillToPay, currency)],
        ]}
      />
    </>
  );
}

interface Props {
  membership: Subscription;
  how: 'SELF' | 'REQUEST';
  /** At the club. */
  today: string;
  onClose(): void;
}

export function FreezeDialog({ membership, how, today, onClose }: Props) {
  const { id, freezeDaysLeft } = membership;
  const t = useContractWording();
  const words = useDialogWording();
  const form = useForm({ startsOn: today, resumeOn: '', reason: '' });
  const { startsOn, resumeOn, reason } = form.values;
  const send = (more: { dryRun: true } | { reason: string }) =>
    api.POST('/membership-subscriptions/{id}/freeze', {
      params: { path: { id } },
      body: { startsOn, resumeOn: resumeOn || null, ...more },
    });
  // A date field reports year 2, 20 and 202 while 2027 is being typed.
  const typed = startsOn > '2' && (!resumeOn || resumeOn > '2');
  const key = ['freeze', useId(), startsOn, resumeOn];
  const preview = useQuery(typed ? key : null, () => call(send({ dryRun: true })));

  async function submit() {
    await send({ reason });
    onClose();
    await refresh();
  }

  return (
    <Dialog title={t.freeze[how]} onClose={onClose}>
      <Form form={form} onSubmit={submit} submitLabel={t.confirmFreeze[how]} onCancel={onClose}>
        <p>{t.daysLeft(freezeDaysLeft)}</p>
        <div className="row">
          <TextField {...form.field('startsOn')} label={t.startsOn} type="date" min={today} required />
          <TextField {...form.field('resumeOn')} label={t.resumeOn} hint={t.resumeHint} type="date" min={startsOn} />
        </div>
        {how === 'REQUEST' && <TextArea {...form.field('reason')} label={words.reason} />}
        {preview.data && <Outcome after={preview.data} today={today} />}
        <SeatsFollow subscription={membership} />
        {!form.error && <ErrorBanner error={preview.error} />}
      </Form>
    </Dialog>
  );
}
