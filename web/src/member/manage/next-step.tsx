import { api } from '../../api/client.ts';
import { hasStatus } from '../../api/error.ts';
import { useConsent, usePay } from '../../api/paying.ts';
import { refresh } from '../../api/queries.ts';
import type { Quote, Receipt } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { useAction } from '../../ui/action.ts';
import { Banner, ErrorBanner } from '../../ui/banner.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { notify } from '../../ui/notices.tsx';
import { useDebitWording } from '../../wording/debits.ts';
import { useFormats } from '../../wording/formats.ts';
import { pathFor } from '../for-whom.ts';
import { isBound, isHeld, isOwing, isSeated } from '../holdings.ts';
import type { Payment } from '../pay-form.tsx';
import { usePayingWording } from '../paying-wording.ts';
import { usePerson } from '../person.tsx';
import { type AccountProps, renew } from './account.ts';
import { useBannerWording } from './banner-wording.ts';
import { useContractWording } from './contract-wording.ts';
import { useDialogWording } from './dialog-wording.ts';
import { openPortal, setAutoRenew } from './payment-card.tsx';
import { useManageWording } from './wording.ts';

type OnPaid = (receipt: Receipt) => unknown;

function RenewNow({ memberId, quote, onPaid }: { memberId: string; quote: Quote; onPaid: OnPaid }) {
  const t = useBannerWording();
  const { toCheckout } = usePayingWording();
  const { money } = useFormats();
  const pay = usePay();
  const { run, busy, error } = useAction();
  const payment: Payment = hasStatus(error, 402) ? 'CHECKOUT' : 'CARD';
  const consentTo = useConsent();
  const label = payment === 'CHECKOUT' ? toCheckout : t.renewFor(money(quote.total, quote.currency));
  const renewNow = async () =>
    onPaid(await pay((headers) => renew(memberId, { payment, consent: consentTo(headers, label) }, headers)));
  return (
    <>
      <Button variant="primary" busy={busy} onClick={() => run(renewNow)}>
        {label}
      </Button>
      <ErrorBanner error={error} />
    </>
  );
}

/** The one thing that the member should do, if there is one. */
export function NextStep({ account, open, onPaid }: AccountProps & { onPaid: OnPaid }) {
  const t = useBannerWording();
  const words = useManageWording();
  const { date, money } = useFormats();
  const { payAtClub } = usePayingWording();
  const contract = useContractWording();
  const dialog = useDialogWording();
  const { tenant } = useSession();
  const { member, card, mayPay, needsNewBank } = usePerson();
  const debits = useDebitWording();
  const { membership, renewal } = account;
  const seePlans = (
    <LinkButton href={pathFor('/membership/plans')} variant="primary">
      {words.seePlans}
    </LinkButton>
  );

  // A debt outlives the membership, and arrears pile up behind the invoice that it is waiting on.
  const owed = member?.currency && member.amountOwed > 0 && t.owed(money(member.amountOwed, member.currency));
  const payNow = (
    <Button variant="primary" onClick={() => open({ name: 'pay' })}>
      {words.payNow}
    </Button>
  );
  const overdue = owed && (
    <Banner tone="danger" title={t.overdue} actions={mayPay && payNow}>
      {owed}
    </Banner>
  );
  if (!membership) return overdue || null;
  const { id, status, nextBillingDate, currentPeriodEnd, endsOn } = membership;
  if (isOwing(membership)) {
    const actions = tenant.takesCards ? (
      <>
        {payNow}
        <Button onClick={openPortal}>{card ? words.changeCard : words.addCard}</Button>
      </>
    ) : (
      payAtClub
    );
    const { debit } = account.invoices.find((invoice) => invoice.id === membership.openInvoiceId) ?? {};
    if (debit === 'FAILED' || debit === 'RETURNED')
      return (
        <Banner tone="danger" title={debits[debit]} actions={mayPay && actions}>
          {owed} {mayPay && (needsNewBank ? debits.needsNewDetails : debits.payIt)}{' '}
          {nextBillingDate && t.nextTry(date(nextBillingDate))}
        </Banner>
      );
    const wasCharged = Boolean(card) && (membership.autoRenew || nextBillingDate !== null);
    const title = status === 'DEBT' ? t.debt : wasCharged ? t.pastDue : t.overdue;
    const debtAdvice = isBound(membership) ? t.committedDebtAdvice : t.debtAdvice;
    return (
      <Banner tone="danger" title={title} actions={mayPay && actions}>
        {owed} {status === 'DEBT' ? debtAdvice : wasCharged && t.pastDueAdvice}{' '}
        {nextBillingDate && t.nextTry(date(nextBillingDate))}
      </Banner>
    );
  }
  if (overdue) return overdue;
  if (account.application || (member && isSeated(member, membership))) return null;
  if (status === 'CANCELLED')
    return (
      <Banner title={t.cancelled} actions={mayPay && seePlans}>
        {t.cancelledAdvice}
      </Banner>
    );
  if (endsOn && isHeld(membership)) {
    // Under a contract, switching renewal off gives notice too.
    const { cancelAtPeriodEnd: cancelled, wayOut, currency } = membership;
    const undo = async () => {
      if (!cancelled) await setAutoRenew(membership, true);
      else
        await api
          .POST('/membership-subscriptions/{id}/reactivate', { params: { path: { id } }, body: {} })
          .finally(refresh);
      notify(t.kept);
    };
    return (
      <Banner
        tone="warning"
        title={t.endsOn(date(endsOn))}
        actions={
          mayPay && (
            <Button variant="primary" onClick={undo}>
              {cancelled ? t.keep : contract.switchOn}
            </Button>
          )
        }
      >
        {wayOut?.stillToPay ? contract.willPay(money(wayOut.stillToPay, currency)) : t.leaving}
      </Banner>
    );
  }
  if (status === 'PAUSED' || !currentPeriodEnd || nextBillingDate) return null;

  // A new start can bring a fee and a commitment, which one button would hide.
  const hasTerms = renewal.quote?.commitmentEnd || renewal.quote?.lines.some(({ kind }) => kind === 'FEE');
  const renewHere = renewal.quote && (
    <>
      {!hasTerms && <RenewNow memberId={membership.memberId} quote={renewal.quote} onPaid={onPaid} />}
      <Button variant={hasTerms ? 'primary' : 'secondary'} onClick={() => open({ name: 'renew' })}>
        {hasTerms ? dialog.renew : t.renewOtherwise}
      </Button>
    </>
  );
  const action = !tenant.takesCards && renewal.quote?.total ? payAtClub : (renewHere ?? seePlans);
  if (status === 'EXPIRED' || (renewal.daysUntilExpiry ?? 0) < 0) {
    const inGrace = membership.access === 'LIMITED' && renewal.graceEndsOn;
    return (
      <Banner tone="warning" title={t.endedOn(date(currentPeriodEnd))} actions={mayPay && action}>
        {inGrace ? t.grace(date(inGrace)) : t.lapsed}
      </Banner>
    );
  }
  const committed = (membership.commitmentEnd ?? '') > currentPeriodEnd;
  return renewal.quote && renewal.inRenewalWindow ? (
    <Banner title={(committed ? t.dueOn : t.endsOn)(date(currentPeriodEnd))} actions={mayPay && action}>
      {committed ? t.committedDebtAdvice : t.renewByHand}
    </Banner>
  ) : null;
}
