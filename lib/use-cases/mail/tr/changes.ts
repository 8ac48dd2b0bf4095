import type { ChangeLetters } from '../wording.ts';
import { duringFreeze, receipt } from './phrases.ts';

export const changes: ChangeLetters = {
  PLAN_CHANGED: ({ planName, fromPlanName, effectiveDate, periodEnd, amount, ...paid }, writer) => ({
    subject: `Planınız ${planName} olarak değişti`,
    paragraphs: [
      `${writer.date(effectiveDate)} tarihinde ${fromPlanName} planından ${planName} planına geçtiniz.`,
      amount && receipt({ ...paid, amount }, writer),
      periodEnd && `Mevcut döneminiz ${writer.date(periodEnd)} tarihine kadar sürüyor.`,
    ],
  }),
  PLAN_CHANGE_SCHEDULED: ({ planName, toPlanName, effectiveDate }, { date }) => ({
    subject: `Planınız ${toPlanName} olarak değişecek`,
    paragraphs: [
      `${date(effectiveDate)} tarihinde ${planName} planından ${toPlanName} planına geçeceksiniz.`,
      'O güne kadar mevcut planınız devam eder ve değişiklikten vazgeçebilirsiniz. Bugün ödeme yapmanız gerekmiyor.',
    ],
  }),
  PLAN_CHANGE_WITHDRAWN: ({ planName, toPlanName }) => ({
    subject: `${toPlanName} planına geçişiniz yapılamıyor`,
    paragraphs: [
      `${toPlanName} planı artık sunulmadığı için plan değişikliğiniz geri alındı.`,
      `${planName} planında kalıyorsunuz. Dilerseniz başka bir plan seçebilirsiniz.`,
    ],
  }),
  SUBSCRIPTION_FROZEN: ({ planName, from, resumeOn, keepsBillingDay }, { date }) => ({
    subject: `${planName} üyeliğiniz donduruldu`,
    paragraphs: [
      `${planName} üyeliğiniz ${date(from)} tarihinden itibaren donduruldu; ${date(resumeOn)} tarihinde yeniden başlayacak.`,
      duringFreeze(keepsBillingDay),
    ],
  }),
  SUBSCRIPTION_RESUMED: ({ planName, on, daysFrozen, periodEnd, credit }, { date, money }) => ({
    subject: `${planName} üyeliğiniz yeniden başladı`,
    paragraphs: [
      `${planName} üyeliğiniz ${date(on)} tarihinde yeniden başladı.`,
      credit
        ? `Dondurulan günler için bakiyenize ${money(credit)} eklendi.`
        : daysFrozen > 0 && `Dondurulan ${daysFrozen} gün döneminize eklendi.`,
      `Mevcut döneminiz ${date(periodEnd)} tarihine kadar sürüyor.`,
    ],
  }),
};
