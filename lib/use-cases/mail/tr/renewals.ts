import type { RenewalLetters } from '../wording.ts';
import type { Turkish } from './person.ts';
import { comingCharge, nextRenewal, receipt, validity } from './phrases.ts';

function expiry(daysLeft: number): string {
  if (daysLeft < 0) return 'sona erdi';
  if (daysLeft === 0) return 'bugün sona eriyor';
  return `${daysLeft} gün sonra sona eriyor`;
}

function urgency(daysLeft: number): string | null {
  if (daysLeft <= 1) return 'Acil: lütfen üyeliği bugün yenileyin.';
  if (daysLeft <= 7) return 'Süre azalıyor: lütfen üyeliği bu hafta yenileyin.';
  return daysLeft <= 14 ? 'Yenileme zamanı geldi.' : null;
}

const HELD =
  'Taahhüt veya bildirim süresi gereği, şimdi iptal etseniz de bu dönemin ücreti ödenir. Üyeliğin en erken ne zaman bitebileceğini üyelik sayfasında görebilirsiniz.';

export const renewals: RenewalLetters<Turkish> = {
  SUBSCRIPTION_RENEWED: (data, writer) => ({
    subject: data.afterLapse
      ? `Tekrar hoş geldiniz: ${writer.membership(data.planName)} yeniden aktif`
      : `${writer.membership(data.planName)} yenilendi`,
    paragraphs: [
      data.afterLapse && 'Sizi yeniden aramızda görmekten mutluyuz.',
      `${writer.membership(data.planName)} yenilendi. ${validity(data, writer)}`,
      receipt(data, writer),
      nextRenewal(data, writer),
    ],
  }),
  RENEWAL_ANNOUNCED: ({ planName, charge, replaces, held }, writer) => ({
    subject: `${writer.membership(planName)} ${writer.date(charge.on)} tarihinde yenilenecek`,
    paragraphs: [
      `${writer.whose}${planName} ${writer.either('üyeliğinizin', 'üyeliğinin')} otomatik olarak yenileneceğini hatırlatmak isteriz. ${comingCharge(charge, writer)}`,
      replaces ? `Bu bildirim, ${writer.money(replaces)} tutarını belirten önceki bildirimin yerine geçer.` : null,
      held
        ? HELD
        : `Devam etmek için bir şey yapmanıza gerek yok. O güne kadar ${charge.bank ? 'ödeme yönteminizi' : 'kartınızı'} veya planı değiştirebilir, üyeliği iptal edebilirsiniz.`,
    ],
  }),
  PRICE_RISE_ANNOUNCED: ({ planName, from, to, on, held, owing }, { date, money, either, whose }) => ({
    subject: `${planName} ücreti ${date(on)} tarihinde artıyor`,
    paragraphs: [
      `${date(on)} tarihindeki yenilemeden itibaren ${whose}${planName} ${either('üyeliğinizin', 'üyeliğinin')} ücreti, varsa vergisiyle birlikte, ${money(from)} yerine ${money(to)} olacak.`,
      held
        ? HELD
        : `${owing ? '' : 'Devam etmek için bir şey yapmanıza gerek yok. '}O güne kadar planı değiştirebilir veya üyeliği iptal edebilirsiniz.`,
    ],
  }),

  RENEWAL_REMINDED: (
    { planName, periodEnd, daysLeft, graceEndsOn, amount, final, held },
    { date, money, either, whose, membership },
  ) =>
    held
      ? {
          subject: `Yenileme hatırlatması: ${planName} için ${date(periodEnd)} tarihinde ${money(amount)} ödenecek`,
          paragraphs: [
            `${membership(planName)} ${date(periodEnd)} tarihine kadar ödenmiş durumda. Taahhüt veya bildirim süresi gereği, sonraki dönem için o gün ${money(amount)} ödemeniz gerekiyor.`,
            `Bu tutar otomatik olarak çekilmez. ${either('Erişiminizin', 'Erişiminin')} sürmesi için lütfen internetten veya resepsiyonda ödeyin.`,
          ],
        }
      : {
          subject: `Yenileme hatırlatması${final ? ' (son)' : ''}: ${membership(planName)} ${expiry(daysLeft)}`,
          paragraphs: [
            final
              ? `Bu son hatırlatmamızdır. Yenilemezseniz ${either('erişiminiz', `${whose}erişimi`)} sona erecek.`
              : urgency(daysLeft),
            daysLeft < 0
              ? `${membership(planName)} ${date(periodEnd)} tarihinde sona erdi. ${date(graceEndsOn)} tarihine kadar tanınan ek sürede ${either('erişiminiz sınırlıdır ve rezervasyon yapamazsınız', 'erişimi sınırlıdır ve rezervasyon yapamaz')}.`
              : `${membership(planName)} ${date(periodEnd)} tarihinde sona eriyor ve otomatik olarak yenilenmeyecek.`,
            daysLeft < 0
              ? `Üyeliği ${money(amount)} karşılığında yenilediğinizde ${either('erişiminiz', 'erişimi')} hemen açılır.`
              : `Üyeliği ${money(amount)} karşılığında yenileyebilirsiniz. Yeni dönem mevcut dönemin bitiminde başlar; gün kaybı olmaz.`,
          ],
        },
  PLAN_ENDING_ANNOUNCED: ({ planName, periodEnd }, { date, either, whose }) => ({
    subject: `${planName} planı sona eriyor: lütfen başka bir plan seçin`,
    paragraphs: [
      `${planName} planı artık sunulmadığı için yenilenmeyecek. ${either('Erişiminiz', `${whose}erişimi`)} ${date(periodEnd)} gününün sonuna kadar devam eder.`,
      'Üyeliği sürdürmek için başka bir plan seçebilirsiniz.',
    ],
  }),
};
