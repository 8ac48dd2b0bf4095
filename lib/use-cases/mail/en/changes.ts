import type { ChangeLetters } from '../wording.ts';
import { days, duringFreeze, receipt } from './phrases.ts';

export const changes: ChangeLetters = {
  PLAN_CHANGED: ({ planName, fromPlanName, effectiveDate, periodEnd, amount, ...paid }, writer) => ({
    subject: `Your plan has changed to ${planName}`,
    paragraphs: [
      `Your plan changed from ${fromPlanName} to ${planName} on ${writer.date(effectiveDate)}.`,
      amount && receipt({ ...paid, amount }, writer),
      periodEnd && `Your current period runs through ${writer.date(periodEnd)}.`,
    ],
  }),
  PLAN_CHANGE_SCHEDULED: ({ planName, toPlanName, effectiveDate }, { date }) => ({
    subject: `Your plan change to ${toPlanName} is scheduled`,
    paragraphs: [
      `Your plan will change from ${planName} to ${toPlanName} on ${date(effectiveDate)}.`,
      `Until then you keep ${planName}, and can withdraw the change. There is nothing to pay today.`,
    ],
  }),
  PLAN_CHANGE_WITHDRAWN: ({ planName, toPlanName }) => ({
    subject: `Your plan change to ${toPlanName} cannot go ahead`,
    paragraphs: [
      `${toPlanName} is no longer available, so we have withdrawn your plan change.`,
      `You stay on ${planName}, and can choose another plan.`,
    ],
  }),
  SUBSCRIPTION_FROZEN: ({ planName, from, resumeOn, keepsBillingDay }, { date }) => ({
    subject: `Your ${planName} membership is frozen`,
    paragraphs: [
      `Your ${planName} membership is frozen from ${date(from)}, and resumes on ${date(resumeOn)}.`,
      duringFreeze(keepsBillingDay),
    ],
  }),
  SUBSCRIPTION_RESUMED: ({ planName, on, daysFrozen, periodEnd, credit }, { date, money }) => ({
    subject: `Your ${planName} membership has resumed`,
    paragraphs: [
      `Your ${planName} membership resumed on ${date(on)}.`,
      credit
        ? `We credited ${money(credit)} to your balance for the frozen days.`
        : daysFrozen > 0 && `We added the ${days(daysFrozen)} of your freeze to your period.`,
      `Your current period runs through ${date(periodEnd)}.`,
    ],
  }),
};
