import { dateIn } from './model/days.ts';
import { OWNER, TENANT } from './world.ts';

const membership = {
  durationType: 'MONTHS',
  durationValue: 1,
  autoRenew: true,
  maxFreezeDays: 30,
  family: 'gym',
};

const contract = { ...membership, memberFreeze: 'SELF' };
const term = { durationValue: 12, billingDay: 1, rolloverDays: 92 };

const PLANS = {
  basic: { ...membership, price: 30, classCredits: 4, seats: 1 },
  plus: { ...membership, price: 59.99, automaticDiscountPercentage: 10, grandfatherPricing: true, seats: 3 },
  trial: { ...membership, price: 45, trialDays: 14, taxInclusion: true, seats: 2 },
  openTrial: { ...membership, price: 25, trialDays: 7, trialRequiresCard: false },
  yearly: { ...membership, price: 300, durationValue: 12, seats: 2 },
  yearlyPlus: {
    ...membership,
    price: 660,
    durationValue: 12,
    automaticDiscountPercentage: 20,
    automaticDiscountWhen: 'FIRST_PERIOD',
  },
  fortnightly: { ...membership, price: 18, durationType: 'DAYS', durationValue: 14, family: null },
  weekly: { ...membership, price: 9, durationType: 'DAYS', durationValue: 7, family: null },
  manual: { ...membership, price: 80, durationValue: 3, autoRenew: false },
  tiny: { ...membership, price: 0.3 },
  free: { ...membership, price: 0 },
  stripeBasic: { ...membership, price: 35 },
  stripePlus: { ...membership, price: 70 },
  committed: {
    ...contract,
    price: 36,
    joiningFee: 25,
    commitmentPeriods: 3,
    noticeDays: 30,
    earlyExitFee: 60,
    seats: 2,
  },
  committedPlus: {
    ...contract,
    price: 64,
    joiningFee: 40,
    commitmentPeriods: 6,
    trialDays: 7,
    memberFreeze: 'REQUEST',
  },
  withNotice: { ...contract, price: 28, noticeDays: 45, earlyExitFee: 40, taxInclusion: true },
  firstOfMonth: { ...contract, price: 33, joiningFee: 10, billingDay: 1, rolloverDays: 7, seats: 1 },
  midMonth: {
    ...contract,
    price: 48,
    billingDay: 15,
    firstPeriod: 'FULL',
    rolloverDays: 7,
    commitmentPeriods: 3,
    earlyExitFee: 90,
  },
  fixedTrial: { ...contract, price: 52, billingDay: 28, trialDays: 10, joiningFee: 15, memberFreeze: 'REQUEST' },
  season: { ...contract, ...term, price: 240, billingMonth: 9, requiresApproval: true },
  calendarYear: { ...contract, ...term, price: 420, billingMonth: 1, firstPeriod: 'FULL' },
  selective: { ...contract, price: 42, joiningFee: 15, commitmentPeriods: 2, requiresApproval: true },
  /** The only one that is ever archived. */
  seasonal: { ...membership, price: 40 },
  pack: { type: 'CLASS_PACK', price: 50, classCredits: 5, durationType: 'DAYS', durationValue: 60 },
  dropIn: { type: 'DROP_IN', price: 12 },
};

/** By seed. There are five, so that each also comes to a gym with no webhooks. */
const CURRENCIES = ['EUR', 'USD', 'EUR', 'GBP', 'AUD'];

/** A tenant whose settings the seed chooses, with plans of every kind and people who have signed up. */
export async function openGym(world, memberCount) {
  const { dice, http, run } = world;
  const currency = CURRENCIES[world.seed % CURRENCIES.length];
  const create = async (as, path, body) => {
    const [reply] = await run(http('POST', path, { as, body }));
    if (reply.status !== 201) throw new Error(`${path} answered ${JSON.stringify(reply.body)}`);
    return reply.body;
  };
  await create('operator@example.com', '/tenants', {
    id: TENANT,
    name: 'Simulated Gym',
    ownerEmail: OWNER,
    stripeAccountId: 'acct_simulated',
    loyaltyTiers: [{ years: 1, percent: 5 }],
    taxRatePercent: dice.pick([0, 8.25, 20]),
    afterFinalFailure: dice.pick(['DEBT', 'DEBT', 'CANCEL']),
    downgradeTiming: dice.pick(['AT_RENEWAL', 'IMMEDIATE']),
    shorterCycleTiming: dice.pick(['AT_RENEWAL', 'IMMEDIATE']),
  });
  const plans = {};
  for (const [name, fields] of Object.entries(PLANS))
    plans[name] = await create(OWNER, '/membership-plans', { name, currency, ...fields });
  // Only a gym where Stripe bills nobody may change its Stripe account.
  const stripeBills = dice.chance(0.75);
  for (const { id } of stripeBills ? [plans.stripeBasic, plans.stripePlus] : [])
    await run(http('POST', '/membership-plans/{id}/stripe-price', { as: OWNER, params: { id } }));
  const promoCodes = [
    await create(OWNER, '/promo-codes', { code: 'ONCE', amountOff: 10, currency, maxRedemptions: memberCount }),
    await create(OWNER, '/promo-codes', { code: 'FREE', percentOff: 100, maxRedemptions: memberCount }),
    await create(OWNER, '/promo-codes', { code: 'EVER', percentOff: 15, duration: 'FOREVER', maxRedemptions: 5 }),
  ];

  const partitionOf = ({ id }) => `T#${TENANT}#MEMBER#${id}`;
  const joined = (name, id, more) => ({
    name,
    id,
    quotes: [],
    codesTried: [],
    approvals: [],
    waivers: [],
    counted: new Set(),
    ...more,
  });
  /** The club's settings and plans, from each moment at which they may have changed. */
  const history = [];
  const expected = [];

  const gym = {
    currency,
    stripeBills,
    plans,
    promoCodes,
    members: [],
    pagesLeftOpen: [],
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
    async noteSettings(since) {
      const listed = (await world.look('/membership-plans', null, { limit: '100' })).data;
      const byId = Object.fromEntries(listed.map((plan) => [plan.id, plan]));
      history.push({ ...(await world.look('/tenant')), since, plans: byId });
    },
    history,
    asOf(time) {
      const club = history.findLast(({ since }) => since <= time);
      return { club, today: dateIn(club.timeZone, time) };
    },
    /** All that were in force between the end of a day and a moment. */
    settingsAfter(day, time) {
      const known = history.filter(({ since }) => since <= time);
      return known.filter(({ timeZone }, n) => !known[n + 1] || dateIn(timeZone, known[n + 1].since) > day);
    },
    club: () => history.at(-1),
    today: () => gym.asOf(world.time).today,
    /** Today's date in every time zone that the club has had since a moment. */
    datesSince: (time) =>
      history.filter((_, n) => !(history[n + 1]?.since < time)).map(({ timeZone }) => dateIn(timeZone, world.time)),
    leftUtc: () => history.some(({ timeZone }) => timeZone !== 'UTC'),
    /** The profile of someone whom staff are about to add. They take part from when they are seen to be there. */
    newcomer(more) {
      const name = `newcomer-${expected.length}`;
      expected.push({ name, more });
      return { externalId: name, email: `${name}@example.com`, firstName: 'Sample', lastName: name };
    },
    callRoll() {
      gym.members = gym.members.filter(gym.memberItem);
      for (const { name, more } of expected.filter(({ name }) => !gym.members.some((one) => one.name === name))) {
        const link = world.table.item({ pk: `T#${TENANT}#EXTERNAL_ID#${name}`, sk: 'LINK' });
        if (link) gym.members.push(joined(name, link.memberId, more));
      }
      // A payer gives no external id, and a double click adds two.
      // One who is added as the payer is erased has left the family again by the end of the round.
      const dependants = gym.members
        .map(gym.memberItem)
        .flatMap(({ dependantIds = [], formerDependantIds = [] }) => [...dependantIds, ...formerDependantIds]);
      for (const id of dependants) {
        if (gym.members.some((one) => one.id === id) || !gym.memberItem({ id })) continue;
        const { lastName, email } = gym.memberItem({ id });
        const name = gym.members.some((one) => one.name === lastName) ? `${lastName}-twin` : lastName;
        const { more } = expected.find((one) => one.name === lastName);
        gym.members.push(joined(name, id, { ...more, cameWithNoEmail: !email }));
      }
    },
  };
  await gym.noteSettings(0);
  for (let n = 0; n < memberCount; n++) {
    const { member } = await create(`member-${n}@example.com`, '/me', { firstName: 'Sample', lastName: `Member ${n}` });
    gym.members.push(
      joined(`member-${n}`, member.id, { buysFromStripe: stripeBills && n % 4 === 3, signsContracts: n % 2 === 0 }),
    );
  }
  return gym;
}
