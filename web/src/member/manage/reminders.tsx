import { api } from '../../api/client.ts';
import { refresh } from '../../api/queries.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { notify } from '../../ui/notices.tsx';
import { useFormats } from '../../wording/formats.ts';
import { pathFor } from '../for-whom.ts';
import { isHeld } from '../holdings.ts';
import { usePerson } from '../person.tsx';
import { type AccountProps, hasWaitingRequest } from './account.ts';
import { useBannerWording } from './banner-wording.ts';

import { useContractWording } from './contract-wording.ts';
import { FreezeBanner } from './freeze-banner.tsx';

/** What is under way: an application, a freeze, a purchase, a change of plan, a request to the club. */
export function Reminders({ account, open, waiting }: AccountProps & { waiting: boolean }) {
  const t = useBannerWording();
  const { date } = useFormats();
  const contract = useContractWording();
  const { membership, subscriptions, application } = account;
  const change = membership?.scheduledChange;
  const { mayPay } = usePerson();
  const unpaid = mayPay && !waiting && subscriptions.find((each) => each.status === 'PENDING' && each !== application);

  async function withdraw(id: string) {
    await api.DELETE('/members/{id}/membership/scheduled-change', { params: { path: { id } } }).finally(refresh);
    notify(t.withdrawn);
  }

  return (
    <>
      {application && (
        <Banner
          title={contract.applied(application.planName)}
          actions={<Button onClick={() => open({ name: 'withdraw' })}>{contract.withdrawApplication}</Button>}
        >
          {contract.appliedAdvice}
        </Banner>
      )}
      <FreezeBanner account={account} />
      {unpaid && (
        <Banner
          tone="warning"
          title={t.unfinished(unpaid.planName)}
          actions={
            <LinkButton href={pathFor(`/membership/subscribe/${unpaid.membershipPlanId}`)}>{t.finish}</LinkButton>
          }
        >
          {t.unfinishedAdvice}
        </Banner>
      )}
      {change && (
        <Banner
          title={t.changesTo(change.planName, date(change.effectiveDate))}
          actions={
            mayPay && !change.paid && <Button onClick={() => withdraw(membership.memberId)}>{t.withdraw}</Button>
          }
        />
      )}
      {subscriptions
        .filter((each) => isHeld(each) && hasWaitingRequest(account, each.id))
        .map(({ id, planName }) => (
          <Banner key={id} title={t.requested(planName)}>
            {t.requestedAdvice}
          </Banner>
        ))}
    </>
  );
}
