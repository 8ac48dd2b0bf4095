import type { ContractLetters } from '../wording.ts';
import { duringFreeze } from './phrases.ts';

export const contracts: ContractLetters = {
  APPLICATION_SUBMITTED: ({ planName, amount }, { club, money }) => ({
    subject: `${planName} başvurunuzu aldık`,
    paragraphs: [
      `${club} ekibi başvurunuzu inceleyecek; sonucu size e-postayla bildireceğiz. Henüz ücret alınmadı.`,
      amount === null ? 'Onaylanırsa ücretsiz deneme süreniz o gün başlar.' : 'Onaylanırsa üyeliğiniz o gün başlar.',
      amount?.minor ? `İlk ödeme en fazla ${money(amount)} olacak.` : null,
    ],
  }),

  APPLICATION_APPROVED: ({ planName }, { club }) => ({
    subject: `${planName} başvurunuz onaylandı`,
    paragraphs: [`${club} başvurunuzu onayladı; ${planName} üyeliğiniz başladı.`],
  }),

  APPLICATION_REJECTED: ({ planName, reason }, { club }) => ({
    subject: `${planName} başvurunuz onaylanmadı`,
    paragraphs: [`${club} başvurunuzu onaylamadı. Sizden ücret alınmadı.`, reason && `Açıklama: ${reason}`],
  }),

  FREEZE_REQUESTED: ({ planName, startsOn, resumeOn }, { club, date }) => ({
    subject: 'Dondurma talebinizi aldık',
    paragraphs: [
      `${planName} üyeliğinizi ${date(startsOn)} tarihinde dondurup ${date(resumeOn)} tarihinde yeniden başlatmak istediniz. ${club} ekibi e-postayla yanıt verecek.`,
      'O zamana kadar üyeliğiniz olduğu gibi devam eder.',
    ],
  }),

  FREEZE_REFUSED: ({ planName, reason }, { club }) => ({
    subject: 'Dondurma talebiniz onaylanmadı',
    paragraphs: [
      `${club}, ${planName} için dondurma talebinizi onaylamadı. Üyeliğinizde bir değişiklik olmadı.`,
      reason && `Açıklama: ${reason}`,
    ],
  }),

  FREEZE_PLANNED: ({ planName, startsOn, resumeOn, keepsBillingDay }, { date }) => ({
    subject: `${planName} üyeliğiniz ${date(startsOn)} tarihinde dondurulacak`,
    paragraphs: [
      `Üyeliğiniz ${date(startsOn)} tarihinde dondurulacak ve ${date(resumeOn)} tarihinde yeniden başlayacak.`,
      duringFreeze(keepsBillingDay),
    ],
  }),

  FREEZE_WITHDRAWN: ({ planName, startsOn }, { date }) => ({
    subject: `${planName} üyeliğiniz dondurulmayacak`,
    paragraphs: [`${date(startsOn)} tarihinde başlayacak olan dondurma geri alındı.`],
  }),

  RENEWAL_OWED: ({ planName, amount, periodStart, endsOn }, { date, money }) => ({
    subject: `${planName} için ${money(amount)} tutarında ödemeniz var`,
    paragraphs: [
      `${planName} üyeliğiniz ${date(endsOn)} tarihine kadar sürüyor. ${date(periodStart)} tarihinde başlayan dönem için ${money(amount)} ödemeniz gerekiyor.`,
      'Bu tutar karttan tahsil edilmedi. Lütfen çevrimiçi veya resepsiyonda ödeyin. Ödeme yapılana kadar erişiminiz sınırlı veya kapalıdır.',
    ],
  }),
};
