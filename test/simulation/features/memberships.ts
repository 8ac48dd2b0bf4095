import { renewsByItself } from '../model/calendar.ts';

export function memberActions({ dice, member, membership, status, unpaid, own, staff, ...turn }) {
  const { paying, anyPlan, onMembership } = turn;
  const lapsed = status === 'EXPIRED';
  const seated = turn.items.member[0].filing?.seated;
  return [
    [
      seated ? 4 : status === 'NONE' ? 200 : lapsed || status === 'PENDING' ? 20 : 1,
      () => paying('/membership-subscriptions', null, { memberId: member.id, ...anyPlan() }),
    ],
    [
      unpaid || lapsed ? 30 : 6,
      () => paying('/members/{id}/membership/renew', member.id, dice.chance(0.3) ? anyPlan() : {}),
    ],
    [
      membership?.autoRenew === false ? 20 : 3,
      () => own('PUT', '/members/{id}/membership/auto-renew', member.id, { enabled: dice.chance(0.75) }),
    ],
    [1, onMembership(own, 'verify')],
    [membership?.billedBy === 'STRIPE' ? 8 : 0, onMembership(staff, 'take-over')],
  ];
}

/** Staff enrol a walk-in, perhaps from another day or at an agreed price. */
export const clubActions = ({ dice, gym, staff, inDays }) => [
  [
    2,
    () => {
      const { basic, plus, yearly, manual, committed, firstOfMonth } = gym.plans;
      const membershipStartDate = inDays(dice.pick([0, 0, -10, -40, 5]));
      return staff('POST', '/members', null, {
        ...gym.newcomer({ enrolledFrom: membershipStartDate }),
        membershipPlanId: dice.pick([basic, plus, plus, yearly, manual, committed, firstOfMonth]).id,
        membershipStartDate,
        membershipPriceAtPurchase: dice.pick([undefined, 0, 11.11, 99.99]),
        payment: dice.pick(['OFFLINE', 'OFFLINE', 'WAIVED']),
      });
    },
  ],
];

export const membershipEvents = {
  /** It has lapsed if it could not renew at any time after its last day, however late that is written down. */
  SUBSCRIPTION_EXPIRED({ end, autoRenew }, event, { gym, family, report, caughtUp }) {
    const { data, at } = event;
    // A payer's card is blocked before the relative's failure that blocked it is written down.
    if (!caughtUp && family?.before(event).payerId) return;
    const cardAt = family?.payingCardAt(family.before(event), Date.parse(at));
    if (data.planId === gym.plans.seasonal.id) return;
    if (gym.settingsAfter(end, Date.parse(at)).every((settings) => renewsByItself({ autoRenew, cardAt }, settings)))
      report(`every period due is billed: it expired on ${end} with automatic renewal and a card`);
  },
};

const isLive = ({ state }) => state.status !== 'CANCELLED' && state.status !== 'EXPIRED';

const membershipsIn = (items) => items.subscription.filter(({ planType }) => planType === 'SUBSCRIPTION');

/** Whether one of a person's memberships is paid for today, and not frozen. */
function entitles({ member, items, memberships }, { id }, { gym, today }) {
  const model = memberships.get(id);
  const n = membershipsIn(items).findIndex((one) => one.id === id);
  const { end, cutShort, freeze, plannedFreeze, last } = model;
  // A day that was bought in one time zone is the member's in that zone too.
  const dates = last ? gym.datesSince(Date.parse(last.boughtAt)) : [];
  const begun = dates.some((date) => (model.notBefore || (n === 0 && member.enrolledFrom) || '') <= date);
  const frozen = freeze || (plannedFreeze?.from <= today && today < plannedFreeze.resumeOn);
  return begun && dates.some((date) => date <= end) && !last.unpaid && !model.reversed?.size && !cutShort && !frozen;
}

export async function checkMember(story, report) {
  const { world, gym, items, events, memberships: models, family, today, read } = story;
  const memberships = membershipsIn(items);
  if (memberships.filter(isLive).length > 1) report('nobody has two live memberships');
  const paidFor = new Set(
    items.invoice.filter(({ state, reversals }) => state.status === 'PAID' || reversals).map(({ id }) => id),
  );
  for (const { type, data } of events) {
    if (/^SUBSCRIPTION_(STARTED|RENEWED)$/.test(type) && !paidFor.delete(data.invoiceId))
      report(`nobody has unpaid access: ${data.invoiceId} bought a period twice, or unpaid`);
  }
  const cardAt = family.payingCardAt(family.now, world.time);
  for (const subscription of memberships) {
    const model = models.get(subscription.id);
    const { end, autoRenew } = model;
    const waiting =
      subscription.state.status === 'ACTIVE' &&
      (model.held || (renewsByItself({ autoRenew, cardAt }, gym.club()) && !subscription.cancelAtPeriodEnd)) &&
      subscription.periods.at(-1).planId !== gym.plans.seasonal.id;
    // Stripe renews at an hour of the day, which outside UTC may be still to come.
    const overdue = subscription.billedBy === 'STRIPE' && gym.leftUtc() ? end < today : end <= today;
    if (waiting && overdue) report(`every period due is billed: ${subscription.id} was due on ${end}`);
  }
  const { seat } = family;
  const entitled =
    memberships.some((subscription) => entitles(story, subscription, story)) ||
    Boolean(seat && entitles(seat.holder, seat.subscription, story));
  const { access } = await read('/entitlements');
  if ((access === 'FULL') !== entitled)
    report(`nobody has unpaid access or lacks paid access: the door says ${access}`);
}
