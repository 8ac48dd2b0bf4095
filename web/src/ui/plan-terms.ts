import { useClub } from '../session/club.ts';
import { useCommonWording } from '../wording/common.ts';
import { useFormats } from '../wording/formats.ts';
import { defineWording, plural } from '../wording/language.ts';
import type { PlanOffer } from './plan-offer.ts';

const useWording = defineWording({
  en: {
    fee: (amount: string) => `Joining fee of ${amount}`,
    plusTax: (amount: string) => `${amount} plus tax`,
    term: (length: string) => `Minimum term of ${length}`,
    notice: (days: number) => `Notice period of ${plural(days, 'day')}`,
    exit: (amount: string) => `Leaving early costs up to ${amount}`,
    onDay: (day: number) => `Periods start on day ${day} of the month`,
    onDate: (date: string) => `The membership year starts on ${date}`,
    PRORATED: 'Until then you pay only for the days left',
    FULL: 'A shorter first period costs the full price',
    rollover: {
      PRORATED: (days: number) => `Join within ${plural(days, 'day')} of it, and you pay for the next period too`,
      FULL: (days: number) => `Join within ${plural(days, 'day')} of it, and the next period is included`,
    },
    approval: 'The club approves each application',
  },
  tr: {
    fee: (amount) => `Kayıt ücreti ${amount}`,
    plusTax: (amount) => `${amount} + vergi`,
    term: (length) => `${length} taahhüt`,
    notice: (days) => `İptal için ${days} gün önceden bildirim`,
    exit: (amount) => `Erken ayrılma ücreti en çok ${amount}`,
    onDay: (day) => `Dönemler ayın ${day}. günü başlar`,
    onDate: (date) => `Üyelik yılı ${date} günü başlar`,
    PRORATED: 'O güne kadar yalnızca kalan günleri ödersiniz',
    FULL: 'Kısa süren ilk dönem de tam fiyatlıdır',
    rollover: {
      PRORATED: (days) => `Son ${days} günde katılırsanız sonraki dönemi de ödersiniz`,
      FULL: (days) => `Son ${days} günde katılırsanız sonraki dönem fiyata dahildir`,
    },
    approval: 'Her başvuruyu kulüp onaylar',
  },
});

/** What a plan asks of its members beyond its price, a line each. */
export function usePlanTerms() {
  const t = useWording();
  const { days, months } = useCommonWording();
  const { money, locale } = useFormats();
  const taxed = Boolean(useClub()?.taxRatePercent);
  return (plan: PlanOffer): string[] => {
    const { joiningFee, commitmentPeriods, noticeDays, earlyExitFee, billingDay, billingMonth, rolloverDays } = plan;
    const { currency, durationValue, firstPeriod = 'PRORATED' } = plan;
    const fee = (amount: number) =>
      taxed && amount > 0 && !plan.taxInclusion ? t.plusTax(money(amount, currency)) : money(amount, currency);
    const dayOfYear = (month: number, day: number) =>
      new Date(2001, month - 1, day).toLocaleDateString(locale, { month: 'long', day: 'numeric' });
    return [
      joiningFee && t.fee(fee(joiningFee)),
      commitmentPeriods &&
        durationValue &&
        t.term((plan.durationType === 'DAYS' ? days : months)(commitmentPeriods * durationValue)),
      noticeDays && t.notice(noticeDays),
      typeof earlyExitFee === 'number' && t.exit(fee(earlyExitFee)),
      billingDay && (billingMonth ? t.onDate(dayOfYear(billingMonth, billingDay)) : t.onDay(billingDay)),
      billingDay && t[firstPeriod],
      rolloverDays && t.rollover[firstPeriod](rolloverDays),
      plan.requiresApproval && t.approval,
    ].filter((line) => typeof line === 'string');
  };
}
