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
import { isHeld } from '../holdings.ts';
import { cardName } from '../paying-wording.ts';
import { useManageWording } from './wording.ts';

export const openPortal = async () => leaveFor((await call(api.POST('/billing/portal', { body: {} }))).url);

function AutoRenewSwitch({ autoRenew, hasCard }: { autoRenew: boolean; hasCard: boolean }) {
  const t = useManageWording();
  const { run, error } = useAction();
  return (
    <>
      <CheckField
        role="switch"
        name="autoRenew"
        label={t.autoRenew}
        hint={autoRenew ? (hasCard ? t.autoRenewOn : t.autoRenewNeedsCard) : t.autoRenewOff}
        value={autoRenew}
        onChange={(enabled) => run(() => api.PUT('/membership/auto-renew', { body: { enabled } }).finally(refresh))}
      />
      <ErrorBanner error={error} />
    </>
  );
}

export function PaymentCard({ membership }: { membership: Subscription | undefined }) {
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
          autoRenew={membership.autoRenew}
          hasCard={card !== null || membership.nextBillingDate !== null}
        />
      )}
    </Card>
  );
}
