import type { JoiningLetters } from '../wording.ts';
import { comingCharge, nextRenewal, receipt, validity } from './phrases.ts';

const NO_CHARGE =
  'Otomatik olarak ücret alınmayacak. Devam etmek için deneme süreniz bitmeden kart ekleyin veya üyeliğinizi yenileyin.';
const FREE_TO_LEAVE = 'Bu tarihten önce iptal ederseniz ücret ödemezsiniz.';

export const joining: JoiningLetters = {
  SUBSCRIPTION_STARTED: (data, writer) => {
    const isMembership = data.planType === 'SUBSCRIPTION';
    return {
      subject: `Hoş geldiniz: ${writer.club}, ${data.planName}`,
      paragraphs: [
        `${data.planName} ${isMembership ? 'üyeliğiniz' : 'kaydınız'} onaylandı. ${validity(data, writer)}`,
        receipt(data, writer),
        isMembership && nextRenewal(data, writer),
      ],
    };
  },
  TRIAL_STARTED: ({ planName, trialEnd, charge }, writer) => ({
    subject: `${planName} için ücretsiz deneme süreniz başladı`,
    paragraphs: [
      `Sizi aramızda görmekten mutluyuz. ${planName} planını ${writer.date(trialEnd)} tarihine kadar ücretsiz deneyebilirsiniz.`,
      charge ? `${comingCharge(charge, writer)} ${FREE_TO_LEAVE}` : NO_CHARGE,
    ],
  }),
  TRIAL_ENDING: ({ planName, trialEnd, charge }, writer) => ({
    subject: `Deneme süreniz ${writer.date(trialEnd)} tarihinde bitiyor`,
    paragraphs: [
      `${planName} için ücretsiz deneme süreniz ${writer.date(trialEnd)} tarihinde sona eriyor.`,
      charge
        ? `${comingCharge(charge, writer)} ${FREE_TO_LEAVE} Devam etmek için bir şey yapmanıza gerek yok.`
        : NO_CHARGE,
    ],
  }),
};
