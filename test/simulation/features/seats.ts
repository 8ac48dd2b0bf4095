import { addDays } from '../model/days.ts';

const SEATS = '/membership-subscriptions/{id}/seats';
const LEVELS = ['NONE', 'LIMITED', 'FULL'];

export function memberActions({ gym, dice, member, items, membership, status, own, staff }) {
  const [{ payerId, seat, seating, dependantIds = [] }] = items.member;
  const hasSeats = ({ planIds }) => planIds.some((id) => gym.club().plans[id].seats);
  const everyone = gym.members.map(gym.memberItem).filter(Boolean);
  const free = (who, id, memberId) => who('DELETE', `${SEATS}/{memberId}`, id, {}, { memberId });

  function sitDown() {
    const holders = everyone.filter(hasSeats);
    const relative = dice.chance(0.8) && holders.find(({ id }) => id === payerId);
    const holder = relative || dice.pick(holders);
    return (relative ? own : staff)('POST', SEATS, holder?.membershipId, { memberId: member.id });
  }
  /** Several at once, which is what the cap must stand. */
  function fill() {
    const idle = everyone.filter(({ filing }) => ['NONE', 'LAPSED', undefined].includes(filing?.standing));
    const ids = [dice.pick(idle)?.id, dice.pick(idle)?.id, dice.pick(dependantIds)].filter(Boolean);
    const seatOne = (memberId) =>
      (dependantIds.includes(memberId) ? own : staff)('POST', SEATS, membership.id, { memberId });
    return Promise.all(ids.map(seatOne));
  }
  const idle = status === 'NONE' || status === 'EXPIRED';
  return [
    [seat ? 3 : !idle ? 0.5 : payerId ? 60 : 10, sitDown],
    [membership && hasSeats(items.member[0]) ? 4 : 0, fill],
    [seat ? 12 : 0, () => free(seat.holderId === payerId ? own : staff, seat.subscriptionId, member.id)],
    [seating ? 2 : 0, () => free(dice.pick([own, staff]), seating.subscriptionId, dice.pick(seating.places).memberId)],
  ];
}

/** Whether a membership of their own may still let someone in, beside their seat. */
const hasOwnDays = ({ memberships }, { gym, today }) =>
  [...memberships.values()].some(
    (model) =>
      model.last &&
      (today <= addDays(model.end, model.cancelled ? 1 : gym.club().gracePeriodDays + 1) ||
        !(model.cancelled || model.expired)),
  );

async function checkAccess(seated, holder, story, report) {
  const { world } = story;
  const doorOf = async ({ member }) => (await world.look('/members/{id}/entitlements', member.id)).access;
  const { subscriptionId } = seated.states.at(-1).seat;
  const { membership, seat } = holder.states.at(-1);
  // The holder's door is then about another membership. The check of paid access covers these.
  if (membership.id !== subscriptionId || seat) return;
  const [own, holders] = [await doorOf(seated), await doorOf(holder)];
  const ahead = LEVELS.indexOf(own) - LEVELS.indexOf(holders);
  if (ahead < 0 || (ahead > 0 && !hasOwnDays(seated, story)))
    report(`a seat's access is its holder's: ${seated.member.name} has ${own}, and ${holder.member.name} ${holders}`);
  world.count(`checked: seats with ${holders} access`);
}

export async function checkAtOnce(story, report) {
  const { member, items, events, memberships, family } = story;
  if (family.seat) await checkAccess(family.own, family.seat.holder, story, report);
  const seated = family.others.filter(({ states }) => states.at(-1).seat?.holderId === member.id);
  for (const one of seated) await checkAccess(one, family.own, story, report);

  for (const [id, { last, cancelled, expired }] of memberships) {
    if (!last || cancelled || expired) continue;
    const ids = seated.filter(({ states }) => states.at(-1).seat.subscriptionId === id).map((one) => one.member.id);
    if (ids.length > (last.plan.seats ?? 0)) report(`seats keep to their cap: ${ids.length} sit on ${last.plan.name}`);
    if (!items.member[0].seating && ids.length === 0) continue;
    const { seatMemberIds } = await story.world.look('/membership-subscriptions/{id}', id);
    if (String(seatMemberIds.toSorted()) !== String(ids.toSorted()))
      report(`both ends of a tie agree: ${id} lists ${seatMemberIds.length} seats, and ${ids.length} are sat in`);
  }
  for (const event of events.filter(({ type }) => type === 'SEAT_TAKEN')) {
    const { membership, payerId } = family.before(event);
    if (membership && !membership.over) report(`nobody who has a live membership takes a seat: ${event.id}`);
    if (event.actor.type === 'MEMBER' && (event.actor.id !== event.data.holderId || event.actor.id !== payerId))
      report(`a holder seats only their own dependants: ${event.id}`);
    story.count('seats taken', event.id);
  }
}
