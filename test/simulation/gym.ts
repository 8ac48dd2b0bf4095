import { TENANT } from './world.ts';

export const OWNER = 'owner@example.com';
export const ACCOUNT = 'acct_simulated';

const membership = {
  currency: 'USD',
  durationType: 'MONTHS',
  durationValue: 1,
  autoRenew: true,
  maxFreezeDays: 30,
  family: 'gym',
};

const PLANS = {
  basic: { ...membership, price: 30, classCredits: 4 },
  plus: { ...membership, price: 59.99, automaticDiscountPercentage: 10, grandfatherPricing: true },
  trial: { ...membership, price: 45, trialDays: 14, taxInclusion: true },
  openTrial: { ...membership, price: 25, trialDays: 7, trialRequiresCard: false },
  yearly: { ...membership, price: 300, durationValue: 12 },
  fortnightly: { ...membership, price: 18, durationType: 'DAYS', durationValue: 14, family: null },
  manual: { ...membership, price: 80, durationValue: 3, autoRenew: false },
  tiny: { ...membership, price: 0.3 },
  free: { ...membership, price: 0 },
  stripeBasic: { ...membership, price: 35 },
  stripePlus: { ...membership, price: 70 },
  /** The only one that is ever archived. */
  seasonal: { ...membership, price: 40 },
  pack: { type: 'CLASS_PACK', currency: 'USD', price: 50, classCredits: 5, durationType: 'DAYS', durationValue: 60 },
  dropIn: { type: 'DROP_IN', currency: 'USD', price: 12 },
};

/** A tenant whose settings the seed chooses, with plans of every kind and people who have signed up. */
export async function openGym(world, memberCount) {
  const { dice, http, run } = world;
  const create = async (as, path, body) => {
    const [reply] = await run(http('POST', path, { as, body }));
    if (reply.status !== 201) throw new Error(`${path} answered ${JSON.stringify(reply.body)}`);
    return reply.body;
  };
  await create('operator@example.com', '/tenants', {
    id: TENANT,
    name: 'Simulated Gym',
    ownerEmail: OWNER,
    stripeAccountId: ACCOUNT,
    loyaltyTiers: [{ years: 1, percent: 5 }],
    taxRatePercent: dice.pick([0, 8.25, 20]),
    afterFinalFailure: dice.pick(['DEBT', 'DEBT', 'CANCEL']),
    downgradeTiming: dice.pick(['AT_RENEWAL', 'IMMEDIATE']),
    shorterCycleTiming: dice.pick(['AT_RENEWAL', 'IMMEDIATE']),
  });
  const plans = {};
  for (const [name, fields] of Object.entries(PLANS))
    plans[name] = await create(OWNER, '/membership-plans', { name, ...fields });
  for (const { id } of [plans.stripeBasic, plans.stripePlus])
    await run(http('POST', '/membership-plans/{id}/stripe-price', { as: OWNER, params: { id } }));
  const promoCodes = [
    await create(OWNER, '/promo-codes', { code: 'ONCE', amountOff: 10, currency: 'USD', maxRedemptions: memberCount }),
    await create(OWNER, '/promo-codes', { code: 'EVER', percentOff: 15, duration: 'FOREVER', maxRedemptions: 5 }),
  ];
  const members = [];
  for (let n = 0; n < memberCount; n++) {
    const email = `member-${n}@example.com`;
    members.push({
      email,
      buysFromStripe: n % 5 === 4,
      id: (await create(email, '/me', { firstName: 'Sample', lastName: `Member ${n}` })).member.id,
    });
  }

  const partitionOf = ({ id }) => `T#${TENANT}#MEMBER#${id}`;
  return {
    plans,
    promoCodes,
    members,
    memberItem: (member) => world.table.item({ pk: partitionOf(member), sk: 'mem' }),
    /** A member's items by kind, each kind oldest first. */
    itemsOf: (member) => ({
      subscription: [],
      invoice: [],
      refund: [],
      attempt: [],
      booking: [],
      request: [],
      task: [],
      ...Object.groupBy(world.table.partition(partitionOf(member)), ({ kind }) => kind),
    }),
  };
}
