import { useDialogWording } from '../member/manage/dialog-wording.ts';
import { defineWording, reword } from '../wording/language.ts';
import { useLinkWording } from './wording.ts';

/** A link about a dependant is mostly opened by their payer, so its page names the member. */
export const useFamilyVoice = defineWording({
  en: (name: string) => [
    reword(useLinkWording, {
      titles: {
        PAY: `Pay for ${name}’s membership`,
        CARD: 'Save your payment details',
        CANCEL: `Cancel ${name}’s membership`,
      },
      wouldEndOn: (date) => `If you cancel, ${name}’s membership ends on ${date}.`,
      keepsAccess: 'They keep their access until then.',
      endsOn: (date) => `${name}’s membership ends on ${date}.`,
      toMembership: `Go to ${name}’s membership`,
    }),
    reword(useDialogWording, {
      atOnceHint: `${name}’s access ends at once. This cannot be undone.`,
      invoiceDropped: `${name}’s access ends at once, and the unpaid invoice is dropped.`,
    }),
  ],
  tr: (name) => [
    reword(useLinkWording, {
      titles: {
        PAY: `${name} için üyelik ödemesi`,
        CARD: 'Ödeme yöntemi kaydedin',
        CANCEL: `${name} için üyelik iptali`,
      },
      wouldEndOn: (date) => `İptal ederseniz ${name} için üyelik ${date} tarihinde biter.`,
      keepsAccess: 'O güne kadar erişimi sürer.',
      endsOn: (date) => `${name} için üyelik ${date} tarihinde bitiyor.`,
      toMembership: `${name} için üyeliğe git`,
    }),
    reword(useDialogWording, {
      atOnceHint: `${name} erişimini hemen kaybeder. Bu işlem geri alınamaz.`,
      invoiceDropped: `${name} erişimini hemen kaybeder, ödenmemiş fatura silinir.`,
    }),
  ],
});
