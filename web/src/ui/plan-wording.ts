import { defineWording, plural } from '../wording/language.ts';

export const usePlanWording = defineWording({
  en: {
    free: 'Free',
    once: 'paid once',
    lifetime: 'for life',
    perMonths: (count: number) => ({ 1: 'a month', 12: 'a year' })[count] ?? `every ${count} months`,
    perDays: (count: number) => ({ 1: 'a day', 7: 'a week' })[count] ?? `every ${count} days`,
    was: 'Usual price',
    plusTax: (percent: string) => `plus ${percent} tax`,
    trial: (days: number) => `${days}-day free trial`,
    discount: {
      ALWAYS: (percent: string) => `A further ${percent} off at checkout`,
      FIRST_PERIOD: (percent: string) => `${percent} off the first period`,
      AUTO_RENEW: (percent: string) => `${percent} off with automatic renewal`,
    },
    classes: (count: number) => `${count} ${count === 1 ? 'class' : 'classes'}`,
    classesEachPeriod: (count: number) => `${count} ${count === 1 ? 'class' : 'classes'} each period`,
    validFor: (duration: string) => `Valid for ${duration}`,
    freeze: (days: number) => `Freeze for up to ${plural(days, 'day')} a year`,
    current: 'Your plan',
  },
  tr: {
    free: 'Ücretsiz',
    once: 'tek ödeme',
    lifetime: 'ömür boyu',
    perMonths: (count) => ({ 1: 'aylık', 12: 'yıllık' })[count] ?? `${count} ayda bir`,
    perDays: (count) => ({ 1: 'günlük', 7: 'haftalık' })[count] ?? `${count} günde bir`,
    was: 'Normal fiyat',
    plusTax: (percent) => `${percent} vergi eklenir`,
    trial: (days) => `${days} gün ücretsiz deneme`,
    discount: {
      ALWAYS: (percent) => `Ödemede ek ${percent} indirim`,
      FIRST_PERIOD: (percent) => `İlk dönemde ${percent} indirim`,
      AUTO_RENEW: (percent) => `Otomatik yenilemede ${percent} indirim`,
    },
    classes: (count) => `${count} ders`,
    classesEachPeriod: (count) => `Her dönem ${count} ders`,
    validFor: (duration) => `${duration} geçerli`,
    freeze: (days) => `Yılda ${days} güne kadar dondurma`,
    current: 'Planınız',
  },
});
