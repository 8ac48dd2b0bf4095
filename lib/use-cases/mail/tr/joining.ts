import type { JoiningLetters } from '../wording.ts';
import type { Turkish } from './person.ts';
import { comingCharge, nextRenewal, receipt, validity } from './phrases.ts';

const NO_CHARGE =
  'Otomatik olarak ücret alınmayacak. Devam etmek için deneme süresi bitmeden kart ekleyin veya üyeliği yenileyin.';
const FREE_TO_LEAVE = 'Bu tarihten önce iptal ederseniz ücret ödemezsiniz.';

export const joining: JoiningLetters<Turkish> = {
  SUBSCRIPTION_STARTED: (data, writer) => {
    const isMembership = data.planType === 'SUBSCRIPTION';
    return {
      subject: `Hoş geldiniz: ${writer.club}, ${data.planName}`,
      paragraphs: [
        `${writer.whose}${data.planName} ${isMembership ? writer.either('üyeliğiniz', 'üyeliği') : writer.either('kaydınız', 'kaydı')} onaylandı. ${validity(data, writer)}`,
        receipt(data, writer),
        isMembership && nextRenewal(data, writer),
      ],
    };
  },
  TRIAL_STARTED: ({ planName, trialEnd, charge }, writer) => ({
    subject: `${writer.whose}${planName} için ücretsiz deneme ${writer.either('süreniz', 'süresi')} başladı`,
    paragraphs: [
      `Sizi aramızda görmekten mutluyuz. ${planName} planını ${writer.date(trialEnd)} tarihine kadar ücretsiz ${writer.either('deneyebilirsiniz', 'deneyebilir')}.`,
      charge ? `${comingCharge(charge, writer)} ${FREE_TO_LEAVE}` : NO_CHARGE,
    ],
  }),
  TRIAL_ENDING: ({ planName, trialEnd, charge }, writer) => ({
    subject: `${writer.either('Deneme süreniz', `${writer.whose}deneme süresi`)} ${writer.date(trialEnd)} tarihinde bitiyor`,
    paragraphs: [
      `${writer.whose}${planName} için ücretsiz deneme ${writer.either('süreniz', 'süresi')} ${writer.date(trialEnd)} tarihinde sona eriyor.`,
      charge
        ? `${comingCharge(charge, writer)} ${FREE_TO_LEAVE} Devam etmek için bir şey yapmanıza gerek yok.`
        : NO_CHARGE,
    ],
  }),
};
