import type { ComingCharge, PaidPeriod } from '../../../model/account-events.ts';
import type { Writer } from '../wording.ts';

// A Turkish suffix follows the sound of the word before it, so none is ever attached to a name, date or amount.

export const card = (last4: string | null): string => (last4 ? `${last4} ile biten kartınız` : 'kartınız');

export const bankAccount = (last4: string | null): string => `${last4} ile biten banka hesabınız`;

export const wayToPay = ({ last4, bank }: Pick<ComingCharge, 'last4' | 'bank'>): string =>
  (bank ? bankAccount : card)(last4);

export const validity = ({ periodStart, periodEnd }: PaidPeriod, { date }: Writer): string =>
  periodEnd
    ? `${date(periodStart)} – ${date(periodEnd)} tarihleri arasında geçerlidir.`
    : `${date(periodStart)} tarihinden itibaren süresiz geçerlidir.`;

export function receipt({ amount, onItsWay }: Pick<PaidPeriod, 'amount' | 'onItsWay'>, { money }: Writer): string {
  if (onItsWay)
    return `${money(amount)} tutarındaki ödemeniz banka hesabınızdan yola çıktı. Birkaç gün sürer; bir şey yapmanıza gerek yok.`;
  return amount.minor > 0
    ? `${money(amount)} tutarındaki ödemenizi aldık. Teşekkür ederiz.`
    : 'Ödemeniz gereken bir tutar yok.';
}

export const comingCharge = ({ on, amount, ...way }: ComingCharge, { date, money }: Writer): string =>
  amount.minor > 0
    ? `${date(on)} tarihinde ${wayToPay(way)}dan ${money(amount)} tahsil edilecek.`
    : `${date(on)} tarihinde ödemeniz gereken bir tutar yok.`;

function renewalDate({ periodEnd, autoRenew }: PaidPeriod, { date, canCharge }: Writer): string | null {
  if (!periodEnd) return null;
  if (!autoRenew)
    return `Üyeliğiniz otomatik yenilenmez. Erişiminizin sürmesi için ${date(periodEnd)} tarihine kadar yenileyin.`;
  return `Sonraki yenileme tarihi: ${date(periodEnd)}.${canCharge ? ' Yenileme otomatik yapılır; öncesinde iptal edebilirsiniz.' : ''}`;
}

export function nextRenewal(period: PaidPeriod, writer: Writer): string | null {
  const { periodEnd, commitmentEnd, noticeDays, endsOn } = period;
  if (periodEnd && endsOn) {
    const next = periodEnd < endsOn ? `Sonraki ödeme tarihi: ${writer.date(periodEnd)}.` : 'Bu son döneminizdir.';
    return `${next} Üyeliğiniz ${writer.date(endsOn)} tarihinde sona erecek.`;
  }

  if (!periodEnd || (!commitmentEnd && !noticeDays)) return renewalDate(period, writer);
  const commitment = commitmentEnd ? ` Taahhüdünüz ${writer.date(commitmentEnd)} tarihine kadar sürüyor.` : '';
  return `Sonraki ödeme tarihi: ${writer.date(periodEnd)}.${commitment}${noticeDays ? ` Ayrılmak için ${noticeDays} gün önceden bildirmeniz gerekir.` : ''}`;
}

export const duringFreeze = (keepsBillingDay = false): string =>
  keepsBillingDay
    ? 'Bu sürede erişiminiz kapalıdır. Ödeme gününüz değişmez ve yenilemeler sürer; dondurulan günlerin bedeli, üyeliğiniz yeniden başladığında bakiyenize eklenir.'
    : 'Bu sürede erişiminiz kapalıdır ve sizden ücret alınmaz. Dondurulan günler döneminize eklenir.';
