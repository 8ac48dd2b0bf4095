import { useState } from 'react';
import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Subscription } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { TextField } from '../../ui/fields.tsx';
import { Form, useForm } from '../../ui/form.tsx';
import { Loaded, Loading } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { announce, DialogButton, type Opener, Rejection } from '../parts/action-dialog.tsx';
import { useToday } from '../parts/club-queries.ts';
import { useSettled } from '../parts/filters.tsx';
import { byId, textOrNull } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useActionWording } from './action-wording.ts';
import { useContractWording } from './contract-wording.ts';

type Props = { subscription: Subscription };

/** `frozen` is the subscription as the freeze would leave it. */
function Preview({ frozen, today }: { frozen: Subscription; today: string }) {
  const t = useContractWording();
  const { date } = useFormats();
  const { plannedFreeze, keepsBillingDay, periodEndAfterFreeze: end, endsOn } = frozen;
  const { startsOn, resumeOn } = plannedFreeze ?? { startsOn: today, resumeOn: frozen.resumeOn ?? today };
  const billing = keepsBillingDay ? t.keepsBillingDay : end ? t.movesEnd(date(end)) : t.afterRenewal;
  return (
    <p className="panel">
      <strong>{t.frozen(date(startsOn), date(resumeOn))}</strong> {billing} {endsOn && t.lastDayIs(date(endsOn))}
    </p>
  );
}

function FreezeForm({ subscription, today, close }: Props & { today: string; close(): void }) {
  const t = { ...useStaffWording(), ...useActionWording(), ...useContractWording() };
  const [opening] = useState(() => crypto.randomUUID());
  const { id, freezeDaysLeft, freezeRequest, plannedFreeze } = subscription;
  const { startsOn: first = today, resumeOn: back = '' } = freezeRequest ?? plannedFreeze ?? {};
  const form = useForm({ startsOn: first < today ? today : first, resumeOn: back });
  const { startsOn, resumeOn } = form.values;
  const body = { startsOn: startsOn || today, resumeOn: textOrNull(resumeOn) };
  const freeze = (dryRun: boolean) =>
    call(api.POST('/membership-subscriptions/{id}/freeze', { ...byId(id), body: { ...body, dryRun } }));
  const dates = `${startsOn} ${resumeOn}`;
  const settled = useSettled(dates) === dates;
  const preview = useQuery(settled ? ['staff-freeze', opening, dates] : null, () => freeze(true));

  async function confirm() {
    // Nothing is frozen on dates whose effect staff have not seen.
    if (preview.error) throw preview.error;
    if (!preview.data) return;
    await announce(freeze(false).then(close), t.saved);
  }

  return (
    <Form form={form} submitLabel={t.freeze} onSubmit={confirm} onCancel={close}>
      <div className="row">
        <TextField {...form.field('startsOn')} type="date" label={t.startsOn} required />
        <TextField {...form.field('resumeOn')} type="date" label={t.resumeOn} hint={t.freezeHint(freezeDaysLeft)} />
      </div>
      {(!form.error || form.error !== preview.error) && (
        <Loaded query={preview}>{(frozen) => <Preview frozen={frozen} today={today} />}</Loaded>
      )}
    </Form>
  );
}

/** Starts from the dates that were asked for or planned, if any were. */
export function Freeze({ subscription, ...opener }: Props & Opener) {
  const today = useToday().data;
  return (
    <DialogButton {...opener}>
      {(close) => (today ? <FreezeForm subscription={subscription} today={today} close={close} /> : <Loading />)}
    </DialogButton>
  );
}

export function FreezeDecision({ subscription }: Props) {
  const t = useContractWording();
  const { isAdmin } = useSession();
  const about = subscription.memberName;
  return (
    <div className="actions">
      <Freeze subscription={subscription} label={t.approve} about={about} variant="primary" />
      {isAdmin && (
        <Rejection
          label={t.reject}
          about={about}
          impact={t.freezeRefusal}
          notice={t.requestRejected}
          send={(body) => api.POST('/membership-subscriptions/{id}/refuse-freeze', { ...byId(subscription.id), body })}
        />
      )}
    </div>
  );
}

/** A freeze that is asked for, or is still to begin. */
export function ComingFreeze({ subscription }: Props) {
  const t = { ...useStaffWording(), ...useContractWording() };
  const { date } = useFormats();
  const { worksDesk } = useSession();
  const { id, status, freezeRequest: asked, plannedFreeze: planned } = subscription;
  const withdraw = () =>
    announce(api.POST('/membership-subscriptions/{id}/resume', { ...byId(id), body: {} }), t.saved);
  const changes = (
    <>
      {status === 'ACTIVE' && !asked && <Freeze subscription={subscription} label={t.changeFreeze} />}
      <Button onClick={withdraw}>{t.withdrawFreeze}</Button>
    </>
  );
  return (
    <>
      {asked && (
        <Banner
          tone="warning"
          title={t.asksToFreeze}
          actions={worksDesk && <FreezeDecision subscription={subscription} />}
        >
          {t.frozen(date(asked.startsOn), date(asked.resumeOn))}
        </Banner>
      )}
      {planned && (
        <Banner title={t.freezePlanned} actions={worksDesk && changes}>
          {t.frozen(date(planned.startsOn), date(planned.resumeOn))}
        </Banner>
      )}
    </>
  );
}
