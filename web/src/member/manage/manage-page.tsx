import { useEffect, useState } from 'react';
import { refresh, useQuery } from '../../api/queries.ts';
import type { Receipt } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { Banner } from '../../ui/banner.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { notify } from '../../ui/notices.tsx';
import { Page } from '../../ui/page.tsx';
import { Empty, Loaded, Loading } from '../../ui/states.tsx';
import { readAccount, type Task } from './account.ts';
import { useBannerWording } from './banner-wording.ts';
import { Extras } from './extras.tsx';
import { Invoices } from './invoices.tsx';
import { MembershipCard } from './membership-card.tsx';
import { NextStep } from './next-step.tsx';
import { PaymentCard } from './payment-card.tsx';
import { Reminders } from './reminders.tsx';
import { useOutcome } from './return-from-stripe.ts';
import { TaskDialog } from './task-dialog.tsx';
import { useManageWording } from './wording.ts';

const tones = { WAITING: 'warning', PAID: 'success', TRIAL: 'success', FAILED: 'danger' } as const;

export function ManagePage({ memberId }: { memberId: string }) {
  const t = useManageWording();
  const { outcomes } = useBannerWording();
  const { member } = useSession();
  const [link] = useState(() => new URLSearchParams(location.search));
  const [task, setTask] = useState<Task | null>({ name: link.get('do') ?? '', id: link.get('plan') });
  const [paidId, setPaidId] = useState(link.get('paid'));
  // A reload should not open the link's dialog, or thank the member, a second time.
  useEffect(() => history.replaceState(null, '', location.pathname), []);

  const query = useQuery(['account', memberId], () => readAccount(memberId));
  const afterPortal = link.get('from') === 'portal' ? (member?.subscriptionId ?? null) : null;
  const { verifying, outcome: latest } = useOutcome(paidId ?? afterPortal, query.data);
  const outcome = paidId ? latest : null;

  function open(next: Task) {
    setTask(next);
    if (outcome !== 'WAITING') setPaidId(null);
  }

  async function onPaid({ subscription, invoice, paymentPending }: Receipt) {
    setTask(null);
    await refresh();
    if (paymentPending) setPaidId(subscription.id);
    else notify(invoice && invoice.amountPaid > 0 ? t.paid : t.saved);
  }

  return (
    <Page title={t.title} lead={member && `${member.firstName} ${member.lastName}`}>
      <Loaded query={query}>
        {(account) => {
          if (verifying) return <Loading />;
          const { membership } = account;
          const props = { account, open };
          return (
            <>
              {outcome && (
                <Banner tone={tones[outcome]} title={outcomes[outcome].title}>
                  {outcomes[outcome].text}
                </Banner>
              )}
              {outcome !== 'WAITING' && <NextStep {...props} onPaid={onPaid} />}
              <Reminders account={account} waiting={outcome === 'WAITING'} />
              <div className="columns level">
                {membership ? (
                  <MembershipCard {...props} membership={membership} />
                ) : (
                  <div className="card">
                    <Empty
                      title={t.noMembership}
                      action={
                        <LinkButton href="/membership/plans" variant="primary">
                          {t.seePlans}
                        </LinkButton>
                      }
                    />
                  </div>
                )}
                <PaymentCard membership={membership} />
              </div>
              <Extras {...props} />
              <Invoices {...props} mayPay={outcome !== 'WAITING'} />
              {task && <TaskDialog task={task} account={account} onPaid={onPaid} onClose={() => setTask(null)} />}
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
