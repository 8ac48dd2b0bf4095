import { addDays, addPeriods, dayOf, later } from '../model/days.ts';
import { OPENING } from '../model/money.ts';
import { wholeRun } from '../model/periods.ts';
import { withTax } from '../model/prices.ts';
import { Purse } from '../model/purse.ts';
import { OWNER } from '../world.ts';

function rowFor({ dice, gym, inDays }, imported) {
  const { basic, plus, yearly, fortnightly, firstOfMonth } = gym.plans;
  const plan = dice.pick([basic, plus, yearly, fortnightly, firstOfMonth]);
  const day = inDays(dice.pick([-20, 3, 12, 25, 70, 200]));
  // A file does not say which day an end in a short month stands for.
  const end = dayOf(day) >= 28 ? addDays(day, 4) : day;
  const start = dice.pick([addPeriods(end, plan, -1), inDays(-400), inDays(-25)]);
  const person = gym.newcomer({ imported });
  return {
    ...person,
    planName: plan.name,
    membershipStartDate: start,
    membershipEndDate: end,
    membershipPriceAtPurchase: dice.pick([plan.price, 24, 0]),
  };
}

export function clubActions(turn) {
  const { world, dice } = turn;
  async function importFile() {
    const imported = {};
    const rows = Array.from({ length: 1 + dice.below(2) }, () => rowFor(turn, imported));
    const csv = [Object.keys(rows[0]), ...rows.map(Object.values)].map((cells) => cells.join(',')).join('\n');
    const { status, body } = await world.http('POST', '/imports', { as: OWNER, body: csv });
    if (status === 202) world.count('done: POST /imports');
    imported.id = body.id;
  }
  return [[3, importFile]];
}

/** An undo races with whatever else the member is doing. Someone whom it removes must have paid nothing. */
export const memberActions = ({ member, items, staff }) => [
  [
    member.imported?.id ? (items.invoice.length === 0 ? 25 : 1) : 0,
    () => staff('POST', '/imports/{id}/undo', member.imported.id),
  ],
];

export const moneyEvents = {
  /** The price, with tax, is for each period of the plan's length, counted back from the end. */
  MEMBERSHIP_IMPORTED(money, { data: { subscriptionId, planId, start, end, paid }, club, today }) {
    const plan = club.plans[planId];
    const boundary = (back) => addPeriods(end, plan, -back);
    let periods = 1;
    while (boundary(periods) > later(today, start)) periods++;
    const days = money.daysOf(subscriptionId);
    const period = days.addPeriod(periods === 1 ? later(start, boundary(1)) : start, end, today);
    period.imported = true;
    const value = Math.round(withTax(paid.minor, plan, club));
    for (let back = periods; back > 0; back--)
      days.addRuns(period, [wholeRun(boundary(back), boundary(back - 1))], new Purse().put(OPENING, value));
    money.opening += periods * value;
  },
};
