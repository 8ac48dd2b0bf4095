import type { FamilyLetters } from '../wording.ts';

export const family: FamilyLetters = {
  subjectFor: (dependant, subject) => `${subject} (${dependant} için)`,
  isAbout: (dependant) => `Bu ileti ${dependant} ile ilgilidir.`,
  manageTheirs: 'Üyeliğini görüntüleyin',
  nowPaying: ({ charge, owed }, { member, club, date, money }) => ({
    subject: `${member} için ödemeleri artık siz yapıyorsunuz`,
    paragraphs: [
      `${member}, ${club} kayıtlarında artık ailenizde. Ödemeleri sizden alınır, faturaları size gelir.`,
      ...owed.map(
        (amount) =>
          `Gecikmiş tutar: ${money(amount)}. Üyeliği otomatik yenileniyorsa bu tutar şimdi sizden tahsil edilmeye çalışılır.`,
      ),
      charge && charge.amount.minor > 0 && `Sonraki ödemesi ${date(charge.on)} tarihinde ${money(charge.amount)}.`,
      'Bunu beklemiyorsanız bu iletiyi yanıtlayın.',
    ],
  }),
  noLongerPaying: (_, { member, club }) => ({
    subject: `${member} için artık ödeme yapmıyorsunuz`,
    paragraphs: [`${member}, ${club} kayıtlarında ailenizden ayrıldı. Sizden onun için yeni ödeme alınmaz.`],
  }),
  paidFor: (_, { club, payer, signsInAs }) => ({
    subject: `${club} ödemelerinizi artık ${payer} yapıyor`,
    paragraphs: [
      `${club} kayıtlarında artık ${payer} adlı kişinin ailesindesiniz. Bu kişi sizin için satın alır ve yeniler; bilgilerinizi, üyeliğinizi ve girişlerinizi görebilir, ödeme iletilerini alır.`,
      signsInAs &&
        `Üyeliğinize bakmak, yer ayırtmak ve iptal etmek için ${signsInAs} adresiyle giriş yapın. Hesabınız yoksa bu adresle bir hesap oluşturun.`,
      'Bunu beklemiyorsanız veya bu kişiyi tanımıyorsanız bu iletiyi yanıtlayın; kulüp gerekeni yapar.',
    ],
  }),
  onYourOwn: ({ renews, charge, owed }, { club, date, money }) => ({
    subject: 'Ödemelerinizi artık kendiniz yapıyorsunuz',
    paragraphs: [
      `${club} kayıtlarında artık bir aileye bağlı değilsiniz. Ödenmiş süreniz sizde kalır.`,
      ...owed.map((amount) => `Gecikmiş tutar: ${money(amount)}.`),
      charge?.last4 &&
        `Sonu ${charge.last4} olan ${charge.bank ? 'banka hesabınızdan' : 'kartınızdan'} ${date(charge.on)} tarihinde ${money(charge.amount)} çekilecek.`,
      renews && !charge && 'Üyeliğinizin yenilenmesi için kendi ödeme yönteminizi kaydedin.',
    ],
  }),
};
