import type { ContractLetters } from '../wording.ts';
import type { Turkish } from './person.ts';
import { duringFreeze } from './phrases.ts';

export const contracts: ContractLetters<Turkish> = {
  APPLICATION_SUBMITTED: ({ planName, amount }, { club, money, either, whose }) => ({
    subject: `${planName} başvurunuzu aldık`,
    paragraphs: [
      `${club} ekibi başvurunuzu inceleyecek; sonucu size e-postayla bildireceğiz. Henüz ücret alınmadı.`,
      amount === null
        ? `Onaylanırsa ${whose}ücretsiz deneme ${either('süreniz', 'süresi')} o gün başlar.`
        : `Onaylanırsa ${either('üyeliğiniz', `${whose}üyeliği`)} o gün başlar.`,
      amount?.minor ? `İlk ödeme en fazla ${money(amount)} olacak.` : null,
    ],
  }),

  APPLICATION_APPROVED: ({ planName }, { club, membership }) => ({
    subject: `${planName} başvurunuz onaylandı`,
    paragraphs: [`${club} başvurunuzu onayladı; ${membership(planName)} başladı.`],
  }),

  APPLICATION_REJECTED: ({ planName, reason }, { club }) => ({
    subject: `${planName} başvurunuz onaylanmadı`,
    paragraphs: [`${club} başvurunuzu onaylamadı. Sizden ücret alınmadı.`, reason && `Açıklama: ${reason}`],
  }),

  FREEZE_REQUESTED: ({ planName, startsOn, resumeOn }, { club, date, either, whose }) => ({
    subject: 'Dondurma talebinizi aldık',
    paragraphs: [
      `${whose}${planName} ${either('üyeliğinizi', 'üyeliğini')} ${date(startsOn)} tarihinde dondurup ${date(resumeOn)} tarihinde yeniden başlatmak istediniz. ${club} ekibi e-postayla yanıt verecek.`,
      'O zamana kadar üyelik olduğu gibi devam eder.',
    ],
  }),

  FREEZE_REFUSED: ({ planName, reason }, { club }) => ({
    subject: 'Dondurma talebiniz onaylanmadı',
    paragraphs: [
      `${club}, ${planName} için dondurma talebinizi onaylamadı. Üyelikte bir değişiklik olmadı.`,
      reason && `Açıklama: ${reason}`,
    ],
  }),

  FREEZE_PLANNED: ({ planName, startsOn, resumeOn, keepsBillingDay }, writer) => ({
    subject: `${writer.membership(planName)} ${writer.date(startsOn)} tarihinde dondurulacak`,
    paragraphs: [
      `${writer.membership(planName)} ${writer.date(startsOn)} tarihinde dondurulacak ve ${writer.date(resumeOn)} tarihinde yeniden başlayacak.`,
      duringFreeze(writer, keepsBillingDay),
    ],
  }),

  FREEZE_WITHDRAWN: ({ planName, startsOn }, { date, membership }) => ({
    subject: `${membership(planName)} dondurulmayacak`,
    paragraphs: [`${date(startsOn)} tarihinde başlayacak olan dondurma geri alındı.`],
  }),

  RENEWAL_OWED: ({ planName, amount, periodStart, endsOn }, { date, money, either, membership }) => ({
    subject: `${planName} için ${money(amount)} tutarında ödemeniz var`,
    paragraphs: [
      `${membership(planName)} ${date(endsOn)} tarihine kadar sürüyor. ${date(periodStart)} tarihinde başlayan dönem için ${money(amount)} ödemeniz gerekiyor.`,
      `Bu tutar otomatik olarak tahsil edilmedi. Lütfen çevrimiçi veya resepsiyonda ödeyin. Ödeme yapılana kadar ${either('erişiminiz', 'erişimi')} sınırlı veya kapalıdır.`,
    ],
  }),
};
