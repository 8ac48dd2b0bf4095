import type { HttpClient } from './client.ts';

const months = (durationValue: number) => ({ durationType: 'MONTHS', durationValue, autoRenew: true });
const standard = {
  family: 'standard',
  description: 'The gym floor, and a class or two a week.',
  benefits: ['Gym floor at all opening hours', 'Group classes'],
  maxBookingsPerWeek: 2,
  maxFreezeDays: 30,
};
const premium = {
  family: 'premium',
  description: 'Everything that the club offers.',
  benefits: ['Gym floor at all opening hours', 'Unlimited classes', 'Sauna'],
  maxFreezeDays: 60,
  memberFreeze: 'SELF',
};

const plans = {
  starter: {
    name: 'Starter',
    description: 'The gym floor, free for the first two weeks.',
    benefits: ['Gym floor at all opening hours'],
    price: 19,
    trialDays: 14,
    classCredits: 1,
    ...months(1),
  },
  monthly: { name: 'Monthly', price: 30, ...standard, ...months(1) },
  yearly: { name: 'Yearly', price: 300, ...standard, ...months(12) },
  premium: { name: 'Premium Monthly', price: 60, ...premium, ...months(1) },
  premiumYearly: { name: 'Premium Yearly', price: 600, ...premium, ...months(12) },
  contract: {
    name: 'Six-Month Contract',
    description: 'A lower price for those who stay.',
    benefits: ['Gym floor at all opening hours'],
    price: 24,
    ...months(1),
    joiningFee: 25,
    commitmentPeriods: 6,
    noticeDays: 30,
    earlyExitFee: 50,
    maxFreezeDays: 30,
    memberFreeze: 'REQUEST',
  },
  team: {
    name: 'Lifting Team',
    description: 'By application, for the calendar year.',
    benefits: ['Team training twice a week'],
    price: 120,
    ...months(12),
    billingDay: 1,
    billingMonth: 1,
    rolloverDays: 61,
    requiresApproval: true,
  },
  household: {
    name: 'Household',
    description: 'One price for everyone under your roof.',
    benefits: ['Gym floor at all opening hours'],
    price: 70,
    seats: 3,
    classCredits: 4,
    ...months(1),
  },
  pack: {
    name: 'Ten Classes',
    type: 'CLASS_PACK',
    benefits: ['Any class on the timetable'],
    price: 90,
    classCredits: 10,
    durationType: 'MONTHS',
    durationValue: 6,
  },
  summer: { name: 'Summer Pass', benefits: ['Gym floor for three months'], price: 75, ...months(3), autoRenew: false },
};

export type SamplePlans = Record<keyof typeof plans, string>;

/** Answers with each plan's id. */
export async function createSamplePlans(owner: HttpClient): Promise<SamplePlans> {
  const created = Object.entries(plans).map(async ([key, plan], sortOrder) => {
    const { id } = await owner.post('/membership-plans', { ...plan, sortOrder });
    return [key, id];
  });
  return Object.fromEntries(await Promise.all(created));
}
