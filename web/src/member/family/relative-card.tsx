import { useState } from 'react';
import { StatusBadge } from '../../ui/badge.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Card, Facts } from '../../ui/page.tsx';
import { useFormats } from '../../wording/formats.ts';
import { pathFor } from '../for-whom.ts';
import { isOwing, isSeated } from '../holdings.ts';
import { EditDetails } from '../manage/details.tsx';
import { useDetailsWording } from '../manage/details-wording.ts';
import { useManageWording } from '../manage/wording.ts';
import { Pass, usePassWording } from '../pass.tsx';
import { applicationOf, nameOf, owedBy, type Relative } from './relatives.ts';
import FamilyVoice from './voice.tsx';
import { useFamilyWording } from './wording.ts';

/** Where one person stands, and the one thing to do about it. The rest is on their own page. */
export function RelativeCard({ member, subscriptions, membership, held }: Relative) {
  const t = useFamilyWording();
  const words = useManageWording();
  const { edit } = useDetailsWording();
  const { pass } = usePassWording();
  const { date, money } = useFormats();
  const [dialog, setDialog] = useState<'pass' | 'edit' | null>(null);
  const close = () => setDialog(null);
  const name = nameOf(member);
  const isPayer = member.payerId === null;
  const seated = isSeated(member, membership);
  const application = applicationOf({ subscriptions });
  const owed = owedBy([member]).map(({ amount, currency }) => money(amount, currency));
  const expired = !seated && !application && membership?.status === 'EXPIRED' ? membership : undefined;
  const paidThrough = held && !isOwing(held) && !held.resumeOn && held.currentPeriodEnd;
  const link = (label: string, path: string, primary = false) => (
    <LinkButton
      href={pathFor(`/membership/${path}`, isPayer ? null : member.id)}
      variant={primary ? 'primary' : 'secondary'}
      aria-label={`${label}: ${name}`}
    >
      {label}
    </LinkButton>
  );

  function plan() {
    if (seated) return t.seatOn(member.planName ?? '');
    if (application) return t.applied(application.planName);
    return (held ?? expired)?.planName ?? (member.standing === 'ACTIVE' ? member.planName : t.noPlan);
  }

  function nextStep() {
    if (owed.length > 0) return link(words.payNow, 'manage?do=pay', true);
    if (member.status === 'ARCHIVED') return null;
    if (expired || (member.expiresOn && !held?.endsOn)) return link(t.renew, 'manage?do=renew', Boolean(expired));
    return !held && !seated && !application && link(t.choosePlan, 'plans', !isPayer);
  }

  const shown = held ?? expired;
  return (
    <Card title={isPayer ? t.you(name) : name} actions={shown && <StatusBadge status={shown.status} />}>
      <Facts
        items={[
          [words.plan, plan()],
          [words.access, seated && member.access !== 'FULL' && words.accessLevels[member.access]],
          [t.overdue, owed.join(' + ')],
          [held?.status === 'TRIAL' ? words.trialEnds : words.paidThrough, paidThrough && date(paidThrough)],
          [t.frozenUntil, held?.resumeOn && date(held.resumeOn)],
          [t.endsOn, held?.endsOn && date(held.endsOn)],
          [t.ended, expired?.currentPeriodEnd && date(expired.currentPeriodEnd)],
          [words.credits, member.remainingCredits || null],
        ]}
      />
      <div className="actions">
        {nextStep()}
        {link(t.manage, 'manage')}
        {member.standing !== 'NONE' && (
          <Button aria-label={`${pass}: ${name}`} onClick={() => setDialog('pass')}>
            {pass}
          </Button>
        )}
        {!isPayer && (
          <Button aria-label={`${edit}: ${name}`} onClick={() => setDialog('edit')}>
            {edit}
          </Button>
        )}
      </div>
      {dialog === 'pass' && (
        <Dialog title={`${pass}: ${name}`} onClose={close}>
          <Pass memberId={member.id} />
        </Dialog>
      )}
      {dialog === 'edit' && (
        <FamilyVoice dependant={member}>
          <EditDetails member={member} onClose={close} />
        </FamilyVoice>
      )}
    </Card>
  );
}
