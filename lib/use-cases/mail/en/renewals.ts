import type { RenewalLetters } from '../wording.ts';
import type { English } from './person.ts';
import { comingCharge, days, nextRenewal, receipt } from './phrases.ts';

function expiry(daysLeft: number): string {
  if (daysLeft < 0) return 'has expired';
  if (daysLeft === 0) return 'expires today';
  return `expires in ${days(daysLeft)}`;
}

function urgency(daysLeft: number): string | null {
  if (daysLeft <= 1) return 'This is urgent: please renew today.';
  if (daysLeft <= 7) return 'Time is running out: please renew this week.';
  return daysLeft <= 14 ? 'It is time to renew.' : null;
}

const owedAnyway = ({ their, Their, they }: English) =>
  `Under ${their} commitment or notice, that period is owed even if you cancel now. ${Their} membership page shows when ${they} can leave.`;

export const renewals: RenewalLetters<English> = {
  SUBSCRIPTION_RENEWED: (data, writer) => {
    const { planName, afterLapse, periodStart, periodEnd } = data;
    const { date } = writer;
    return {
      subject: afterLapse
        ? `${planName} is active again: welcome back`
        : `${writer.Your} ${planName} membership is renewed`,
      paragraphs: [
        afterLapse && `Welcome back to ${writer.club}.`,
        `${writer.Your} ${planName} membership is renewed from ${date(periodStart)}${periodEnd ? ` through ${date(periodEnd)}` : ', with no end date'}.`,
        receipt(data, writer),
        nextRenewal(data, writer),
      ],
    };
  },
  RENEWAL_ANNOUNCED: ({ planName, charge, replaces, held }, writer) => ({
    subject: `Upcoming renewal: ${planName} renews on ${writer.date(charge.on)}`,
    paragraphs: [
      `This is a reminder that ${writer.your} ${planName} membership will renew automatically. ${comingCharge(charge, writer)}`,
      replaces ? `This replaces our earlier notice, which said ${writer.money(replaces)}.` : null,
      held
        ? owedAnyway(writer)
        : `To stay, you need do nothing. Until then you can change ${charge.bank ? 'how you pay' : 'your card'}, change ${writer.their} plan or cancel.`,
    ],
  }),
  PRICE_RISE_ANNOUNCED: ({ planName, from, to, on, held, owing }, writer) => ({
    subject: `The price of ${planName} goes up on ${writer.date(on)}`,
    paragraphs: [
      `From the renewal on ${writer.date(on)}, ${writer.your} ${planName} membership costs ${writer.money(to)} instead of ${writer.money(from)}, with any tax.`,
      held
        ? owedAnyway(writer)
        : `${owing ? '' : 'To stay, you need do nothing. '}Until then you can change ${writer.their} plan or cancel.`,
    ],
  }),

  RENEWAL_REMINDED: (
    { planName, periodEnd, daysLeft, graceEndsOn, amount, final, held },
    { date, money, your, Your, their, they },
  ) =>
    held
      ? {
          subject: `Renewal reminder: ${money(amount)} is due for ${planName} on ${date(periodEnd)}`,
          paragraphs: [
            `${Your} ${planName} membership is paid through ${date(periodEnd)}. Under ${their} commitment or notice, ${money(amount)} is owed on that day for the next period.`,
            `It is not collected automatically. Please pay it online or at the desk, to keep ${their} access.`,
          ],
        }
      : {
          subject: `Renewal reminder${final ? ' (final)' : ''}: ${planName} ${expiry(daysLeft)}`,
          paragraphs: [
            final ? `This is our final reminder. Unless you renew, ${your} access ends.` : urgency(daysLeft),
            daysLeft < 0
              ? `${Your} ${planName} membership expired on ${date(periodEnd)}. In the grace period, through ${date(graceEndsOn)}, ${their} access is limited and ${they} cannot book.`
              : `${Your} ${planName} membership expires on ${date(periodEnd)}, and will not renew by itself.`,
            daysLeft < 0
              ? `Renew for ${money(amount)} to get full access back at once.`
              : `Renew for ${money(amount)} to keep ${their} access. The new period starts when this one ends, so ${they} lose no days.`,
          ],
        },
  PLAN_ENDING_ANNOUNCED: ({ planName, periodEnd }, { club, date, Your }) => ({
    subject: `${planName} is ending: please choose another plan`,
    paragraphs: [
      `${club} no longer offers ${planName}, so it will not renew. ${Your} access lasts through ${date(periodEnd)}.`,
      'To stay on after that, choose another plan.',
    ],
  }),
};
