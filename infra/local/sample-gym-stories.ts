import { DAY } from '../../lib/platform/calendar.ts';
import type { SampleMember } from './sample-gym-member.ts';

export interface Story {
  /** The part of the address before `@example.com`. */
  mailbox: string;
  name: string;
  label: string;
  /** What happens, by how many days ago. Stories share their days, since each one costs a move of the clock. */
  steps: Record<number, (member: SampleMember) => Promise<unknown>>;
}

const story = (mailbox: string, name: string, label: string, steps: Story['steps']): Story => ({
  mailbox,
  name,
  label,
  steps,
});

/** About a year ago, on the day of the month that tomorrow is. Only 29 February has no such day twelve months back. */
function daysSinceTomorrowsAnchor(now: number): number {
  const tomorrow = new Date(now + DAY).getUTCDate();
  let daysAgo = 365;
  while (new Date(now - daysAgo * DAY).getUTCDate() !== tomorrow) daysAgo--;
  return daysAgo;
}

/** These need neither a card nor the clock, so they can be told against Stripe's sandbox too. */
export const deskStories: Story[] = [
  story('cash', 'Cash', 'Pays at the desk', { 0: (member) => member.enrolAtTheDesk('yearly', 100) }),
  story('grace', 'Grace', 'Expired, in the grace period', { 0: (member) => member.enrolAtTheDesk('monthly', 35) }),
  story('expired', 'Expired', 'Expired, past the grace period', {
    0: (member) => member.enrolAtTheDesk('summer', 170),
  }),
  story('paused', 'Paused', 'Frozen', { 0: (member) => member.enrolAtTheDesk('premium', 12).then(member.freeze) }),
  story('pack', 'Pack', 'Has a class pack', {
    async 0(member) {
      await member.enrolAtTheDesk('pack', 20);
      for (const day of [1, 3]) await member.book(day);
    },
  }),
  story('newcomer', 'Newcomer', 'Has no membership yet', { 0: (member) => member.signUp() }),
];

export const cardStories = (now: number): Story[] => [
  story('member', 'Member', 'Renews tomorrow', { [daysSinceTomorrowsAnchor(now)]: (member) => member.join('monthly') }),
  story('yearly', 'Yearly', 'Pays by the year', { 320: (member) => member.join('yearly') }),
  story('cancelled', 'Cancelled', 'Cancelled', {
    290: (member) => member.join('monthly'),
    200: (member) => member.cancel('Moving away'),
  }),
  story('upgraded', 'Upgraded', 'Upgraded to Premium', {
    260: (member) => member.join('starter'),
    140: (member) => member.changePlan('premium'),
  }),
  story('promo', 'Promo', 'Joined with a promo code', {
    230: (member) => member.join('premiumYearly', { promoCode: 'WELCOME10' }),
  }),
  story('downgrade', 'Downgrade', 'Moves to a cheaper plan at renewal', {
    170: (member) => member.join('premium'),
    0: (member) => member.changePlan('monthly'),
  }),
  story('debt', 'Debt', 'In debt: every retry failed', {
    140: (member) => member.join('monthly'),
    110: (member) => member.runOutOfFunds(),
  }),
  story('leaving', 'Leaving', 'Cancels at the end of the period', {
    80: (member) => member.join('monthly'),
    0: (member) => member.cancel('Too far from work'),
  }),
  story('refund', 'Refund', 'Has asked for a refund', {
    50: (member) => member.join('monthly'),
    0: (member) => member.askForRefund('A knee injury'),
  }),
  story('pastdue', 'Past Due', 'Past due: the card was declined', {
    32: (member) => member.join('monthly').then(member.runOutOfFunds),
  }),
  story('trial', 'Trial', 'On a free trial', { 0: (member) => member.join('starter') }),
  story('pending', 'Pending', 'Has not finished Checkout', { 0: (member) => member.openCheckout('monthly') }),
];
