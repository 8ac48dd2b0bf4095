import type { ChangeLetters } from '../wording.ts';
import type { Turkish } from './person.ts';
import { duringFreeze, receipt } from './phrases.ts';

export const changes: ChangeLetters<Turkish> = {
  PLAN_CHANGED: ({ planName, fromPlanName, effectiveDate, periodEnd, amount, ...paid }, writer) => ({
    subject: `${writer.either('Planınız', `${writer.whose}planı`)} ${planName} olarak değişti`,
    paragraphs: [
      `${writer.date(effectiveDate)} tarihinde ${fromPlanName} planından ${planName} planına ${writer.either('geçtiniz', 'geçildi')}.`,
      amount && receipt({ ...paid, amount }, writer),
      periodEnd && `Mevcut ${writer.either('döneminiz', 'dönemi')} ${writer.date(periodEnd)} tarihine kadar sürüyor.`,
    ],
  }),
  PLAN_CHANGE_SCHEDULED: ({ planName, toPlanName, effectiveDate }, { date, either, whose }) => ({
    subject: `${either('Planınız', `${whose}planı`)} ${toPlanName} olarak değişecek`,
    paragraphs: [
      `${date(effectiveDate)} tarihinde ${planName} planından ${toPlanName} planına ${either('geçeceksiniz', 'geçilecek')}.`,
      'O güne kadar mevcut plan devam eder ve değişiklikten vazgeçebilirsiniz. Bugün ödeme yapmanız gerekmiyor.',
    ],
  }),
  PLAN_CHANGE_WITHDRAWN: ({ planName, toPlanName }, { either }) => ({
    subject: `${toPlanName} planına geçiş yapılamıyor`,
    paragraphs: [
      `${toPlanName} planı artık sunulmadığı için plan değişikliği geri alındı.`,
      `${planName} planında ${either('kalıyorsunuz', 'kalıyor')}. Dilerseniz başka bir plan seçebilirsiniz.`,
    ],
  }),
  SUBSCRIPTION_FROZEN: ({ planName, from, resumeOn, keepsBillingDay }, writer) => ({
    subject: `${writer.membership(planName)} donduruldu`,
    paragraphs: [
      `${writer.membership(planName)} ${writer.date(from)} tarihinden itibaren donduruldu; ${writer.date(resumeOn)} tarihinde yeniden başlayacak.`,
      duringFreeze(writer, keepsBillingDay),
    ],
  }),
  SUBSCRIPTION_RESUMED: ({ planName, on, daysFrozen, periodEnd, credit }, { date, money, either, membership }) => ({
    subject: `${membership(planName)} yeniden başladı`,
    paragraphs: [
      `${membership(planName)} ${date(on)} tarihinde yeniden başladı.`,
      credit
        ? `Dondurulan günler için ${either('bakiyenize', 'bakiyesine')} ${money(credit)} eklendi.`
        : daysFrozen > 0 && `Dondurulan ${daysFrozen} gün ${either('döneminize', 'dönemine')} eklendi.`,
      `Mevcut ${either('döneminiz', 'dönemi')} ${date(periodEnd)} tarihine kadar sürüyor.`,
    ],
  }),
};
