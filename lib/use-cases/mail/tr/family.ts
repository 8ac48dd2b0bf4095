import type { FamilyLetters } from '../wording.ts';

export const family: FamilyLetters = {
  forPayer: (dependant, { subject, paragraphs }) => ({
    subject: `${subject} (${dependant} için)`,
    paragraphs: [
      `Bu ileti, ödemelerini yaptığınız ${dependant} ile ilgilidir. Aşağıda sözü edilen üyelik ve erişim sizin değil, onundur.`,
      ...paragraphs,
    ],
  }),
  nowPaying: ({ charge, owed }, { member, club, date, money }) => ({
    subject: `${member} için ödemeleri artık siz yapıyorsunuz`,
    paragraphs: [
      `${member}, ${club} kayıtlarında artık ailenizde. Ödemeleri kartınızdan alınır, faturaları size gelir.`,
      ...owed.map(
        (amount) =>
          `Gecikmiş tutar: ${money(amount)}. Üyeliği otomatik yenileniyorsa bu tutar şimdi kartınızdan denenir.`,
      ),
      charge && charge.amount.minor > 0 && `Sonraki ödemesi ${date(charge.on)} tarihinde ${money(charge.amount)}.`,
      'Bunu beklemiyorsanız bu iletiyi yanıtlayın.',
    ],
  }),
  noLongerPaying: (_, { member, club }) => ({
    subject: `${member} için artık ödeme yapmıyorsunuz`,
    paragraphs: [`${member}, ${club} kayıtlarında ailenizden ayrıldı. Kartınızdan onun için yeni ödeme alınmaz.`],
  }),
  paidFor: (_, { club }) => ({
    subject: 'Ödemelerinizi artık başkası yapıyor',
    paragraphs: [
      `${club} kayıtlarında artık bir aileye bağlısınız. Ödeyen kişi sizin için satın alır ve yeniler, üyeliğinizi ve girişlerinizi görebilir, ödeme iletilerini alır.`,
      'Giriş yapıp bakabilir, yer ayırtabilir ve iptal edebilirsiniz. Bunu beklemiyorsanız bu iletiyi yanıtlayın.',
    ],
  }),
  onYourOwn: ({ renews, charge, owed }, { club, date, money }) => ({
    subject: 'Ödemelerinizi artık kendiniz yapıyorsunuz',
    paragraphs: [
      `${club} kayıtlarında artık bir aileye bağlı değilsiniz. Ödenmiş süreniz sizde kalır.`,
      ...owed.map((amount) => `Gecikmiş tutar: ${money(amount)}.`),
      charge?.last4 &&
        `Sonu ${charge.last4} olan ${charge.bank ? 'banka hesabınızdan' : 'kartınızdan'} ${date(charge.on)} tarihinde ${money(charge.amount)} çekilecek.`,
      renews && !charge && 'Üyeliğinizin yenilenmesi için kendi kartınızı kaydedin.',
    ],
  }),
};
