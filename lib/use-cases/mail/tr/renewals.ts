import type { RenewalLetters } from '../wording.ts';
import { comingCharge, nextRenewal, receipt, validity } from './phrases.ts';

function expiry(daysLeft: number): string {
  if (daysLeft < 0) return 'sona erdi';
  if (daysLeft === 0) return 'bugün sona eriyor';
  return `${daysLeft} gün sonra sona eriyor`;
}

function urgency(daysLeft: number): string | null {
  if (daysLeft <= 1) return 'Acil: lütfen üyeliğinizi bugün yenileyin.';
  if (daysLeft <= 7) return 'Süre azalıyor: lütfen üyeliğinizi bu hafta yenileyin.';
  return daysLeft <= 14 ? 'Yenileme zamanı geldi.' : null;
}

const HELD =
  'Taahhüdünüz veya bildirim süreniz gereği, şimdi iptal etseniz de bu dönemin ücreti ödenir. Ne zaman ayrılabileceğinizi üyelik sayfanızda görebilirsiniz.';

export const renewals: RenewalLetters = {
  SUBSCRIPTION_RENEWED: (data, writer) => ({
    subject: data.afterLapse
      ? `Tekrar hoş geldiniz: ${data.planName} üyeliğiniz yeniden aktif`
      : `${data.planName} üyeliğiniz yenilendi`,
    paragraphs: [
      data.afterLapse && 'Sizi yeniden aramızda görmekten mutluyuz.',
      `${data.planName} üyeliğiniz yenilendi. ${validity(data, writer)}`,
      receipt(data, writer),
      nextRenewal(data, writer),
    ],
  }),
  RENEWAL_ANNOUNCED: ({ planName, charge, replaces, held }, writer) => ({
    subject: `${planName} üyeliğiniz ${writer.date(charge.on)} tarihinde yenilenecek`,
    paragraphs: [
      `${planName} üyeliğinizin otomatik olarak yenileneceğini hatırlatmak isteriz. ${comingCharge(charge, writer)}`,
      replaces ? `Bu bildirim, ${writer.money(replaces)} tutarını belirten önceki bildirimin yerine geçer.` : null,
      held
        ? HELD
        : `Devam etmek için bir şey yapmanıza gerek yok. O güne kadar ${charge.bank ? 'ödeme yönteminizi' : 'kartınızı'} veya planınızı değiştirebilir, üyeliğinizi iptal edebilirsiniz.`,
    ],
  }),
  PRICE_RISE_ANNOUNCED: ({ planName, from, to, on, held }, { date, money }) => ({
    subject: `${planName} ücreti ${date(on)} tarihinde artıyor`,
    paragraphs: [
      `${date(on)} tarihindeki yenilemeden itibaren ${planName} üyeliğinizin ücreti, varsa vergisiyle birlikte, ${money(from)} yerine ${money(to)} olacak.`,
      held
        ? HELD
        : 'Devam etmek için bir şey yapmanıza gerek yok. O güne kadar planınızı değiştirebilir veya üyeliğinizi iptal edebilirsiniz.',
    ],
  }),

  RENEWAL_REMINDED: ({ planName, periodEnd, daysLeft, graceEndsOn, amount, final, held }, { date, money }) =>
    held
      ? {
          subject: `Yenileme hatırlatması: ${planName} için ${date(periodEnd)} tarihinde ${money(amount)} ödenecek`,
          paragraphs: [
            `${planName} üyeliğiniz ${date(periodEnd)} tarihine kadar ödenmiş durumda. Taahhüdünüz veya bildirim süreniz gereği, sonraki dönem için o gün ${money(amount)} ödemeniz gerekiyor.`,
            'Bu tutar karttan çekilmez. Erişiminizin sürmesi için lütfen internetten veya resepsiyonda ödeyin.',
          ],
        }
      : {
          subject: `Yenileme hatırlatması${final ? ' (son)' : ''}: ${planName} üyeliğiniz ${expiry(daysLeft)}`,
          paragraphs: [
            final ? 'Bu son hatırlatmamızdır. Yenilemezseniz erişiminiz sona erecek.' : urgency(daysLeft),
            daysLeft < 0
              ? `${planName} üyeliğiniz ${date(periodEnd)} tarihinde sona erdi. ${date(graceEndsOn)} tarihine kadar tanınan ek sürede erişiminiz sınırlıdır ve rezervasyon yapamazsınız.`
              : `${planName} üyeliğiniz ${date(periodEnd)} tarihinde sona eriyor ve otomatik olarak yenilenmeyecek.`,
            daysLeft < 0
              ? `Üyeliğinizi ${money(amount)} karşılığında yenilediğinizde erişiminiz hemen açılır.`
              : `Üyeliğinizi ${money(amount)} karşılığında yenileyebilirsiniz. Yeni dönem mevcut dönemin bitiminde başlar; gün kaybınız olmaz.`,
          ],
        },
  PLAN_ENDING_ANNOUNCED: ({ planName, periodEnd }, { date }) => ({
    subject: `${planName} planı sona eriyor: lütfen başka bir plan seçin`,
    paragraphs: [
      `${planName} planı artık sunulmadığı için yenilenmeyecek. Erişiminiz ${date(periodEnd)} gününün sonuna kadar devam eder.`,
      'Üyeliğinizi sürdürmek için başka bir plan seçebilirsiniz.',
    ],
  }),
};
