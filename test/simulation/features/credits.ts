import { total } from '../model/sums.ts';

export function memberActions({ world, gym, dice, member, items, own, staff, paying, recent }) {
  const startsAt = world.time + dice.below(200) * 3_600_000;
  const slot = { startsAt: new Date(startsAt).toISOString(), endsAt: new Date(startsAt + 3_600_000).toISOString() };
  const membershipPlanId = dice.pick([gym.plans.pack, gym.plans.dropIn]).id;
  const bookingId = recent(items.booking)?.bookingId;
  const adjustment = { amount: dice.pick([-2, 1, 3]), reason: 'Simulated' };
  return [
    [3, () => paying('/membership-subscriptions', null, { memberId: member.id, membershipPlanId })],
    [6, () => own('POST', '/members/{id}/bookings', member.id, { bookingId: dice.token(), ...slot })],
    [bookingId ? 3 : 0, () => own('DELETE', '/members/{id}/bookings/{bookingId}', member.id, {}, { bookingId })],
    [
      1,
      () => staff('POST', '/membership-subscriptions/{id}/adjust-credits', recent(items.subscription)?.id, adjustment),
    ],
  ];
}

const creditsUsedBy = ({ type, data }) =>
  ({
    BOOKING_MADE: 1,
    BOOKING_RELEASED: -Number(data.creditReturned),
    CHECKED_IN: 1,
    CHECK_IN_UNDONE: -Number(data.creditReturned),
    CREDITS_ADJUSTED: -data.amount,
  })[type] ?? 0;

export function checkMember({ items, events }, report) {
  for (const { id, planType, periods } of items.subscription) {
    const [period] = periods;
    if (planType === 'SUBSCRIPTION' || !period) continue;
    const used = total(
      events.filter(({ data }) => data.subscriptionId === id),
      creditsUsedBy,
    );
    if (used !== period.creditsUsed || used > period.credits)
      report(`credits add up: ${id} has used ${used} of ${period.credits}, and counts ${period.creditsUsed}`);
  }
}
