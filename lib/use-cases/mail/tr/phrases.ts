import type { ComingCharge, PaidPeriod } from '../../../model/account-events.ts';
import type { Turkish } from './person.ts';

// A Turkish suffix follows the sound of the word before it, so none is ever attached to a name, date or amount.

export const card = (last4: string | null): string => (last4 ? `${last4} ile biten kartınız` : 'kartınız');

export const bankAccount = (last4: string | null): string => `${last4} ile biten banka hesabınız`;

export const wayToPay = ({ last4, bank }: Pick<ComingCharge, 'last4' | 'bank'>): string =>
  (bank ? bankAccount : card)(last4);

export const validity = ({ periodStart, periodEnd }: PaidPeriod, { date }: Turkish): string =>
  periodEnd
    ? `${date(periodStart)} – ${date(periodEnd)} tarihleri arasında geçerlidir.`
    : `${date(periodStart)} tarihinden itibaren süresiz geçerlidir.`;

export function receipt({ amount, onItsWay }: Pick<PaidPeriod, 'amount' | 'onItsWay'>, { money }: Turkish): string {
  if (onItsWay)
    return `${money(amount)} tutarındaki ödemeniz banka hesabınızdan yola çıktı. Birkaç gün sürer; bir şey yapmanıza gerek yok.`;
  return amount.minor > 0
    ? `${money(amount)} tutarındaki ödemenizi aldık. Teşekkür ederiz.`
    : 'Ödemeniz gereken bir tutar yok.';
}

export const comingCharge = ({ on, amount, ...way }: ComingCharge, { date, money }: Turkish): string =>
  amount.minor > 0
    ? `${date(on)} tarihinde ${wayToPay(way)}dan ${money(amount)} tahsil edilecek.`
    : `${date(on)} tarihinde ödemeniz gereken bir tutar yok.`;

function renewalDate({ periodEnd, autoRenew }: PaidPeriod, { date, canCharge, either }: Turkish): string | null {
  if (!periodEnd) return null;
  if (!autoRenew)
    return `Üyelik otomatik yenilenmez. ${either('Erişiminizin', 'Erişiminin')} sürmesi için ${date(periodEnd)} tarihine kadar yenileyin.`;
  return `Sonraki yenileme tarihi: ${date(periodEnd)}.${canCharge ? ' Yenileme otomatik yapılır; öncesinde iptal edebilirsiniz.' : ''}`;
}

export function nextRenewal(period: PaidPeriod, writer: Turkish): string | null {
  const { periodEnd, commitmentEnd, noticeDays, endsOn } = period;
  if (periodEnd && endsOn) {
    const next =
      periodEnd < endsOn
        ? `Sonraki ödeme tarihi: ${writer.date(periodEnd)}.`
        : writer.either('Bu son döneminizdir.', 'Bu, son dönemidir.');
    return `${next} Üyelik ${writer.date(endsOn)} tarihinde sona erecek.`;
  }

  if (!periodEnd || (!commitmentEnd && !noticeDays)) return renewalDate(period, writer);
  const commitment = commitmentEnd
    ? ` ${writer.either('Taahhüdünüz', 'Taahhüdü')} ${writer.date(commitmentEnd)} tarihine kadar sürüyor.`
    : '';
  return `Sonraki ödeme tarihi: ${writer.date(periodEnd)}.${commitment}${noticeDays ? ` Ayrılmak için ${noticeDays} gün önceden bildirmeniz gerekir.` : ''}`;
}

export const duringFreeze = ({ either }: Turkish, keepsBillingDay = false): string =>
  keepsBillingDay
    ? `Bu sürede ${either('erişiminiz', 'erişimi')} kapalıdır. Ödeme günü değişmez ve yenilemeler sürer; dondurulan günlerin bedeli, üyelik yeniden başladığında ${either('bakiyenize', 'bakiyesine')} eklenir.`
    : `Bu sürede ${either('erişiminiz', 'erişimi')} kapalıdır ve bu üyelik için ücret alınmaz. Dondurulan günler ${either('döneminize', 'dönemine')} eklenir.`;
