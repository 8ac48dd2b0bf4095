import { api, call } from '../../api/client.ts';
import { leaveFor } from '../../api/paying.ts';
import { refresh } from '../../api/queries.ts';
import type { Subscription } from '../../api/types.ts';
import { chosenTenant } from '../../session/chosen-tenant.ts';
import { useSession } from '../../session/session.ts';
import { useAction } from '../../ui/action.ts';
import { ErrorBanner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { CheckField } from '../../ui/fields.tsx';
import { Card, Facts } from '../../ui/page.tsx';
import { useCardName, useDebitWording } from '../../wording/debits.ts';
import { useFormats } from '../../wording/formats.ts';
import { pathFor } from '../for-whom.ts';
import { isBound, isHeld } from '../holdings.ts';
import { usePerson } from '../person.tsx';
import type { AccountProps } from './account.ts';
import { useManageWording } from './wording.ts';

/** The card is the reader's. Stripe sends them back to the page that they are on. */
export async function openPortal() {
  const returnUrl = location.origin + pathFor(`${location.pathname}?from=portal&tenant=${chosenTenant()}`);
  return leaveFor((await call(api.POST('/billing/portal', { body: { returnUrl } }))).url);
}

export const setAutoRenew = ({ memberId: id }: Subscription, enabled: boolean) =>
  api.PUT('/members/{id}/membership/auto-renew', { params: { path: { id } }, body: { enabled } }).finally(refresh);

function AutoRenewSwitch({
  membership,
  hasCard,
  open,
}: Pick<AccountProps, 'open'> & { membership: Subscription; hasCard: boolean }) {
  const { autoRenew, nextBillingDate } = membership;
  const t = useManageWording();
  const { run, error } = useAction();
  return (
    <>
      <CheckField
        role="switch"
        name="autoRenew"
        label={t.autoRenew}
        hint={
          autoRenew ? (hasCard ? t.autoRenewOn : t.autoRenewNeedsCard) : nextBillingDate ? t.paysNotice : t.autoRenewOff
        }
        value={autoRenew}
        onChange={(enabled) =>
          !enabled && isBound(membership) ? open({ name: 'notice' }) : run(() => setAutoRenew(membership, enabled))
        }
      />
      <ErrorBanner error={error} />
    </>
  );
}

export function SavedCard() {
  const t = useManageWording();
  const { tenant } = useSession();
  const { card, needsNewBank } = usePerson();
  const [cardName, { blocked }] = [useCardName(), useDebitWording()];
  return (
    <>
      <div className="heading">
        <Facts items={[[t.card, card ? cardName(card) : t.noCard]]} />
        {tenant.takesCards && <Button onClick={openPortal}>{card ? t.changeCard : t.addCard}</Button>}
      </div>
      {needsNewBank && <p className="muted">{blocked}</p>}
    </>
  );
}

export function PaymentCard({ account: { membership }, open }: AccountProps) {
  const t = useManageWording();
  const { money } = useFormats();
  const { tenant } = useSession();
  const { member, card, mayPay } = usePerson();
  if (!member) return null;
  const { balance, currency } = member;
  const mayRenew =
    membership?.currentPeriodEnd &&
    isHeld(membership) &&
    !membership.cancelAtPeriodEnd &&
    (mayPay || membership.autoRenew);
  return (
    <Card title={t.payment}>
      {mayPay ? <SavedCard /> : <p>{t.noCard}</p>}
      {currency && balance !== 0 && (
        <Facts items={[[balance > 0 ? t.inCredit : t.carried, money(Math.abs(balance), currency)]]} />
      )}
      {mayRenew && tenant.takesCards && tenant.features.includes('AUTOMATED_BILLING') && (
        <AutoRenewSwitch
          membership={membership}
          open={open}
          hasCard={Boolean(card) || membership.nextBillingDate !== null}
        />
      )}
    </Card>
  );
}
