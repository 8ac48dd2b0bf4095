import { api, call } from '../../api/client.ts';
import { leaveFor } from '../../api/paying.ts';
import { refresh } from '../../api/queries.ts';
import type { Subscription } from '../../api/types.ts';
import { useSession } from '../../session/session.ts';
import { useAction } from '../../ui/action.ts';
import { ErrorBanner } from '../../ui/banner.tsx';
import { Button } from '../../ui/button.tsx';
import { CheckField } from '../../ui/fields.tsx';
import { Card, Facts } from '../../ui/page.tsx';
import { useFormats } from '../../wording/formats.ts';
import { isBound, isHeld } from '../holdings.ts';
import { cardName } from '../paying-wording.ts';
import type { AccountProps } from './account.ts';
import { useManageWording } from './wording.ts';

export const openPortal = async () => leaveFor((await call(api.POST('/billing/portal', { body: {} }))).url);

export const setAutoRenew = (enabled: boolean) =>
  api.PUT('/membership/auto-renew', { body: { enabled } }).finally(refresh);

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
          !enabled && isBound(membership) ? open({ name: 'notice' }) : run(() => setAutoRenew(enabled))
        }
      />
      <ErrorBanner error={error} />
    </>
  );
}

export function PaymentCard({ account: { membership }, open }: AccountProps) {
  const t = useManageWording();
  const { money } = useFormats();
  const { member, tenant } = useSession();
  if (!member) return null;
  const { paymentMethod: card, balance, currency } = member;
  const mayRenew = membership?.currentPeriodEnd && isHeld(membership) && !membership.cancelAtPeriodEnd;
  return (
    <Card title={t.payment}>
      <div className="heading">
        <Facts items={[[t.card, card ? cardName(card) : t.noCard]]} />
        {tenant.takesCards && <Button onClick={openPortal}>{card ? t.changeCard : t.addCard}</Button>}
      </div>
      {currency && balance !== 0 && (
        <Facts items={[[balance > 0 ? t.inCredit : t.carried, money(Math.abs(balance), currency)]]} />
      )}
      {mayRenew && tenant.takesCards && tenant.features.includes('AUTOMATED_BILLING') && (
        <AutoRenewSwitch
          membership={membership}
          open={open}
          hasCard={card !== null || membership.nextBillingDate !== null}
        />
      )}
    </Card>
  );
}
