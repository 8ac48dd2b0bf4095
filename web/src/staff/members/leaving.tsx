import { api } from '../../api/client.ts';
import type { Member, Subscription } from '../../api/types.ts';
import { RadioField, TextField } from '../../ui/fields.tsx';
import { useFormats } from '../../wording/formats.ts';
import { ActionDialog } from '../parts/action-dialog.tsx';
import { byId, textOrNull } from '../parts/typed-values.ts';
import { useStaffWording } from '../wording.ts';
import { useContractWording } from './contract-wording.ts';
import { PayDialog } from './pay-dialog.tsx';

type Props = { subscription: Subscription };

/** A commitment or notice asks for periods beyond the one that is paid for. */
export const isHeld = ({ wayOut, periodEndAfterFreeze, currentPeriodEnd }: Subscription): boolean =>
  wayOut !== null && wayOut.lastDay > (periodEndAfterFreeze ?? currentPeriodEnd ?? wayOut.lastDay);

export function Cancel({ subscription }: Props) {
  const t = { ...useStaffWording(), ...useContractWording() };
  const { date, money } = useFormats();
  const { id, status, currency, cancelAtPeriodEnd, wayOut } = subscription;
  const held = isHeld(subscription);
  // Someone who is behind has no paid period to finish, unless a contract holds them.
  const later = !cancelAtPeriodEnd && (held || ['ACTIVE', 'TRIAL', 'PAUSED'].includes(status)) ? wayOut : null;
  const left = wayOut?.stillToPay ? money(wayOut.stillToPay, currency) : null;
  const atOnce = left ? `${t.atOnceHint} ${t.letsOff(left)}` : t.atOnceHint;
  return (
    <ActionDialog
      label={t.cancel}
      submitLabel={t.confirmCancellation}
      danger
      initial={{ when: later ? ('cancel-at-period-end' as const) : ('cancel' as const), reason: '' }}
      onSubmit={({ when, reason }) =>
        api.POST(`/membership-subscriptions/{id}/${when}`, { ...byId(id), body: { reason: textOrNull(reason) } })
      }
    >
      {({ field }) => (
        <>
          {later ? (
            <RadioField
              {...field('when')}
              label={t.when}
              options={[
                {
                  value: 'cancel-at-period-end',
                  label: held ? t.atContractEnd : t.atPeriodEnd,
                  hint: `${t.lastsThrough(date(later.lastDay))} ${left ? t.willPay(left) : t.nothingMore}`,
                },
                { value: 'cancel', label: t.atOnce, hint: atOnce },
              ]}
            />
          ) : (
            <p>{atOnce}</p>
          )}
          <TextField {...field('reason')} label={t.optional(t.reason)} />
        </>
      )}
    </ActionDialog>
  );
}

/** Only for a member whose contract has an exit fee. Anyone else is let go by cancelling at once. */
export function LeaveEarly({ member, subscription: { id, status, currency, wayOut } }: Props & { member: Member }) {
  const t = useContractWording();
  const { date, money } = useFormats();
  if (!wayOut?.exitFee || !['ACTIVE', 'PAUSED'].includes(status)) return null;
  return (
    <PayDialog
      label={t.leaveEarly}
      member={member}
      lead={t.leaveEarlyImpact(money(wayOut.stillToPay, currency), date(wayOut.lastDay))}
      buysNoDays
      ways={['OFFLINE', 'CARD', 'CHECKOUT']}
      send={(request) => api.POST('/membership-subscriptions/{id}/leave-early', { ...byId(id), ...request })}
    />
  );
}
