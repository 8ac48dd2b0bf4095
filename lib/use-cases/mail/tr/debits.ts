import type { DeclineAdvice, GivenBack } from '../../../model/account-events.ts';
import { NO_FUNDS } from '../../../model/debit.ts';
import type { DebitLetters } from '../wording.ts';
import type { Turkish } from './person.ts';
import { bankAccount } from './phrases.ts';

export const afterDebit = (advice: DeclineAdvice): string =>
  advice === 'TRY_LATER'
    ? 'Dilerseniz şimdi ödeyebilir veya başka bir ödeme yöntemi ekleyebilirsiniz; yenisini hemen deneriz.'
    : 'Bu hesaptan artık ödeme alamıyoruz. Lütfen yeni bir banka hesabı veya kartla ödeyin.';

export const daysGivenBack = ({ days, periodEnd, credit }: GivenBack, { date, money, either }: Turkish): string =>
  `${either('Erişiminizin', 'Erişiminin')} kapalı olduğu ${days} gün için ödeme yapmazsınız: ${
    credit
      ? `${money(credit)} sonraki ${either('faturanızdan', 'faturasından')} düşülür`
      : `${either('süreniz', 'süresi')} ${date(periodEnd)} tarihine uzatıldı`
  }.`;

export const debits: DebitLetters<Turkish> = {
  DEBIT_REVERSED: (
    { planName, amount, last4, code, returned, advice, retryOn, payBy, limitsPlanName },
    { date, money, either },
  ) => ({
    subject: `${planName} ödemeniz ${returned ? 'geri çevrildi' : 'başarısız oldu'}`,
    paragraphs: [
      last4 === null
        ? `${planName} için ödeyen kişi değişmeden önce başlatılan ${money(amount)} tutarındaki ödeme ${returned ? 'banka tarafından geri alındı' : 'tahsil edilemedi'}.`
        : returned
          ? `${planName} için ${bankAccount(last4)}dan alınan ${money(amount)} tutarındaki ödemeyi bankanız geri aldı.`
          : `${planName} için ${bankAccount(last4)}dan ${money(amount)} tahsil edilemedi.`,
      `${last4 !== null && code === NO_FUNDS ? 'Hesapta yeterli bakiye yoktu. ' : ''}Faturanın yeniden ödenmesi gerekiyor.`,
      retryOn && `${date(retryOn)} tarihinde yeniden deneyeceğiz.`,
      last4 === null || (advice === 'TRY_LATER' && !retryOn)
        ? 'Lütfen internetten veya kulüpte ödeyin.'
        : afterDebit(advice),
      payBy &&
        `Fatura ödenene kadar ${limitsPlanName ?? planName} ile rezervasyon ${either('yapamazsınız', 'yapamaz')}. Lütfen ${date(payBy)} tarihine kadar ödeyin.`,
    ],
  }),
  MANDATE_ENDED: ({ last4, idle }, { club, paysForOthers }) => ({
    subject: 'Otomatik ödemeniz durdu',
    paragraphs: [
      `${club} artık ${bankAccount(last4)}dan ödeme alamıyor.`,
      !idle &&
        `${paysForOthers ? 'Bu, ailenizdeki üyelikleri iptal etmez. Üyeliklerin' : 'Bu, üyeliğinizi iptal etmez. Üyeliğinizin'} yenilenebilmesi için lütfen yeni bir banka hesabı veya kart ekleyin.`,
    ],
  }),
};
