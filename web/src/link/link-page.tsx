import { useEffect, useEffectEvent, useState } from 'react';
import { useLocation } from 'wouter';
import { api, call } from '../api/client.ts';
import { hasStatus } from '../api/error.ts';
import { useQuery } from '../api/queries.ts';
import type { Schemas } from '../api/types.ts';
import { pathFor } from '../member/for-whom.ts';
import { isOwing } from '../member/holdings.ts';
import { useContractWording } from '../member/manage/contract-wording.ts';
import type { Auth } from '../session/auth.ts';
import { PublicClubContext } from '../session/club.ts';
import { Frame } from '../shell/frame.tsx';
import { Banner } from '../ui/banner.tsx';
import { Facts, Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { useCardName, useDebitWording } from '../wording/debits.ts';
import { useFormats } from '../wording/formats.ts';
import { Rewording, suggestLanguage } from '../wording/language.ts';
import { useFamilyVoice } from './family-voice.ts';
import { LinkStep } from './link-step.tsx';
import { LINK_PAGE, linkToken } from './token.ts';
import { useLinkWording } from './wording.ts';

type Link = Schemas['Link'];

/** Seconds at which to look again, while a payment is on its way or a new card is being tried. */
const LOOKS = [1, 2, 4, 8, 15, 30, 60];

const isBack = () => new URLSearchParams(location.search).has('back');

let verified: Promise<unknown> | undefined;

async function readLink(): Promise<Link | null> {
  if (!linkToken()) return null;
  // If this fails, the webhook still brings the outcome.
  if (isBack()) verified ??= Promise.allSettled([api.POST('/link/verify', { body: {} })]);
  await verified;
  try {
    const link = await call(api.GET('/link'));
    suggestLanguage(link.club.locale);
    return link;
  } catch (error) {
    if (hasStatus(error, 401, 403, 404)) return null;
    throw error;
  }
}

/** Loads the app afresh, since this page speaks to the API with the link's token. */
function SignInInstead({ primary, query, label }: { primary?: boolean; query: string; label?: string }) {
  const t = useLinkWording();
  return (
    <div className="actions">
      <a className={`button ${primary ? 'primary' : 'secondary'}`} href={`/membership/manage${query}`}>
        {label ?? t.toMembership}
      </a>
    </div>
  );
}

function Standing({ link: { membership, card, purpose, amountPaid } }: { link: Link }) {
  const t = useLinkWording();
  const { date, money } = useFormats();
  const cardName = useCardName();
  if (!membership) return <Facts items={[[t.card, card && cardName(card)]]} />;
  const { planName, status, currency, currentPeriodEnd: end, nextBillingDate, nextBillingAmount } = membership;
  return (
    <Facts
      items={[
        [t.plan, planName],
        [t.paid, amountPaid !== null && money(amountPaid, currency)],
        [t.owed, membership.amountOwed > 0 && money(membership.amountOwed, currency)],
        [
          status === 'TRIAL' ? t.trialEnds : t.paidThrough,
          status !== 'CANCELLED' && status !== 'DEBT' && end && date(end),
        ],
        [
          isOwing(membership) ? t.nextTry : t.nextCharge,
          nextBillingDate && t.amountOn(money(nextBillingAmount ?? 0, currency), date(nextBillingDate)),
        ],
        [t.card, purpose === 'CARD' && card && cardName(card)],
      ]}
    />
  );
}

function LinkedPage({ link, reload }: { link: Link; reload(): Promise<unknown> }) {
  const t = useLinkWording();
  const { willPay } = useContractWording();
  const { sent } = useDebitWording();
  const { date, money } = useFormats();
  const { purpose, state, membership } = link;
  const [acted, setActed] = useState(isBack);
  const owing = membership !== null && isOwing(membership);
  const unsettled = state === 'WAITING' || (acted && state === 'USED' && owing);
  const look = useEffectEvent(reload);
  useEffect(() => {
    const timers = unsettled ? LOOKS.map((seconds) => setTimeout(() => look(), seconds * 1000)) : [];
    return () => timers.forEach(clearTimeout);
  }, [unsettled]);

  async function onDone() {
    setActed(true);
    await reload();
  }

  function news() {
    if (state === 'WAITING')
      return (
        <Banner tone="warning" title={t.waiting}>
          {t.waitingAdvice}
        </Banner>
      );
    const ending = purpose === 'CANCEL' && membership?.lastDay && t.endsOn(date(membership.lastDay));
    if (state === 'NOTHING_TO_DO') return <Banner title={purpose === 'PAY' ? t.nothingToPay : t.nothingToCancel} />;
    if (!acted) return <Banner title={t.used}>{t.usedAdvice}</Banner>;
    return (
      <Banner tone="success" title={link.onItsWay ? sent : t.done[purpose]}>
        {ending} {membership?.stillToPay ? willPay(money(membership.stillToPay, membership.currency)) : null}
        {purpose === 'CARD' && owing && t.stillUnpaid}
      </Banner>
    );
  }

  return (
    <Page title={t.titles[purpose]} lead={t.lead(link.firstName, link.club.name)} narrow>
      {state !== 'READY' && news()}
      {state === 'READY' && link.amountPaid !== null && (
        <Banner tone="success" title={link.onItsWay ? sent : t.done.PAY}>
          {t.payNext}
        </Banner>
      )}
      {(state === 'READY' || acted) && (
        <div className="card">
          <Standing link={link} />
          {state === 'READY' && <LinkStep link={link} onDone={onDone} />}
        </div>
      )}
      {purpose === 'PAY' && state === 'READY' && !membership?.amountOwed ? (
        <SignInInstead query={pathFor(`?do=renew&tenant=${link.club.id}`)} label={t.renewOtherwise} />
      ) : (
        <SignInInstead query={pathFor(`?tenant=${link.club.id}`)} />
      )}
    </Page>
  );
}

function Gone() {
  const t = useLinkWording();
  // A bank's app may bring someone back in another tab, which has no token.
  const elsewhere = isBack() && !linkToken();
  return (
    <Page title={elsewhere ? t.back : t.gone} lead={elsewhere ? t.backAdvice : t.goneAdvice} narrow>
      <SignInInstead primary query={location.search} />
    </Page>
  );
}

/** Where a link from a mail or from staff leads. Opening it changes nothing. */
export default function LinkPage({ auth }: { auth: Auth }) {
  const query = useQuery(['link'], readLink);
  const voice = useFamilyVoice();
  const [path] = useLocation();
  // Any other page needs the app as it is without the link's token.
  useEffect(() => {
    if (path !== LINK_PAGE) location.reload();
  }, [path]);
  return (
    <PublicClubContext value={query.data?.club ?? null}>
      <Frame auth={auth}>
        <Rewording value={query.data?.hasPayer ? new Map(voice(query.data.firstName)) : null}>
          <Loaded query={query}>
            {(link) => (link ? <LinkedPage link={link} reload={query.reload} /> : <Gone />)}
          </Loaded>
        </Rewording>
      </Frame>
    </PublicClubContext>
  );
}
