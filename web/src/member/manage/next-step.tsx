import { api } from '../../api/client.ts';
import { hasStatus } from '../../api/error.ts';
import { usePay } from '../../api/paying.ts';
import { refresh } from '../../api/queries.ts';
import type { Quote, Receipt } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { useAction } from '../../ui/action.ts';
import { Banner, ErrorBanner } from '../../ui/banner.tsx';
import { Button, LinkButton } from '../../ui/button.tsx';
import { notify } from '../../ui/notices.tsx';
import { useFormats } from '../../wording/formats.ts';
import { isOwing } from '../holdings.ts';
import type { Payment } from '../pay-form.tsx';
import { usePayingWording } from '../paying-wording.ts';
import type { AccountProps } from './account.ts';
import { useBannerWording } from './banner-wording.ts';
import { openPortal } from './payment-card.tsx';
import { useManageWording } from './wording.ts';

type OnPaid = (receipt: Receipt) => unknown;

function RenewNow({ quote, onPaid }: { quote: Quote; onPaid: OnPaid }) {
  const t = useBannerWording();
  const { toCheckout } = usePayingWording();
  const { money } = useFormats();
  const pay = usePay();
  const { run, busy, error } = useAction();
  const payment: Payment = hasStatus(error, 402) ? 'CHECKOUT' : 'CARD';
  const renew = async () =>
    onPaid(await pay((headers) => api.POST('/membership/renew', { body: { payment }, headers })));
  return (
    <>
      <Button variant="primary" busy={busy} onClick={() => run(renew)}>
        {payment === 'CHECKOUT' ? toCheckout : t.renewFor(money(quote.total, quote.currency))}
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
  const { takesCards } = useSession().tenant;
  const { membership, renewal, invoices } = account;
  if (!membership) return null;
  const { id, status, nextBillingDate, currentPeriodEnd } = membership;
  const seePlans = (
    <LinkButton href="/membership/plans" variant="primary">
      {words.seePlans}
    </LinkButton>
  );

  if (isOwing(membership)) {
    const invoice = invoices.find((each) => each.id === membership.openInvoiceId);
    const actions = (
      <>
        <Button variant="primary" onClick={() => open({ name: 'pay' })}>
          {words.payNow}
        </Button>
        <Button onClick={openPortal}>{words.changeCard}</Button>
      </>
    );
    return (
      <Banner tone="danger" title={status === 'DEBT' ? t.debt : t.pastDue} actions={actions}>
        {invoice && t.owed(money(invoice.total, invoice.currency))} {status === 'DEBT' ? t.debtAdvice : t.pastDueAdvice}{' '}
        {nextBillingDate && t.nextTry(date(nextBillingDate))}
      </Banner>
    );
  }
  if (status === 'CANCELLED')
    return (
      <Banner title={t.cancelled} actions={seePlans}>
        {t.cancelledAdvice}
      </Banner>
    );
  if (membership.cancelAtPeriodEnd && currentPeriodEnd) {
    const undo = async () => {
      await api
        .POST('/membership-subscriptions/{id}/reactivate', { params: { path: { id } }, body: {} })
        .finally(refresh);
      notify(t.kept);
    };
    return (
      <Banner
        tone="warning"
        title={t.endsOn(date(currentPeriodEnd))}
        actions={
          <Button variant="primary" onClick={undo}>
            {t.keep}
          </Button>
        }
      >
        {t.leaving}
      </Banner>
    );
  }
  if (status === 'PAUSED')
    return (
      <Banner title={t.frozen}>{membership.resumeOn ? t.resumesOn(date(membership.resumeOn)) : t.askToResume}</Banner>
    );
  if (!currentPeriodEnd || nextBillingDate) return null;

  const renewHere = renewal.quote && (
    <>
      <RenewNow quote={renewal.quote} onPaid={onPaid} />
      <Button onClick={() => open({ name: 'renew' })}>{t.renewOtherwise}</Button>
    </>
  );
  const action = !takesCards && renewal.quote?.total ? payAtClub : (renewHere ?? seePlans);
  if (status === 'EXPIRED' || (renewal.daysUntilExpiry ?? 0) < 0) {
    const inGrace = membership.access === 'LIMITED' && renewal.graceEndsOn;
    return (
      <Banner tone="warning" title={t.endedOn(date(currentPeriodEnd))} actions={action}>
        {inGrace ? t.grace(date(inGrace)) : t.lapsed}
      </Banner>
    );
  }
  return renewal.quote && renewal.inRenewalWindow ? (
    <Banner title={t.endsOn(date(currentPeriodEnd))} actions={action}>
      {t.renewByHand}
    </Banner>
  ) : null;
}
