import { useDebitWording } from '../../wording/debits.ts';
import { defineWording, reword } from '../../wording/language.ts';
import { useBannerWording } from '../manage/banner-wording.ts';
import { useContractWording } from '../manage/contract-wording.ts';
import { useDialogWording } from '../manage/dialog-wording.ts';
import { useManageWording } from '../manage/wording.ts';
import { usePlansWording } from '../plans/wording.ts';

/** What reads differently to a dependant who signs in, and cannot spend. */
export const useDependantVoice = defineWording({
  en: [
    reword(useManageWording, {
      noCard:
        'Someone else pays for you. Ask them to buy, renew, freeze or change a plan. To pay for yourself, ask the club.',
      autoRenewOn: 'Your payer is charged for each period. Once this is off, only they can switch it on.',
      autoRenewNeedsCard: 'It renews only if your payer saves their payment details.',
    }),
    reword(useBannerWording, {
      debt: 'Your access is stopped until your payer pays',
      debtAdvice: 'Your new period starts on the day that they do.',
      owed: (amount) => `${amount} is unpaid. Ask your payer to pay it.`,
      leaving: 'You keep your access until then. To stay on, ask your payer.',
      grace: (date) => `You have limited access until ${date}, and cannot book. Ask your payer to renew.`,
      lapsed: 'Ask your payer to renew.',
      renewByHand: 'It will not renew by itself. Ask your payer to renew.',
    }),
    reword(useContractWording, {
      willPay: (amount) => `Your payer still pays ${amount} until then.`,
      payFirst: 'To leave before that, ask your payer.',
      switchOffMeans: 'This gives notice. Your payer still pays for the periods up to your last day.',
    }),
    reword(useDialogWording, {
      atPeriodEndHint: 'You keep your access until then. Only your payer can undo this.',
      withRefundHint: 'The club decides how much goes back to your payer. Nothing changes until it answers.',
    }),
    reword(useDebitWording, {
      FAILED: 'Your payer’s direct debit did not go through',
      RETURNED: 'Your payer’s bank has returned a direct debit',
    }),
    reword(usePlansWording, {
      lead: 'Someone else pays for you, so ask them to buy or change a plan.',
    }),
  ],
  tr: [
    reword(useManageWording, {
      noCard:
        'Ödemelerinizi başkası yapıyor. Satın alma, yenileme, dondurma ve plan değişikliği için ona başvurun. Kendiniz ödemek için kulübe başvurun.',
      autoRenewOn: 'Her dönemin ücreti ödeyen kişiden alınır. Kapatırsanız yalnızca o açabilir.',
      autoRenewNeedsCard: 'Yalnızca ödeyen kişi bir ödeme yöntemi kaydederse yenilenir.',
    }),
    reword(useBannerWording, {
      debt: 'Ödeme yapılana kadar erişiminiz durduruldu',
      debtAdvice: 'Yeni döneminiz ödemenin yapıldığı gün başlar.',
      owed: (amount) => `${amount} ödenmedi. Ödemenizi yapan kişiye haber verin.`,
      leaving: 'O güne kadar erişiminiz sürer. Devam etmek için ödemenizi yapan kişiye başvurun.',
      grace: (date) =>
        `${date} tarihine kadar erişiminiz kısıtlı ve rezervasyon yapamazsınız. Ödemenizi yapan kişiden yenilemesini isteyin.`,
      lapsed: 'Ödemenizi yapan kişiden yenilemesini isteyin.',
      renewByHand: 'Kendiliğinden yenilenmeyecek. Ödemenizi yapan kişiden yenilemesini isteyin.',
    }),
    reword(useContractWording, {
      willPay: (amount) => `Ödemenizi yapan kişi o güne kadar ${amount} daha öder.`,
      payFirst: 'Daha erken ayrılmak için ödemenizi yapan kişiye başvurun.',
      switchOffMeans: 'Bu, ayrılma bildirimi sayılır. Son gününüze kadarki dönemler yine ödenir.',
    }),
    reword(useDialogWording, {
      atPeriodEndHint: 'O güne kadar erişiminiz sürer. Bunu yalnızca ödemenizi yapan kişi geri alabilir.',
      withRefundHint: 'Ödeyen kişiye ne kadar iade edileceğine kulüp karar verir. Yanıt gelene kadar bir şey değişmez.',
    }),
    reword(useDebitWording, {
      FAILED: 'Ödeyen kişinin otomatik ödemesi gerçekleşmedi',
      RETURNED: 'Ödeyen kişinin bankası bir otomatik ödemeyi geri aldı',
    }),
    reword(usePlansWording, {
      lead: 'Ödemelerinizi başkası yapıyor. Plan almak veya değiştirmek için ona başvurun.',
    }),
  ],
});
