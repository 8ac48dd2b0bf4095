import { api } from '../../api/client.ts';
import { refresh } from '../../api/queries.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { notify } from '../../ui/notices.tsx';
import { useFormats } from '../../wording/formats.ts';
import { usePerson } from '../person.tsx';
import { type Account, howToFreeze } from './account.ts';
import { useBannerWording } from './banner-wording.ts';
import { useContractWording } from './contract-wording.ts';

/** A freeze that is under way, planned or asked for, and the way out of it where the plan gives one. */
export function FreezeBanner({ account }: { account: Account }) {
  const t = useContractWording();
  const { frozen, resumesOn } = useBannerWording();
  const { date } = useFormats();
  const { mayPay } = usePerson();
  if (!account.membership) return null;
  const { id, resumeOn, plannedFreeze, freezeRequest, keepsBillingDay } = account.membership;
  const how = mayPay && howToFreeze(account);
  const meanwhile = keepsBillingDay ? t.credited : t.datesMove;
  const resume = (label: string, notice: string) => (
    <Button
      onClick={async () => {
        await api
          .POST('/membership-subscriptions/{id}/resume', { params: { path: { id } }, body: {} })
          .finally(refresh);
        notify(notice);
      }}
    >
      {label}
    </Button>
  );

  if (resumeOn)
    return (
      <Banner title={frozen} actions={how === 'SELF' && resume(t.resume, t.resumed)}>
        {resumesOn(date(resumeOn))} {meanwhile}
      </Banner>
    );
  const dates = plannedFreeze ?? freezeRequest;
  return (
    dates && (
      <Banner
        title={plannedFreeze ? t.frozenFrom(date(dates.startsOn)) : t.asked}
        actions={how && resume(plannedFreeze ? t.withdrawFreeze : t.withdrawRequest, t.withdrawn)}
      >
        {plannedFreeze
          ? `${resumesOn(date(dates.resumeOn))} ${meanwhile}`
          : `${date(dates.startsOn)} – ${date(dates.resumeOn)}. ${t.clubDecides}`}
      </Banner>
    )
  );
}
