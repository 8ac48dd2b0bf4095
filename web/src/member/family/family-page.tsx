import { useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { useQuery } from '../../api/queries.ts';
import type { Invoice, Member } from '../../api/types.ts';
import { Banner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { Table } from '../../ui/table.tsx';
import { useFormats } from '../../wording/formats.ts';
import { pathFor } from '../for-whom.ts';
import { isOwing } from '../holdings.ts';
import { Invoices } from '../manage/invoices.tsx';
import { SavedCard } from '../manage/payment-card.tsx';
import { useLookingAgain, useOutcome } from '../manage/return-from-stripe.ts';
import { VerifyBank } from '../manage/verify-bank.tsx';
import { useManageWording } from '../manage/wording.ts';
import { NewcomerForm } from './newcomer.tsx';
import { RelativeCard } from './relative-card.tsx';
import { nameOf, owedBy, type Relative, readFamily } from './relatives.ts';
import { Seats } from './seats.tsx';
import { useFamilyWording } from './wording.ts';

function NextCharges({ people }: { people: Relative[] }) {
  const t = useFamilyWording();
  const words = useManageWording();
  const { date, money } = useFormats();
  const charges = people
    .flatMap(({ member, held }) => (held?.nextBillingDate ? [{ ...held, member, on: held.nextBillingDate }] : []))
    .toSorted((a, b) => a.on.localeCompare(b.on));
  return (
    <Card title={t.nextCharges}>
      <SavedCard />
      {charges.length > 0 && (
        <Table
          label={t.nextCharges}
          rows={charges}
          rowKey={({ id }) => id}
          columns={[
            { header: t.person, cell: ({ member }) => nameOf(member) },
            { header: words.date, cell: ({ on }) => date(on) },
            { header: t.amount, kind: 'number', cell: (one) => money(one.nextBillingAmount ?? 0, one.currency) },
          ]}
        />
      )}
      {charges.length !== 1 && <p className="muted">{charges.length === 0 ? t.noCharges : t.oneEach}</p>}
    </Card>
  );
}

/** After the card portal, has Stripe asked for the new card, and watches it pay for those who are past due. */
function useReturnFromPortal(people: Relative[]) {
  const [returned] = useState(() => new URLSearchParams(location.search).get('from') === 'portal');
  useEffect(() => history.replaceState(null, '', location.pathname), []);
  const any = people.flatMap(({ subscriptions }) => subscriptions)[0];
  useOutcome(returned && any ? any.id : null, undefined);
  useLookingAgain(returned && (!any || people.some(({ held }) => held && isOwing(held))));
}

function Family({ people, plans }: Awaited<ReturnType<typeof readFamily>>) {
  const t = useFamilyWording();
  const { money } = useFormats();
  const [, navigate] = useLocation();
  useReturnFromPortal(people);
  const members = people.map(({ member }) => member);
  const owed = owedBy(members).map(({ amount, currency }) => money(amount, currency));
  const invoices = people.flatMap((one) => one.invoices).toSorted((a, b) => b.issuedAt.localeCompare(a.issuedAt));
  const names = new Map(members.map((member) => [member.id, nameOf(member)]));
  const pay = ({ id, memberId }: Invoice) => navigate(pathFor(`/membership/manage?do=pay&invoice=${id}`, memberId));
  return (
    <>
      {owed.length > 0 && (
        <Banner tone="danger" title={t.owed(owed.join(' + '))}>
          {t.owedAdvice}
        </Banner>
      )}
      {members.map((member) => (
        <VerifyBank key={member.id} member={member} name={nameOf(member)} />
      ))}
      {people.length === 1 && <Empty title={t.nobody}>{t.nobodyAdvice}</Empty>}
      <div className="grid">
        {people.map((relative) => (
          <RelativeCard key={relative.member.id} {...relative} />
        ))}
      </div>
      {people.map(({ member, held }) => {
        const seats = (held && plans[held.membershipPlanId]?.seats) ?? 0;
        const hasSeats = held && seats + held.seatMemberIds.length > 0;
        return hasSeats && <Seats key={held.id} membership={held} holder={member} seats={seats} people={people} />;
      })}
      <NextCharges people={people} />
      <Invoices
        invoices={invoices}
        onPay={pay}
        whose={{ header: t.person, cell: ({ memberId }) => names.get(memberId) }}
      />
    </>
  );
}

export default function FamilyPage({ payer }: { payer: Member }) {
  const t = useFamilyWording();
  const [adding, setAdding] = useState(false);
  const close = () => setAdding(false);
  const family = useQuery(['family', payer.id], () => readFamily(payer.id));
  return (
    <Page title={t.title} lead={t.lead} actions={<Button onClick={() => setAdding(true)}>{t.add}</Button>}>
      <Loaded query={family}>{(loaded) => <Family {...loaded} />}</Loaded>
      {adding && (
        <Dialog title={t.add} onClose={close}>
          <NewcomerForm payerId={payer.id} onAdded={close} onCancel={close} />
        </Dialog>
      )}
    </Page>
  );
}
