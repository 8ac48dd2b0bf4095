import type { ComingCharge, PaidPeriod } from '../../../model/account-events.ts';
import type { Writer } from '../wording.ts';

export const days = (count: number): string => `${count} ${count === 1 ? 'day' : 'days'}`;

export const receipt = ({ amount }: Pick<PaidPeriod, 'amount'>, { money }: Writer): string =>
  amount.minor > 0 ? `We received your payment of ${money(amount)}. Thank you.` : 'There was nothing to pay.';

export const comingCharge = ({ on, amount, last4 }: ComingCharge, { date, money }: Writer): string =>
  amount.minor > 0
    ? `On ${date(on)} we will charge ${money(amount)} to your card${last4 ? ` ending in ${last4}` : ''}.`
    : `There is nothing to pay on ${date(on)}.`;

export function nextRenewal({ periodEnd, autoRenew }: PaidPeriod, { date, canCharge }: Writer): string | null {
  if (!periodEnd) return null;
  if (!autoRenew) return `It does not renew by itself. Renew by ${date(periodEnd)} to keep your access.`;
  return `The next renewal is on ${date(periodEnd)}.${canCharge ? ' It is automatic, and you can cancel before then.' : ''}`;
}
