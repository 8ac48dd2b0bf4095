import { OWNER, TENANT } from '../world.ts';

const ZONES = ['UTC', 'America/Los_Angeles', 'Europe/Istanbul', 'Pacific/Auckland'];
const FEATURES = ['MEMBERSHIP_PLANS', 'AUTOMATED_BILLING', 'CLASS_PACKS'];
const UNPAID = /^(RENEWAL_(DECLINED|FAILED)|DEBIT_REVERSED)$/;
const TIMINGS = ['AT_RENEWAL', 'IMMEDIATE', 'IMMEDIATE'];

export function clubActions({ world, gym, dice, staff, operator }) {
  const counted = (name) => (replies) => {
    if (replies.some(({ status }) => status === 200)) world.count(`edited: ${name}`);
  };
  const set = (name, body) => () => staff('PATCH', '/tenant', null, body).then(counted(name));
  const setAsOperator = (name, body) => () => operator('PATCH', '/tenants/{id}', TENANT, body).then(counted(name));
  const editPlan =
    (name, { id }, body) =>
    () =>
      staff('PATCH', '/membership-plans/{id}', id, body).then(counted(name));

  async function moveTheClub() {
    const doors = await Promise.all(
      gym.members.map(({ id }) => world.http('GET', '/members/{id}/entitlements', { as: OWNER, params: { id } })),
    );
    const admitted = gym.members.filter((_, n) => doors[n].body.access === 'FULL');
    const [dayBefore, since] = [gym.today(), world.time];
    await set('time zone', { timeZone: dice.pick(ZONES) })();
    return async () => {
      // Where the date moves on, a last day may be over.
      for (const { id, name } of gym.today() <= dayBefore ? admitted : []) {
        // The move wakes everyone, and so a renewal that was overdue may have been declined since.
        const events = [id, gym.memberItem({ id }).seat?.holderId ?? id].flatMap(
          (one) => gym.itemsOf({ id: one }).event ?? [],
        );
        if (events.some(({ type, at }) => UNPAID.test(type) && Date.parse(at) >= since)) continue;
        const { access } = await world.look('/members/{id}/entitlements', id);
        if (access !== 'FULL') world.report(`${name}: a change of time zone takes no access away: it is ${access}`);
      }
    };
  }

  const { basic, plus, trial, yearly, manual } = gym.plans;
  const off = gym.club().features.length < FEATURES.length;
  const without = dice.pick(['AUTOMATED_BILLING', ...FEATURES]);
  return [
    [2, moveTheClub],
    [2, set('tax', { taxRatePercent: dice.pick([0, 8.25, 20]) })],
    [1, set('retry days', { retryDays: dice.pick([[1], [3, 7], [2, 5, 10]]) })],
    [1, set('timings', { downgradeTiming: dice.pick(TIMINGS), shorterCycleTiming: dice.pick(TIMINGS) })],
    [off ? 60 : 1, setAsOperator('features', { features: FEATURES.filter((name) => off || name !== without) })],
    [5, editPlan('price', dice.pick([basic, basic, plus, trial]), { price: 20 + dice.below(60) })],
    [1, editPlan('price', dice.pick([yearly, manual]), { price: 200 + dice.below(200) })],
    [1.5, editPlan('discount', dice.pick([basic, plus]), { automaticDiscountPercentage: dice.pick([null, 10, 25]) })],
  ];
}

/** This one races with purchases and renewals. */
export const memberActions = ({ gym, dice, staff }) => [
  [0.5, () => staff('POST', `/membership-plans/{id}/${dice.pick(['archive', 'restore'])}`, gym.plans.seasonal.id)],
];

export function checkMember({ events }, report) {
  for (const { type, actor, club, at } of events) {
    if (type === 'PAYMENT_STARTED' && actor.type === 'SYSTEM' && !club.features.includes('AUTOMATED_BILLING'))
      report(`nothing renews by itself with AUTOMATED_BILLING off: an attempt began at ${at}`);
  }
}
