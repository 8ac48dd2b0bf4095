import { useParams } from 'wouter';
import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Schemas, Subscription } from '../../api/types.ts';
import { readSubscriptions } from '../../member/holdings.ts';
import { Pass, usePassWording } from '../../member/pass.tsx';
import { useSession } from '../../session/session.ts';
import { Button } from '../../ui/button.tsx';
import { Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { FamilyCard } from '../family/family-card.tsx';
import { OwnSeat, SeatsCard } from '../family/seats-card.tsx';
import { DialogButton } from '../parts/action-dialog.tsx';
import { More } from '../parts/more.tsx';
import { useCheckIn, Verdict } from '../today/verdict.tsx';
import { Visits } from '../today/visits.tsx';
import { useTodayWording } from '../today/wording.ts';
import { useStaffWording } from '../wording.ts';
import { useActionWording } from './action-wording.ts';
import { Answer, PendingApplication, PendingRequests } from './answer.tsx';
import { Balance } from './balance.tsx';
import { ComingFreeze } from './freezing.tsx';
import { MailBlock } from './mail-block.tsx';
import { MemberInvoices } from './member-invoices.tsx';
import { MemberLink } from './member-links.tsx';
import { MemberSubscriptions } from './member-subscriptions.tsx';
import { PayDialog } from './pay-dialog.tsx';
import { PersonalData } from './personal-data.tsx';
import { fullName, Profile } from './profile.tsx';
import { StandingBadge } from './standing.tsx';
import { LinkStripeSubscription } from './stripe-billing.tsx';
import { isLive } from './subscription-actions.tsx';
import { Timeline } from './timeline.tsx';

interface Account {
  member: Schemas['MemberWithPlan'];
  subscriptions: Subscription[];
}

async function readAccount(memberId: string): Promise<Account> {
  const [member, subscriptions] = await Promise.all([
    call(api.GET('/members/{id}', { params: { path: { id: memberId }, query: { includePlan: 'true' } } })),
    readSubscriptions(memberId),
  ]);
  return { member, subscriptions };
}

const membershipIn = ({ member, subscriptions }: Account) =>
  subscriptions.find(({ id }) => id === member.subscriptionId);

function Actions({ member, subscriptions, onCheckIn }: Account & { onCheckIn(): Promise<void> }) {
  const t = { ...useActionWording(), ...useTodayWording(), ...usePassWording() };
  const { tenant, isAdmin } = useSession();
  const hasMembership = subscriptions.some(
    (each) => each.planType === 'SUBSCRIPTION' && isLive(each) && each.status !== 'PENDING',
  );
  const mayBuy = member.status !== 'ARCHIVED';
  const byCard = mayBuy && tenant.stripeAccountId !== null;
  const hasSomethingToPay =
    member.debts.length > 0 ||
    member.expiresOn !== null ||
    membershipIn({ member, subscriptions })?.status === 'EXPIRED';
  return (
    <div className="actions">
      <Button onClick={onCheckIn}>{t.checkIn}</Button>
      {mayBuy && (
        <PayDialog
          label={t.sell}
          variant={
            member.standing === 'NONE' && !subscriptions.some(({ awaitingApproval }) => awaitingApproval)
              ? 'primary'
              : 'secondary'
          }
          member={member}
          offers={({ type }) => type !== 'SUBSCRIPTION' || !hasMembership}
          withPromoCode
          withJoiningFee
          startsPlan
          send={({ body, headers }, membershipPlanId) =>
            api.POST('/membership-subscriptions', { headers, body: { ...body, membershipPlanId, memberId: member.id } })
          }
        />
      )}
      {byCard && hasSomethingToPay && <MemberLink member={member} purpose="PAY" />}
      <More about={fullName(member)}>
        <DialogButton label={t.pass}>{() => <Pass memberId={member.id} />}</DialogButton>
        {byCard && <MemberLink member={member} purpose="CARD" />}
        {byCard && isAdmin && !hasMembership && <LinkStripeSubscription member={member} />}
      </More>
    </div>
  );
}

function Sections(account: Account) {
  const { member, subscriptions } = account;
  const { visits } = useTodayWording();
  const { isAdmin, worksDesk } = useSession();
  const desk = useCheckIn();
  const membership = membershipIn(account);
  const application = subscriptions.find(({ awaitingApproval }) => awaitingApproval);
  return (
    <>
      <Answer member={member} membership={membership} />
      {worksDesk && !member.erasure && <Actions {...account} onCheckIn={() => desk.checkIn({ memberId: member.id })} />}
      <Verdict desk={desk} />
      {worksDesk && <PendingRequests member={member} />}
      {application && <PendingApplication subscription={application} />}
      {membership && <ComingFreeze subscription={membership} />}
      <MailBlock member={member} />
      <MemberSubscriptions member={member} subscriptions={subscriptions} />
      <OwnSeat member={member} />
      {membership && <SeatsCard membership={membership} seats={member.membershipPlan?.seats ?? 0} />}
      <div className="halves">
        <Profile member={member} />
        <Visits title={visits} memberId={member.id} />
      </div>
      {worksDesk && <FamilyCard member={member} />}
      {worksDesk && <Balance member={member} />}
      {worksDesk && <MemberInvoices member={member} subscriptions={subscriptions} />}
      {isAdmin && <Timeline memberId={member.id} />}
      {isAdmin && <PersonalData member={member} />}
    </>
  );
}

export function MemberPage() {
  const t = useStaffWording();
  const { id } = useParams<{ id: string }>();
  const account = useQuery(['staff-member', id], () => readAccount(id));
  const { data } = account;
  return (
    <Page title={data ? fullName(data.member) : t.member} lead={data && <StandingBadge member={data.member} />}>
      <Loaded query={account}>{(loaded) => <Sections key={id} {...loaded} />}</Loaded>
    </Page>
  );
}
