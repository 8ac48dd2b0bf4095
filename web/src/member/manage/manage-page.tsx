import { useEffect, useState } from 'react';
import { refresh, useQuery } from '../../api/queries.ts';
import type { Invoice, Member, Receipt } from '../../api/types.ts';
import { YourData } from '../../privacy/download-data.tsx';
import { Banner } from '../../ui/banner.tsx';
import { LinkButton } from '../../ui/button.tsx';
import { notify } from '../../ui/notices.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Empty, Loaded, Loading } from '../../ui/states.tsx';
import { useDebitWording } from '../../wording/debits.ts';
import { useFormats } from '../../wording/formats.ts';
import { pathFor } from '../for-whom.ts';
import { isSeated } from '../holdings.ts';
import { Pass, usePassWording } from '../pass.tsx';
import { usePerson } from '../person.tsx';
import { type Account, readAccount, type Task } from './account.ts';
import { useBannerWording } from './banner-wording.ts';
import { ContactCard, DetailsCard } from './details.tsx';
import { Extras } from './extras.tsx';
import { Invoices } from './invoices.tsx';
import { MembershipCard, SeatCard } from './membership-card.tsx';
import { NextStep } from './next-step.tsx';
import { PaymentCard } from './payment-card.tsx';
import { Reminders } from './reminders.tsx';
import { useOutcome } from './return-from-stripe.ts';
import { TaskDialog } from './task-dialog.tsx';
import { VerifyBank } from './verify-bank.tsx';
import { useManageWording } from './wording.ts';

const tones = { WAITING: 'warning', PAID: 'success', TRIAL: 'success', FAILED: 'danger' } as const;

/** What a payment came to, and the date that it has bought. */
function Confirmation({ invoice, account }: { invoice: Invoice | undefined; account: Account }) {
  const t = useManageWording();
  const { date, money } = useFormats();
  const { onItsWay } = useDebitWording();
  const paid = invoice?.debit === 'ON_ITS_WAY' ? onItsWay : t.received;
  const bought = account.subscriptions.find(({ id }) => id === invoice?.subscriptionId);
  const end = bought?.planType === 'SUBSCRIPTION' && bought.status === 'ACTIVE' && bought.currentPeriodEnd;
  return (
    <>
      {invoice && invoice.amountPaid > 0 && paid(money(invoice.amountPaid, invoice.currency))}{' '}
      {end && t.runsThrough(account.plans[invoice?.membershipPlanId ?? '']?.name ?? bought.planName, date(end))}
    </>
  );
}

export function ManagePage({ member }: { member: Member }) {
  const t = useManageWording();
  const { pass } = usePassWording();
  const { outcomes } = useBannerWording();
  const { dependant, mayPay } = usePerson();
  const memberId = member.id;
  const debits = useDebitWording();
  const [link] = useState(() => new URLSearchParams(location.search));
  const [task, setTask] = useState<Task | null>({
    name: link.get('do') ?? '',
    id: link.get('plan') ?? link.get('invoice'),
  });
  const [paidId, setPaidId] = useState(link.get('paid'));
  const [paidHere, setPaidHere] = useState<Invoice | null>(null);
  // A reload should not open the link's dialog, or thank the member, a second time.
  useEffect(() => history.replaceState(null, '', pathFor(location.pathname)), []);

  const query = useQuery(['account', memberId], () => readAccount(memberId));
  const afterPortal = link.get('from') === 'portal' ? member.subscriptionId : null;
  const { verifying, outcome: latest } = useOutcome(paidId ?? afterPortal, query.data);
  // An application is no payment, and has a banner of its own.
  if (paidId && !verifying && query.data?.application?.id === paidId) setPaidId(null);
  const outcome = paidId ? latest : null;

  function open(next: Task) {
    setTask(next);
    setPaidHere(null);
    if (outcome !== 'WAITING') setPaidId(null);
  }

  async function onPaid({ subscription, invoice, paymentPending }: Receipt) {
    setTask(null);
    await refresh();
    if (paymentPending) setPaidId(subscription.id);
    else if (invoice && invoice.amountPaid > 0) setPaidHere(invoice);
    else notify(t.saved);
  }

  return (
    <Page
      title={t.title}
      lead={`${member.firstName} ${member.lastName}`}
      actions={
        (dependant || member.dependantIds.length > 0) && (
          <LinkButton href="/membership/family">{t.wholeFamily}</LinkButton>
        )
      }
    >
      <Loaded query={query}>
        {(account) => {
          if (verifying) return <Loading />;
          const { membership } = account;
          const props = { account, open };
          return (
            <>
              <VerifyBank member={member} />
              {outcome && !member.bankVerificationUrl && (
                <Banner tone={tones[outcome]} title={outcomes[outcome].title}>
                  {outcome === 'PAID' && (
                    <Confirmation
                      account={account}
                      invoice={account.invoices.find((each) => each.subscriptionId === paidId)}
                    />
                  )}{' '}
                  {outcomes[outcome].text}
                </Banner>
              )}
              {paidHere && (
                <Banner tone="success" title={paidHere.debit === 'ON_ITS_WAY' ? debits.sent : t.paid}>
                  <Confirmation account={account} invoice={paidHere} />
                </Banner>
              )}
              {outcome !== 'WAITING' && <NextStep {...props} onPaid={onPaid} />}
              <Reminders {...props} waiting={outcome === 'WAITING' || Boolean(member.bankVerificationUrl)} />
              <div className="columns level">
                {isSeated(member, membership) ? (
                  <SeatCard member={member} />
                ) : membership ? (
                  <MembershipCard {...props} membership={membership} />
                ) : (
                  !account.application && (
                    <div className="card">
                      <Empty
                        title={t.noMembership}
                        action={
                          mayPay && (
                            <LinkButton href={pathFor('/membership/plans')} variant="primary">
                              {t.seePlans}
                            </LinkButton>
                          )
                        }
                      />
                    </div>
                  )
                )}
                <PaymentCard {...props} />
              </div>
              <Extras {...props} />
              {member.standing !== 'NONE' && (
                <Card title={pass}>
                  <Pass memberId={memberId} />
                </Card>
              )}
              <Invoices
                invoices={account.invoices}
                onPay={mayPay && outcome !== 'WAITING' ? ({ id }) => open({ name: 'pay', id }) : null}
              />
              <div className="columns level">
                <DetailsCard />
                <ContactCard />
              </div>
              <YourData memberId={memberId} />
              {task && <TaskDialog task={task} account={account} onPaid={onPaid} onClose={() => setTask(null)} />}
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
