import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Schemas } from '../../api/types.ts';
import { DownloadData } from '../../privacy/download-data.tsx';
import { usePrivacyWording } from '../../privacy/wording.ts';
import { Banner } from '../../ui/banner.tsx';
import { CheckField } from '../../ui/fields.tsx';
import { Card } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { useFormats } from '../../wording/formats.ts';
import { ActionDialog, DialogButton } from '../parts/action-dialog.tsx';
import { byId } from '../parts/typed-values.ts';
import './timeline.css';

type Member = Schemas['MemberWithPlan'];

function Consent({ consent }: { consent: Schemas['Consent'] }) {
  const t = usePrivacyWording();
  const { date, dateTime, money } = useFormats();
  const { at, actor, planName, text, amount, currency, nextBillingAmount, nextBillingDate, interval, termsUrl } =
    consent;
  const figures = [
    t.dueAtOnce(money(amount, currency)),
    consent.dueOnApproval !== null && t.dueOnApproval(money(consent.dueOnApproval, currency)),
    nextBillingAmount !== null && nextBillingDate && t.next(money(nextBillingAmount, currency), date(nextBillingDate)),
    interval && t[interval.type](interval.value),
  ];
  return (
    <li>
      <strong>{planName}</strong>
      {text && <p>“{text}”</p>}
      <p>{figures.filter(Boolean).join(' · ')}</p>
      {termsUrl && (
        <p>
          {t.terms}: {termsUrl}
        </p>
      )}
      <small>
        <time dateTime={at}>{dateTime(at)}</time>
        {actor.email && ` · ${actor.email}`}
      </small>
    </li>
  );
}

function Consents({ memberId }: { memberId: string }) {
  const t = usePrivacyWording();
  const consents = useQuery(
    ['consents', memberId],
    async () => (await call(api.GET('/members/{id}/consents', byId(memberId)))).data,
  );
  return (
    <Loaded query={consents} empty={<Empty title={t.noConsents} />}>
      {(all) => (
        <ol className="timeline">
          {all.map((consent) => (
            <Consent key={consent.id} consent={consent} />
          ))}
        </ol>
      )}
    </Loaded>
  );
}

function Erase({ member: { id, firstName, lastName, balances } }: { member: Member }) {
  const t = usePrivacyWording();
  const { money } = useFormats();
  const credit = balances.filter(({ amount }) => amount > 0).map(({ amount, currency }) => money(amount, currency));
  return (
    <ActionDialog
      label={t.erase}
      danger
      notice={t.erased}
      initial={{ understood: false }}
      onSubmit={() => call(api.POST('/members/{id}/erase', byId(id)))}
    >
      {(form) => (
        <>
          <p>{t.eraseGoes(`${firstName} ${lastName}`)}</p>
          <p>{t.eraseStays}</p>
          {credit.length > 0 && <Banner tone="warning">{t.eraseCredit(credit.join(' + '))}</Banner>}
          <CheckField {...form.field('understood')} label={t.understood} required />
        </>
      )}
    </ActionDialog>
  );
}

/** For admins: what a member agreed to, their download, and their erasure. */
export function PersonalData({ member }: { member: Member }) {
  const t = usePrivacyWording();
  const { date } = useFormats();
  const { id, erasure } = member;
  const erased = erasure && (erasure.finished ? t.erasedOn(date(erasure.at)) : t.erasing);
  return (
    <Card title={t.personalData}>
      <p className="muted">{erased ?? t.personalDataText}</p>
      <DownloadData memberId={id}>
        <DialogButton label={t.consents}>{() => <Consents memberId={id} />}</DialogButton>
        {!erasure && <Erase member={member} />}
      </DownloadData>
    </Card>
  );
}
