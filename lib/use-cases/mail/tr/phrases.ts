import type { ComingCharge, PaidPeriod } from '../../../model/account-events.ts';
import type { Writer } from '../wording.ts';

// A Turkish suffix follows the sound of the word before it, so none is ever attached to a name, date or amount.

export const card = (last4: string | null): string => (last4 ? `${last4} ile biten kartınız` : 'kartınız');

export const validity = ({ periodStart, periodEnd }: PaidPeriod, { date }: Writer): string =>
  periodEnd
    ? `${date(periodStart)} – ${date(periodEnd)} tarihleri arasında geçerlidir.`
    : `${date(periodStart)} tarihinden itibaren süresiz geçerlidir.`;

export const receipt = ({ amount }: Pick<PaidPeriod, 'amount'>, { money }: Writer): string =>
  amount.minor > 0
    ? `${money(amount)} tutarındaki ödemenizi aldık. Teşekkür ederiz.`
    : 'Ödemeniz gereken bir tutar yok.';

export const comingCharge = ({ on, amount, last4 }: ComingCharge, { date, money }: Writer): string =>
  amount.minor > 0
    ? `${date(on)} tarihinde ${card(last4)}dan ${money(amount)} tahsil edilecek.`
    : `${date(on)} tarihinde ödemeniz gereken bir tutar yok.`;

export function nextRenewal({ periodEnd, autoRenew }: PaidPeriod, { date, canCharge }: Writer): string | null {
  if (!periodEnd) return null;
  if (!autoRenew)
    return `Üyeliğiniz otomatik yenilenmez. Erişiminizin sürmesi için ${date(periodEnd)} tarihine kadar yenileyin.`;
  return `Sonraki yenileme tarihi: ${date(periodEnd)}.${canCharge ? ' Yenileme otomatik yapılır; öncesinde iptal edebilirsiniz.' : ''}`;
}
