import type { RenewalLetters } from '../wording.ts';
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

const HELD =
  'Under your commitment or notice, that period is owed even if you cancel now. Your membership page shows when you can leave.';

export const renewals: RenewalLetters = {
  SUBSCRIPTION_RENEWED: (data, writer) => {
    const { planName, afterLapse, periodStart, periodEnd } = data;
    const { date } = writer;
    return {
      subject: afterLapse ? `${planName} is active again: welcome back` : `Your ${planName} membership is renewed`,
      paragraphs: [
        afterLapse && `Welcome back to ${writer.club}.`,
        `Your ${planName} membership is renewed from ${date(periodStart)}${periodEnd ? ` through ${date(periodEnd)}` : ', with no end date'}.`,
        receipt(data, writer),
        nextRenewal(data, writer),
      ],
    };
  },
  RENEWAL_ANNOUNCED: ({ planName, charge, replaces, held }, writer) => ({
    subject: `Upcoming renewal: ${planName} renews on ${writer.date(charge.on)}`,
    paragraphs: [
      `This is a reminder that your ${planName} membership will renew automatically. ${comingCharge(charge, writer)}`,
      replaces ? `This replaces our earlier notice, which said ${writer.money(replaces)}.` : null,
      held
        ? HELD
        : `To stay, you need do nothing. Until then you can change ${charge.bank ? 'how you pay' : 'your card'}, change your plan or cancel.`,
    ],
  }),
  PRICE_RISE_ANNOUNCED: ({ planName, from, to, on, held }, { date, money }) => ({
    subject: `The price of ${planName} goes up on ${date(on)}`,
    paragraphs: [
      `From your renewal on ${date(on)}, your ${planName} membership costs ${money(to)} instead of ${money(from)}, with any tax.`,
      held ? HELD : 'To stay, you need do nothing. Until then you can change your plan or cancel.',
    ],
  }),

  RENEWAL_REMINDED: ({ planName, periodEnd, daysLeft, graceEndsOn, amount, final, held }, { date, money }) =>
    held
      ? {
          subject: `Renewal reminder: ${money(amount)} is due for ${planName} on ${date(periodEnd)}`,
          paragraphs: [
            `Your ${planName} membership is paid through ${date(periodEnd)}. Under your commitment or notice, ${money(amount)} is owed on that day for the next period.`,
            'It is not charged to a card. Please pay it online or at the desk, to keep your access.',
          ],
        }
      : {
          subject: `Renewal reminder${final ? ' (final)' : ''}: ${planName} ${expiry(daysLeft)}`,
          paragraphs: [
            final ? 'This is our final reminder. Unless you renew, your access ends.' : urgency(daysLeft),
            daysLeft < 0
              ? `Your ${planName} membership expired on ${date(periodEnd)}. In the grace period, through ${date(graceEndsOn)}, your access is limited and you cannot book.`
              : `Your ${planName} membership expires on ${date(periodEnd)}, and will not renew by itself.`,
            daysLeft < 0
              ? `Renew for ${money(amount)} to get full access back at once.`
              : `Renew for ${money(amount)} to keep your access. The new period starts when this one ends, so you lose no days.`,
          ],
        },
  PLAN_ENDING_ANNOUNCED: ({ planName, periodEnd }, { club, date }) => ({
    subject: `${planName} is ending: please choose another plan`,
    paragraphs: [
      `${club} no longer offers ${planName}, so it will not renew. You keep your access through ${date(periodEnd)}.`,
      'To stay a member after that, choose another plan.',
    ],
  }),
};
