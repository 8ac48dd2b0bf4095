import { defineWording } from '../../wording/language.ts';

export const useEnrolmentWording = defineWording({
  en: {
    addAndRecord: (amount: string) => `Add member and record ${amount}`,
    renews: (date: string) => `It renews by itself on ${date}.`,
    willNotRenew: 'It will not renew by itself, since no card is saved. Their page has a link for adding one.',
    renewsWithCard: 'Renew automatically once they have saved a card',
    skipsTrial: (days: number) =>
      `Enrolling here skips this plan’s ${days}-day free trial. To give it, add them with no plan, then sell it with “Enter a card now”.`,
    duplicates: 'This may be someone who is already a member',
    shares: (what: string) => `the same ${what}`,
    likenesses: { NAME: 'name', EMAIL: 'email', PHONE: 'phone', NUMBER: 'member number' },
  },
  tr: {
    addAndRecord: (amount) => `Üyeyi ekle ve ${amount} kaydet`,
    renews: (date) => `${date} tarihinde kendiliğinden yenilenir.`,
    willNotRenew: 'Kayıtlı kart olmadığı için kendiliğinden yenilenmez. Üyenin sayfasında kart ekleme bağlantısı var.',
    renewsWithCard: 'Kart kaydettiğinde otomatik yenilensin',
    skipsTrial: (days) =>
      `Buradan kayıt, planın ${days} günlük ücretsiz denemesini atlar. Deneme için üyeyi plansız ekleyin, sonra planı “Şimdi kart gir” ile satın.`,
    duplicates: 'Bu kişi zaten üye olabilir',
    shares: (what) => `aynı ${what}`,
    likenesses: { NAME: 'ad', EMAIL: 'e-posta', PHONE: 'telefon', NUMBER: 'üye numarası' },
  },
});
