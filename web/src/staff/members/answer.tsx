import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Member, Subscription } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Banner } from '../../ui/banner.tsx';
import { useFormats } from '../../wording/formats.ts';
import { defineWording } from '../../wording/language.ts';
import { Decision } from '../inbox/requests.tsx';
import { useToday } from '../parts/club-queries.ts';
import { ApplicationDecision } from './application.tsx';
import { useContractWording } from './contract-wording.ts';
import { isHeld } from './leaving.tsx';
import { useAmounts } from './standing.tsx';
import { Renew } from './subscription-actions.tsx';
import { TakePayment } from './take-payment.tsx';

const useWording = defineWording({
  en: {
    FULL: 'Can come in',
    LIMITED: 'Can come in, in the grace period',
    PACK: 'Can come in on a pack',
    NONE: 'No access',
    owes: (access: string, amount: string) => `${access}, owes ${amount}`,
    frozen: (date: string) => `Frozen until ${date}.`,
    starts: (date: string) => `Starts on ${date}.`,
    expires: (date: string) => `Ends on ${date}, and will not renew by itself.`,
    leaves: (date: string) => `Their last day is ${date}.`,
    invoiced: (date: string) => `The next period is invoiced on ${date}.`,
    expired: (date: string) => `Expired on ${date}.`,
    cancelled: (date: string) => `Cancelled on ${date}.`,
    renews: (date: string) => `Next charge on ${date}.`,
    classes: (count: number) => `${count} ${count === 1 ? 'class' : 'classes'} left.`,
    noPlan: 'No plan yet.',
    request: (date: string) => `Asked on ${date} to cancel`,
    withRefund: 'Wants a refund.',
  },
  tr: {
    FULL: 'Girebilir',
    LIMITED: 'Girebilir, ek sürede',
    PACK: 'Paketle girebilir',
    NONE: 'Erişimi yok',
    owes: (access, amount) => `${access}, ${amount} borcu var`,
    frozen: (date) => `${date} tarihine kadar donduruldu.`,
    starts: (date) => `${date} tarihinde başlıyor.`,
    expires: (date) => `${date} tarihinde bitiyor, kendiliğinden yenilenmeyecek.`,
    leaves: (date) => `Son günü ${date}.`,
    invoiced: (date) => `Sonraki dönem ${date} tarihinde faturalanır.`,
    expired: (date) => `${date} tarihinde süresi doldu.`,
    cancelled: (date) => `${date} tarihinde iptal edildi.`,
    renews: (date) => `Sonraki ödeme: ${date}.`,
    classes: (count) => `${count} ders hakkı kaldı.`,
    noPlan: 'Henüz planı yok.',
    request: (date) => `${date} tarihinde iptal talep etti`,
    withRefund: 'İade istiyor.',
  },
});

/** Whether they may come in, what they owe, and the one thing to do about it. */
export function Answer({ member, membership }: { member: Member; membership: Subscription | undefined }) {
  const t = useWording();
  const { date } = useFormats();
  const { worksDesk } = useSession();
  const today = useToday().data;
  const owed = useAmounts()(member.debts);
  const { access, expiresOn, remainingCredits, membershipStartDate: start } = member;
  const entry = access === 'NONE' && remainingCredits !== 0 ? 'PACK' : access;
  const expired = membership?.status === 'EXPIRED' ? membership : null;

  function outlook(): string | undefined {
    if (!membership) return member.standing === 'NONE' ? t.noPlan : undefined;
    const { status, resumeOn, cancelledAt, currentPeriodEnd, nextBillingDate, endsOn, plannedFreeze } = membership;
    if (resumeOn) return t.frozen(date(resumeOn));
    if (cancelledAt) return t.cancelled(date(cancelledAt));
    if (expired && currentPeriodEnd) return t.expired(date(currentPeriodEnd));
    if (status === 'ACTIVE' && access === 'NONE' && start && today && start > today) return t.starts(date(start));
    if (plannedFreeze && access === 'NONE') return t.frozen(date(plannedFreeze.resumeOn));
    if (endsOn) return t.leaves(date(endsOn));
    if (expiresOn) return (isHeld(membership) ? t.invoiced : t.expires)(date(expiresOn));
    return nextBillingDate ? t.renews(date(nextBillingDate)) : undefined;
  }

  const mayRenew = expired?.billedBy === 'DUES' && member.status !== 'ARCHIVED';
  const action = owed ? (
    <TakePayment member={member} variant="primary" />
  ) : (
    mayRenew && <Renew member={member} subscription={expired} variant="primary" />
  );
  return (
    <div className="answer">
      <Banner
        tone={entry === 'NONE' ? 'danger' : owed || entry === 'LIMITED' ? 'warning' : 'success'}
        title={owed ? t.owes(t[entry], owed) : t[entry]}
        actions={worksDesk && action}
      >
        {outlook()} {remainingCredits ? t.classes(remainingCredits) : null}
      </Banner>
    </div>
  );
}

export function PendingRequests({ member: { id: memberId } }: { member: Member }) {
  const t = useWording();
  const { date } = useFormats();
  const { isAdmin } = useSession();
  const requests = useQuery(['staff-member-requests', memberId], () =>
    call(api.GET('/cancellation-requests', { params: { query: { memberId, status: 'PENDING' } } })),
  );
  return requests.data?.data.map((request) => (
    <Banner
      key={request.id}
      tone="warning"
      title={t.request(date(request.createdAt))}
      actions={isAdmin && <Decision request={request} />}
    >
      {[request.refundRequested && t.withRefund, request.reason].filter(Boolean).join(' ')}
    </Banner>
  ));
}

export function PendingApplication({ subscription }: { subscription: Subscription }) {
  const t = useContractWording();
  const { isAdmin } = useSession();
  return (
    <Banner
      tone="warning"
      title={t.applied(subscription.planName)}
      actions={isAdmin && <ApplicationDecision subscription={subscription} />}
    >
      {t.appliedHint}
    </Banner>
  );
}
