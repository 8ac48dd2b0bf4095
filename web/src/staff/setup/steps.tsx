import { useState } from 'react';
import { Link } from 'wouter';
import { api, call } from '../../api/client.ts';
import { useSession } from '../../session/session.ts';
import { Button, LinkButton } from '../../ui/button.tsx';
import { AmountField, TextArea, TextField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { notify } from '../../ui/notices.tsx';
import { bodyOf, type Draft, draftOf } from '../club/settings-draft.ts';
import { useSettingsWording } from '../club/settings-wording.ts';
import { announce, DialogButton } from '../parts/action-dialog.tsx';
import { CurrencyField, TimeZoneField } from '../parts/club-fields.tsx';
import { changesBetween } from '../parts/typed-values.ts';
import { usePlanTemplates } from '../plans/templates.ts';
import { useStaffWording } from '../wording.ts';
import { useSetupWording } from './wording.ts';

export interface StepProps {
  done: boolean;
}

function DetailsForm() {
  const t = { ...useStaffWording(), ...useSettingsWording() };
  const [stored] = useState(draftOf(useSession().tenant));
  const form = useForm(stored);
  const save = (draft: Draft) =>
    announce(api.PATCH('/tenant', { body: changesBetween(bodyOf(stored), bodyOf(draft)) }), t.saved);
  return (
    <Form form={form} submitLabel={t.save} onSubmit={save}>
      <div className="row">
        <CurrencyField {...form.field('defaultCurrency')} label={t.currency} required />
        <TimeZoneField {...form.field('timeZone')} label={t.timeZone} />
        <AmountField {...form.field('taxRatePercent')} label={t.taxRatePercent} required />
      </div>
      <TextArea {...form.field('address')} label={t.address} rows={2} required />
      <TextField {...form.field('replyToEmail')} label={t.optional(t.replyToEmail)} type="email" />
    </Form>
  );
}

export function DetailsStep({ done }: StepProps) {
  const t = useSetupWording();
  return (
    <>
      <p className="muted">{done ? t.detailsDone : t.detailsAdvice}</p>
      {done ? (
        <div className="actions">
          <LinkButton href="/staff/settings">{t.addLogo}</LinkButton>
        </div>
      ) : (
        <DetailsForm />
      )}
    </>
  );
}

export function PaymentsStep({ done }: StepProps) {
  const t = useSetupWording();
  const { stripeAccountId } = useSession().tenant;
  return <p className="muted">{done ? t.paymentsDone : stripeAccountId ? t.paymentsBroken : t.paymentsAdvice}</p>;
}

export function PlanStep({ done }: StepProps) {
  const t = useSetupWording();
  const templates = usePlanTemplates();
  if (!useSession().tenant.features.includes('MEMBERSHIP_PLANS')) return <p className="muted">{t.plansAreOff}</p>;
  return (
    <>
      <p className="muted">{done ? t.planDone : t.planAdvice}</p>
      <ul className="choices templates">
        {templates.map(({ id, about, fields }) => (
          <li key={id}>
            <Link href={`/staff/plans/new?template=${id}&from=setup`}>
              <strong>{fields.name}</strong> <span className="muted">{about}</span>
            </Link>
          </li>
        ))}
      </ul>
    </>
  );
}

async function inviteEveryone(cursor?: string): Promise<number> {
  const { invited, nextCursor } = await call(api.POST('/tenant/invitations', { body: { cursor } }));
  return invited + (nextCursor ? await inviteEveryone(nextCursor) : 0);
}

export function MembersStep({ done }: StepProps) {
  const t = useSetupWording();
  async function invite(close: () => void) {
    notify(t.invited(await inviteEveryone()));
    close();
  }
  return (
    <>
      <p className="muted">{t.membersAdvice}</p>
      <div className="actions">
        <LinkButton href="/staff/import">{t.importMembers}</LinkButton>
        <LinkButton href="/staff/members/new">{t.addMember}</LinkButton>
        {done && (
          <DialogButton label={t.invite}>
            {(close) => (
              <>
                <p>{t.inviteImpact}</p>
                <div className="actions">
                  <Button variant="primary" onClick={() => invite(close)}>
                    {t.sendInvitations}
                  </Button>
                </div>
              </>
            )}
          </DialogButton>
        )}
      </div>
    </>
  );
}
