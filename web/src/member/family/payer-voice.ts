import { usePrivacyWording } from '../../privacy/wording.ts';
import { usePlanWording } from '../../ui/plan-wording.ts';
import { defineWording, reword } from '../../wording/language.ts';
import { useBannerWording } from '../manage/banner-wording.ts';
import { useContractWording } from '../manage/contract-wording.ts';
import { useDetailsWording } from '../manage/details-wording.ts';
import { useDialogWording } from '../manage/dialog-wording.ts';
import { useManageWording } from '../manage/wording.ts';
import { usePlansWording } from '../plans/wording.ts';

/** What reads differently on a page that a payer has open for a dependant. */
export const usePayerVoice = defineWording({
  en: (name: string) => [
    reword(useManageWording, {
      title: `${name}’s membership`,
      noMembership: `${name} has no membership yet`,
      saved: 'The membership is updated.',
      card: 'Your card, for the whole family',
      inCredit: 'Credit for their next invoice',
      carried: 'Added to their next invoice',
      paysNotice: 'Your card still pays until their last day.',
      seat: `${name} has a seat on someone else’s membership.`,
    }),
    reword(useBannerWording, {
      debt: `${name} has no access until you pay`,
      debtAdvice: 'The new period starts on the day that you pay.',
      cancelled: `${name}’s membership is cancelled`,
      cancelledAdvice: 'They are welcome back at any time.',
      endsOn: (date) => `${name}’s membership ends on ${date}`,
      leaving: 'They keep their access until then, and you will not be charged again.',
      keep: 'Keep the membership',
      kept: 'The membership carries on.',
      frozen: `${name}’s membership is frozen`,
      endedOn: (date) => `${name}’s membership ended on ${date}`,
      grace: (date) => `They have limited access until ${date}, and cannot book. Renew to get everything back.`,
      changesTo: (plan, date) => `${name}’s plan changes to ${plan} on ${date}`,
      withdraw: 'Keep the current plan',
      withdrawn: 'The plan stays as it is.',
    }),
    reword(useContractWording, {
      held: (date) => `${name}’s contract runs until ${date}.`,
      earlyHint: `${name}’s access ends at once, and nothing that you have paid goes back.`,
      earlyMeans: 'Once this is paid the membership ends, and no further period is billed.',
      appliedAdvice: `It answers by mail. Nothing is charged, and ${name} has no access, until it approves.`,
      noAccess: (from, until) => `${name} has no access from ${from}, and is back on ${until}.`,
      frozenFrom: (date) => `${name}’s membership will be frozen from ${date}`,
      withdrawn: 'The membership will not be frozen.',
    }),
    reword(useDialogWording, {
      renew: `Renew ${name}’s membership`,
      nothingToPayAdvice: `${name} has no unpaid invoice.`,
      nowOn: (plan) => `${name} is on ${plan}.`,
      cancel: (plan) => `Cancel ${plan} for ${name}`,
      atPeriodEndHint: `${name} keeps their access, and you can change your mind until then.`,
      atOnceHint: `${name}’s access ends at once. This cannot be undone.`,
      invoiceDropped: `${name}’s access ends at once, and the unpaid invoice is dropped.`,
    }),
    reword(useDetailsWording, {
      yourDetails: `${name}’s details`,
      saved: 'The details are saved.',
      emailAdvice: 'To add or change their email, ask the club.',
    }),
    reword(usePlansWording, {
      title: `Plans for ${name}`,
      order: `Your order for ${name}`,
      application: `Your application for ${name}`,
      alreadyMember: `${name} already has a membership`,
      alreadyMemberAdvice: (plan) => `They are on ${plan}.`,
      approvalCosts: (amount) => `The membership starts on that day, and the first payment is at most ${amount}.`,
      approvalStarts: 'The membership starts on that day.',
      approvalStartsTrial: 'The free trial starts on that day.',
      askToSwitch: `Ask the club to move ${name} to this plan`,
    }),
    reword(usePlanWording, {
      current: 'Their plan',
    }),
    reword(usePrivacyWording, {
      yourData: `${name}’s data`,
      yourDataText: `Download everything that the club keeps about ${name} here. To have it erased, ask the club.`,
    }),
  ],
  tr: (name) => [
    reword(useManageWording, {
      title: `${name} için üyelik`,
      noMembership: `${name} için henüz üyelik yok`,
      saved: 'Üyelik güncellendi.',
      card: 'Tüm aile için kartınız',
      paysNotice: 'Son güne kadarki ödemeler yine kartınızdan alınır.',
      seat: `${name}, başkasının üyeliğinde bir yere sahip.`,
    }),
    reword(useBannerWording, {
      debt: `Siz ödeyene kadar ${name} giriş yapamaz`,
      debtAdvice: 'Yeni dönem, ödediğiniz gün başlar.',
      cancelled: `${name} için üyelik iptal edildi`,
      cancelledAdvice: 'İstediği zaman yeniden katılabilir.',
      endsOn: (date) => `${name} için üyelik ${date} tarihinde bitiyor`,
      leaving: 'O güne kadar erişimi sürer, sizden yeniden ücret alınmaz.',
      keep: 'Üyeliği sürdür',
      kept: 'Üyelik sürüyor.',
      frozen: `${name} için üyelik donduruldu`,
      endedOn: (date) => `${name} için üyelik ${date} tarihinde bitti`,
      grace: (date) => `${date} tarihine kadar erişimi kısıtlı ve rezervasyon yapamaz. Yenilerseniz hepsi geri gelir.`,
      changesTo: (plan, date) => `${name}, ${date} tarihinde ${plan} planına geçiyor`,
      withdraw: 'Şimdiki planda kalsın',
      withdrawn: 'Plan olduğu gibi kalıyor.',
    }),
    reword(useContractWording, {
      held: (date) => `${name} için sözleşme ${date} tarihine kadar sürüyor.`,
      earlyHint: `${name} erişimini hemen kaybeder, ödediğiniz tutar iade edilmez.`,
      earlyMeans: 'Bu ödendiğinde üyelik biter, başka dönem faturalanmaz.',
      appliedAdvice: `Kulüp e-postayla yanıt verir. Onaylanana kadar ücret alınmaz ve ${name} giriş yapamaz.`,
      noAccess: (from, until) => `${name}, ${from} tarihinden itibaren giriş yapamaz ve ${until} tarihinde döner.`,
      frozenFrom: (date) => `${name} için üyelik ${date} tarihinde dondurulacak`,
      withdrawn: 'Üyelik dondurulmayacak.',
    }),
    reword(useDialogWording, {
      renew: `${name} için üyeliği yenile`,
      nothingToPayAdvice: `${name} için ödenmemiş fatura yok.`,
      nowOn: (plan) => `${name} şu anda ${plan} planında.`,
      cancel: (plan) => `${name} için ${plan} iptali`,
      atPeriodEndHint: 'O güne kadar erişimi sürer, siz de vazgeçebilirsiniz.',
      atOnceHint: `${name} erişimini hemen kaybeder. Bu işlem geri alınamaz.`,
      invoiceDropped: `${name} erişimini hemen kaybeder, ödenmemiş fatura silinir.`,
    }),
    reword(useDetailsWording, {
      yourDetails: `${name} için bilgiler`,
      saved: 'Bilgiler kaydedildi.',
      emailAdvice: 'E-postasını eklemek veya değiştirmek için kulübe başvurun.',
    }),
    reword(usePlansWording, {
      title: `${name} için planlar`,
      order: `${name} için siparişiniz`,
      application: `${name} için başvurunuz`,
      alreadyMember: `${name} zaten üye`,
      alreadyMemberAdvice: (plan) => `Planı: ${plan}.`,
      approvalCosts: (amount) => `Üyelik onay günü başlar; ilk ödeme en çok ${amount} olur.`,
      approvalStarts: 'Üyelik onay günü başlar.',
      approvalStartsTrial: 'Ücretsiz deneme onay günü başlar.',
    }),
    reword(usePlanWording, {
      current: 'Şimdiki planı',
    }),
    reword(usePrivacyWording, {
      yourData: `${name} için veriler`,
      yourDataText: `Kulübün ${name} hakkında burada tuttuğu her şeyi indirin. Silinmesi için kulübe başvurun.`,
    }),
  ],
});
