import { addDays, addMonths, type CalendarDate, dayOfMonth, daysBetween } from '../../lib/platform/calendar.ts';
import type { SampleMember } from './sample-gym-member.ts';

export const SAMPLE_DEPENDANT = 'teen@example.com';

export interface Story {
  /** The part of the address before `@example.com`. */
  mailbox: string;
  name: string;
  label: string;
  /** What happens, by how many days ago. Stories share their days, since each one costs a move of the clock. */
  steps: Record<number, (member: SampleMember) => Promise<unknown>>;
  /** The hour at which they train, every so many days, and how many days ago they last did. */
  habit?: { hour: number; every: number; until?: number };
}

const story = (mailbox: string, name: string, label: string, steps: Story['steps'], habit?: Story['habit']): Story => ({
  mailbox,
  name,
  label,
  steps,
  habit,
});

/** These need neither a card nor the clock, so they can be told against Stripe's sandbox too. */
export const deskStories: Story[] = [
  story(
    'cash',
    'Cash',
    'Pays at the desk',
    { 25: (member) => member.enrolAtTheDesk('monthly', 25) },
    { hour: 18, every: 2 },
  ),
  story('grace', 'Grace', 'Expired, in the grace period', { 35: (member) => member.enrolAtTheDesk('monthly', 35) }),
  story('expired', 'Expired', 'Expired, past the grace period', {
    170: (member) => member.enrolAtTheDesk('summer', 170),
  }),
  story('paused', 'Paused', 'Frozen', {
    25: (member) => member.enrolAtTheDesk('premium', 25),
    4: (member) => member.freeze(),
  }),
  story(
    'pack',
    'Pack',
    'Has a class pack',
    { 25: (member) => member.enrolAtTheDesk('pack', 25), 0: (member) => member.book(1) },
    { hour: 12, every: 4 },
  ),
  story('walkin', 'Walk-in', 'Enrolled today', { 0: (member) => member.enrolAtTheDesk('yearly', 0) }),
  story('newcomer', 'Newcomer', 'Has no membership yet', { 0: (member) => member.signUp() }),
];

export function cardStories(today: CalendarDate): Story[] {
  const tomorrow = addDays(today, 1);
  /** Tomorrow's day of the month, in that month or the nearest earlier one that has it. Most members renew on it. */
  function ago(months: number): number {
    const day = addMonths(tomorrow, -months);
    return dayOfMonth(day) === dayOfMonth(tomorrow) ? daysBetween(day, today) : ago(months === 12 ? 11 : months + 1);
  }
  /** The same for the others, who renewed twelve days ago. */
  const midAgo = (months: number) => daysBetween(addMonths(addDays(today, -12), -months), today);

  return [
    story(
      'member',
      'Member',
      'Renews tomorrow',
      { [ago(12)]: (member) => member.join('monthly') },
      { hour: 7, every: 2 },
    ),
    story(
      'yearly',
      'Yearly',
      'Pays by the year',
      {
        [ago(10)]: (member) => member.join('yearly'),
        35: (member) => member.getRefund(25, 'The gym was closed for repairs'),
      },
      { hour: 18, every: 1, until: 25 },
    ),
    story('cancelled', 'Cancelled', 'Cancelled', {
      [ago(9)]: (member) => member.join('monthly'),
      [ago(6)]: (member) => member.cancel('Moving away'),
    }),
    story(
      'upgraded',
      'Upgraded',
      'Upgraded to Premium',
      {
        [ago(8) + 14]: (member) => member.join('starter'),
        [midAgo(4)]: (member) => member.changePlan('premium'),
      },
      { hour: 17, every: 3 },
    ),
    story(
      'promo',
      'Promo',
      'Joined with a promo code',
      {
        [ago(7)]: (member) => member.join('premiumYearly', { promoCode: 'WELCOME10' }),
      },
      { hour: 8, every: 3 },
    ),
    story(
      'downgrade',
      'Downgrade',
      'Moves to a cheaper plan at renewal',
      {
        [midAgo(4)]: (member) => member.join('premium'),
        0: (member) => member.changePlan('monthly'),
      },
      { hour: 19, every: 2 },
    ),
    story('debt', 'Debt', 'In debt: every retry failed', {
      [midAgo(3)]: (member) => member.join('monthly'),
      [midAgo(2)]: (member) => member.runOutOfFunds(),
    }),
    story('leaving', 'Leaving', 'Cancels at the end of the period', {
      [midAgo(2)]: (member) => member.join('monthly'),
      4: (member) => member.cancel('Too far from work'),
    }),
    story('refund', 'Refund', 'Has asked for a refund', {
      [midAgo(1)]: (member) => member.join('monthly'),
      0: (member) => member.askForRefund('A knee injury'),
    }),
    story('pastdue', 'Past Due', 'Past due: the card was declined', {
      [daysBetween(addMonths(addDays(today, -2), -1), today)]: (member) =>
        member.join('monthly').then(member.runOutOfFunds),
    }),
    story('trial', 'Trial', 'On a free trial', { 4: (member) => member.join('starter') }, { hour: 18, every: 1 }),
    story('pending', 'Pending', 'Has not finished Checkout', { 0: (member) => member.openCheckout('monthly') }),
    story('committed', 'Committed', 'Is in a six-month contract', { [midAgo(2)]: (member) => member.join('contract') }),
    story('applicant', 'Applicant', 'Has applied to join', { 0: (member) => member.join('team') }),
    story('holiday', 'Holiday', 'Has planned a freeze', {
      [midAgo(1)]: (member) => member.join('premium'),
      0: (member) => member.freezeLater(7, 14, 'A holiday'),
    }),
    story('parent', 'Parent', 'Pays for a family', {
      async [midAgo(1)](member) {
        await member.join('household');
        await member.addDependant({ lastName: 'Child' });
        await member.addDependant({ lastName: 'Teen', email: SAMPLE_DEPENDANT }, 'monthly');
      },
    }),
    story('asking', 'Asking', 'Has asked to freeze', {
      [midAgo(1)]: (member) => member.join('contract'),
      0: (member) => member.freezeLater(10, 21, 'Working abroad'),
    }),
  ];
}
