import type { JoiningLetters } from '../wording.ts';
import type { English } from './person.ts';
import { comingCharge, nextRenewal, receipt } from './phrases.ts';

const NO_CHARGE =
  'You will not be charged automatically. To stay on after the trial, add a card or renew before it ends.';

export const joining: JoiningLetters<English> = {
  SUBSCRIPTION_STARTED: (data, writer) => {
    const { planName, planType, periodStart, periodEnd } = data;
    const { club, date } = writer;
    const isMembership = planType === 'SUBSCRIPTION';
    return {
      subject: `Welcome to ${club}: ${planName}`,
      paragraphs: [
        `${writer.Your} ${planName} ${isMembership ? 'membership' : 'purchase'} is confirmed. It is valid from ${date(periodStart)}${periodEnd ? ` through ${date(periodEnd)}` : ', with no end date'}.`,
        receipt(data, writer),
        isMembership && nextRenewal(data, writer),
      ],
    };
  },
  TRIAL_STARTED: ({ planName, trialEnd, charge }, writer) => ({
    subject: `${writer.Your} free trial of ${planName} has started`,
    paragraphs: [
      `We are glad to have you at ${writer.club}. ${writer.Your} trial of ${planName} is free through ${writer.date(trialEnd)}.`,
      charge ? `${comingCharge(charge, writer)} Cancel before then and you pay nothing.` : NO_CHARGE,
    ],
  }),
  TRIAL_ENDING: ({ planName, trialEnd, charge }, writer) => ({
    subject: `${writer.Your} trial ends soon, on ${writer.date(trialEnd)}`,
    paragraphs: [
      `${writer.Your} free trial of ${planName} ends on ${writer.date(trialEnd)}.`,
      charge
        ? `${comingCharge(charge, writer)} To stay, you need do nothing. Cancel before then and you pay nothing.`
        : NO_CHARGE,
    ],
  }),
};
