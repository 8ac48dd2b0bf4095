import type { ComingCharge, PaidPeriod } from '../../../model/account-events.ts';
import type { English } from './person.ts';

export const days = (count: number): string => `${count} ${count === 1 ? 'day' : 'days'}`;

export const wayToPay = ({ last4, bank }: Pick<ComingCharge, 'last4' | 'bank'>): string =>
  bank ? `bank account ending ${last4}` : `card${last4 ? ` ending in ${last4}` : ''}`;

export function receipt({ amount, onItsWay }: Pick<PaidPeriod, 'amount' | 'onItsWay'>, { money }: English): string {
  if (onItsWay)
    return `Your payment of ${money(amount)} is on its way by direct debit. It takes a few days, and you need do nothing.`;
  return amount.minor > 0 ? `We received your payment of ${money(amount)}. Thank you.` : 'There was nothing to pay.';
}

export const comingCharge = ({ on, amount, ...way }: ComingCharge, { date, money }: English): string =>
  amount.minor > 0
    ? `On ${date(on)} we will charge ${money(amount)} to your ${wayToPay(way)}.`
    : `There is nothing to pay on ${date(on)}.`;

function renewalDate({ periodEnd, autoRenew }: PaidPeriod, { date, canCharge, their }: English): string | null {
  if (!periodEnd) return null;
  if (!autoRenew) return `It does not renew by itself. Renew by ${date(periodEnd)} to keep ${their} access.`;
  return `The next renewal is on ${date(periodEnd)}.${canCharge ? ' It is automatic, and you can cancel before then.' : ''}`;
}

export function nextRenewal(period: PaidPeriod, writer: English): string | null {
  const { periodEnd, commitmentEnd, noticeDays, endsOn } = period;
  if (periodEnd && endsOn) {
    const next =
      periodEnd < endsOn
        ? `The next payment is due on ${writer.date(periodEnd)}.`
        : `This is ${writer.their} last period.`;
    return `${next} ${writer.Their} membership ends on ${writer.date(endsOn)}.`;
  }

  if (!periodEnd || (!commitmentEnd && !noticeDays)) return renewalDate(period, writer);
  const commitment = commitmentEnd ? ` ${writer.They} are committed until ${writer.date(commitmentEnd)}.` : '';
  return `The next payment is due on ${writer.date(periodEnd)}.${commitment}${noticeDays ? ` Leaving takes ${days(noticeDays)} of notice.` : ''}`;
}

export const duringFreeze = ({ their, Their }: English, keepsBillingDay = false): string =>
  keepsBillingDay
    ? `During the freeze ${their} access is paused. ${Their} billing day stays and renewals go on, and the value of the frozen days is credited when it ends.`
    : `During the freeze ${their} access is paused and you are not charged for it. The frozen days are added to ${their} period.`;
