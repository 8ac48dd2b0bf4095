import type { ChangeLetters } from '../wording.ts';
import type { English } from './person.ts';
import { days, duringFreeze, receipt } from './phrases.ts';

export const changes: ChangeLetters<English> = {
  PLAN_CHANGED: ({ planName, fromPlanName, effectiveDate, periodEnd, amount, ...paid }, writer) => ({
    subject: `${writer.Your} plan has changed to ${planName}`,
    paragraphs: [
      `${writer.Your} plan changed from ${fromPlanName} to ${planName} on ${writer.date(effectiveDate)}.`,
      amount && receipt({ ...paid, amount }, writer),
      periodEnd && `${writer.Their} current period runs through ${writer.date(periodEnd)}.`,
    ],
  }),
  PLAN_CHANGE_SCHEDULED: ({ planName, toPlanName, effectiveDate }, { date, Your, they }) => ({
    subject: `${Your} plan change to ${toPlanName} is scheduled`,
    paragraphs: [
      `${Your} plan will change from ${planName} to ${toPlanName} on ${date(effectiveDate)}.`,
      `Until then ${they} keep ${planName}, and you can withdraw the change. There is nothing to pay today.`,
    ],
  }),
  PLAN_CHANGE_WITHDRAWN: ({ planName, toPlanName }, { your, Your, They }) => ({
    subject: `${Your} plan change to ${toPlanName} cannot go ahead`,
    paragraphs: [
      `${toPlanName} is no longer available, so we have withdrawn ${your} plan change.`,
      `${They} stay on ${planName}, and you can choose another plan.`,
    ],
  }),
  SUBSCRIPTION_FROZEN: ({ planName, from, resumeOn, keepsBillingDay }, writer) => ({
    subject: `${writer.Your} ${planName} membership is frozen`,
    paragraphs: [
      `${writer.Your} ${planName} membership is frozen from ${writer.date(from)}, and resumes on ${writer.date(resumeOn)}.`,
      duringFreeze(writer, keepsBillingDay),
    ],
  }),
  SUBSCRIPTION_RESUMED: ({ planName, on, daysFrozen, periodEnd, credit }, { date, money, Your, their, Their }) => ({
    subject: `${Your} ${planName} membership has resumed`,
    paragraphs: [
      `${Your} ${planName} membership resumed on ${date(on)}.`,
      credit
        ? `We credited ${money(credit)} to ${their} balance for the frozen days.`
        : daysFrozen > 0 && `We added the ${days(daysFrozen)} of ${their} freeze to ${their} period.`,
      `${Their} current period runs through ${date(periodEnd)}.`,
    ],
  }),
};
