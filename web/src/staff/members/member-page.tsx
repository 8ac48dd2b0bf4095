import { useParams } from 'wouter';
import { api, call } from '../../api/client.ts';
import { useQuery } from '../../api/queries.ts';
import type { Schemas, Subscription } from '../../api/types.ts';
import { readSubscriptions } from '../../member/holdings.ts';
import { useSession } from '../../session/session.ts';
import { Page } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { byId } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useActionWording } from './action-wording.ts';
import { Balance } from './balance.tsx';
import { MailBlock } from './mail-block.tsx';
import { MemberInvoices } from './member-invoices.tsx';
import { MemberSubscriptions } from './member-subscriptions.tsx';
import { PayDialog } from './pay-dialog.tsx';
import { fullName, Profile } from './profile.tsx';
import { LinkStripeSubscription } from './stripe-billing.tsx';
import { isLive } from './subscription-actions.tsx';
import { Timeline } from './timeline.tsx';
import { useMemberWording } from './wording.ts';

interface Account {
  member: Schemas['MemberWithPlan'];
  subscriptions: Subscription[];
}

async function readAccount(memberId: string): Promise<Account> {
  const [member, subscriptions] = await Promise.all([
    call(api.GET('/members/{id}', byId(memberId))),
    readSubscriptions(memberId),
  ]);
  return { member, subscriptions };
}

function NewSubscription({ member, subscriptions }: Account) {
  const { sell } = useActionWording();
  const { stripeAccountId } = useSession().tenant;
  const hasMembership = subscriptions.some(
    (each) => each.planType === 'SUBSCRIPTION' && isLive(each) && each.status !== 'PENDING',
  );
  return (
    <>
      {stripeAccountId && !hasMembership && <LinkStripeSubscription member={member} />}
      <PayDialog
        label={sell}
        variant={hasMembership ? 'secondary' : 'primary'}
        member={member}
        offers={({ type }) => type !== 'SUBSCRIPTION' || !hasMembership}
        withPromoCode
        send={({ body, headers }, membershipPlanId) =>
          api.POST('/membership-subscriptions', { headers, body: { ...body, membershipPlanId, memberId: member.id } })
        }
      />
    </>
  );
}

export function MemberPage() {
  const t = { ...useStaffWording(), ...useMemberWording() };
  const { id } = useParams<{ id: string }>();
  const { isAdmin } = useSession();
  const account = useQuery(['staff-member', id], () => readAccount(id));
  const { data } = account;
  return (
    <Page
      title={data ? fullName(data.member) : t.member}
      actions={isAdmin && data && data.member.status !== 'ARCHIVED' && <NewSubscription {...data} />}
    >
      <Loaded query={account}>
        {({ member, subscriptions }) => (
          <>
            <MailBlock member={member} />
            {subscriptions.length === 0 && (
              <div className="card">
                <Empty title={t.noPlan} />
              </div>
            )}
            <MemberSubscriptions member={member} subscriptions={subscriptions} />
            <Profile member={member} />
            {isAdmin && <Balance member={member} />}
            {isAdmin && <MemberInvoices member={member} subscriptions={subscriptions} />}
            {isAdmin && <Timeline memberId={id} />}
          </>
        )}
      </Loaded>
    </Page>
  );
}
