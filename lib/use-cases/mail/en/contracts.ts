import type { ContractLetters } from '../wording.ts';
import type { English } from './person.ts';
import { duringFreeze } from './phrases.ts';

export const contracts: ContractLetters<English> = {
  APPLICATION_SUBMITTED: ({ planName, amount }, { club, money, your, their }) => ({
    subject: `We received ${your} application for ${planName}`,
    paragraphs: [
      `${club} will review ${your} application, and we will email you the decision. Nothing has been charged.`,
      amount === null && `If it is approved, ${their} free trial starts that day.`,
      amount &&
        `If it is approved, ${their} membership starts that day${amount.minor > 0 ? `, and the first payment is at most ${money(amount)}` : ''}.`,
    ],
  }),

  APPLICATION_APPROVED: ({ planName }, { club, your, Your, their }) => ({
    subject: `${Your} application for ${planName} is approved`,
    paragraphs: [`${club} has approved ${your} application, and ${their} ${planName} membership has started.`],
  }),

  APPLICATION_REJECTED: ({ planName, reason }, { club, your, Your }) => ({
    subject: `${Your} application for ${planName} was not approved`,
    paragraphs: [
      `${club} has not approved ${your} application. Nothing has been charged.`,
      reason && `Their note: ${reason}`,
    ],
  }),

  FREEZE_REQUESTED: ({ planName, startsOn, resumeOn }, { club, date, your, their }) => ({
    subject: 'We received your request to freeze',
    paragraphs: [
      `You asked to freeze ${your} ${planName} membership from ${date(startsOn)} and resume on ${date(resumeOn)}. ${club} will answer by email.`,
      `Until then ${their} membership continues as before.`,
    ],
  }),

  FREEZE_REFUSED: ({ planName, reason }, { club }) => ({
    subject: 'Your request to freeze was not approved',
    paragraphs: [
      `${club} has not approved your request to freeze ${planName}, so nothing has changed.`,
      reason && `Their note: ${reason}`,
    ],
  }),

  FREEZE_PLANNED: ({ planName, startsOn, resumeOn, keepsBillingDay }, writer) => ({
    subject: `${writer.Your} ${planName} membership will be frozen from ${writer.date(startsOn)}`,
    paragraphs: [
      `The freeze starts on ${writer.date(startsOn)}, and ${writer.your} membership resumes on ${writer.date(resumeOn)}.`,
      duringFreeze(writer, keepsBillingDay),
    ],
  }),

  FREEZE_WITHDRAWN: ({ planName, startsOn }, { date }) => ({
    subject: `The freeze of ${planName} will not go ahead`,
    paragraphs: [`The freeze that was to start on ${date(startsOn)} has been withdrawn.`],
  }),

  RENEWAL_OWED: ({ planName, amount, periodStart, endsOn }, { date, money, Your, Their }) => ({
    subject: `${money(amount)} is due for ${planName}`,
    paragraphs: [
      `${Your} ${planName} membership runs until ${date(endsOn)}, and ${money(amount)} is due for the period from ${date(periodStart)}.`,
      `It was not collected automatically. Please pay it online or at the desk. ${Their} access is limited or suspended until you do.`,
    ],
  }),
};
