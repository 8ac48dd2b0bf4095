import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

const once = { autoRenew: false, durationType: null, durationValue: null };

/** 1 March 2027 is a Monday. */
async function booker(fields, settings) {
  const { dues, gym } = await startGym({ now: '2027-03-01T08:00:00Z', settings });
  const member = await gym.join(await gym.plan(fields));
  const path = `/members/${member.id}/bookings`;
  async function book(bookingId, day = 1, hour = 10) {
    const time = (h) => new Date(Date.UTC(2027, 2, day, h)).toISOString();
    return (await member.api.send('POST', path, { bookingId, startsAt: time(hour), endsAt: time(hour + 1) })).body;
  }
  const release = (bookingId) => member.api.delete(`${path}/${encodeURIComponent(bookingId)}`);
  return { dues, gym, member, book, release, credits: async () => (await member.door()).remainingCredits };
}

test('twenty concurrent bookings against five credits succeed five times', async () => {
  const { book, credits } = await booker({ classCredits: 5 });
  const replies = await Promise.all(Array.from({ length: 20 }, (_, n) => book(`class-${n}`, n + 1)));
  expect(replies.map(({ code, remainingCredits }) => code ?? remainingCredits).toSorted()).toEqual([
    0,
    1,
    2,
    3,
    4,
    ...Array(15).fill('NO_CREDIT'),
  ]);
  expect(await credits()).toBe(0);
});

test('a booking spends once and is returned once, unless its period has ended; credits refill without rollover', async () => {
  const { dues, book, release, credits } = await booker({ classCredits: 5 });
  await Promise.all([book('a#1/x'), book('a#1/x'), book('b', 2)]);
  expect(await credits()).toBe(3);
  await Promise.all([release('a#1/x'), release('a#1/x')]);
  expect(await credits()).toBe(4);
  await dues.moveTo('2027-04-01', { skip: true });
  await release('b');
  expect(await credits()).toBe(5);
});

test('a booking draws on the membership, then on the pack that expires soonest; a pack outlasts the membership', async () => {
  const { dues, gym, member, book, release, credits } = await booker({ classCredits: 1, autoRenew: false });
  const buy = async (fields) => (await member.buy(await gym.plan({ ...once, ...fields }))).subscription.id;
  const lasting = await buy({ type: 'DROP_IN' });
  const soon = await buy({ type: 'CLASS_PACK', classCredits: 1, durationType: 'DAYS', durationValue: 10 });
  await buy({ type: 'COURSE', programId: 'swimming' });
  expect(await member.door()).toMatchObject({ remainingCredits: 3, courses: ['swimming'] });
  const payers = [await book('a', 1), await book('b', 2), await book('c', 3)].map(
    ({ subscriptionId }) => subscriptionId,
  );
  expect(payers).toEqual([member.subscriptionId, soon, lasting]);

  for (const id of 'abc') await release(id);
  await dues.moveTo('2027-04-02', { skip: true });
  expect([(await member.door()).access, await credits()]).toEqual(['LIMITED', 1]);
  expect((await member.api.get(`/membership-subscriptions/${soon}`)).status).toBe('EXPIRED');
  expect([(await book('d', 40)).subscriptionId, (await book('e', 41)).code]).toEqual([lasting, 'NO_CREDIT']);
});

test("caps and overlaps hold under concurrency, by the tenant's days and weeks", async () => {
  const { book, release, credits } = await booker(
    { maxBookingsPerDay: 2, maxBookingsPerWeek: 3 },
    { timeZone: 'Asia/Tokyo' },
  );
  const codes = async (...calls) => (await Promise.all(calls)).map(({ code = 'OK' }) => code).toSorted();
  expect(await codes(book('a', 2, 1), book('b', 2, 1))).toEqual(['OK', 'OVERLAPPING_BOOKING']);
  expect(await codes(book('c', 2, 2), book('d', 1, 16))).toEqual(['DAILY_CAP', 'OK']);
  expect(await codes(book('e', 3))).toEqual(['OK']);
  // 15:00 UTC on Sunday is Monday in Tokyo.
  expect([(await book('f', 7, 14)).code, (await book('g', 7, 15)).code]).toEqual(['WEEKLY_CAP', undefined]);
  await release('e');
  expect([await codes(book('f', 7, 14)), await credits()]).toEqual([['OK'], null]);
});

test('admins adjust credits with a reason, never below zero', async () => {
  const { gym, member } = await booker({ classCredits: 2 });
  const adjust = async (amount) =>
    (
      await gym.owner.send('POST', `/membership-subscriptions/${member.subscriptionId}/adjust-credits`, {
        amount,
        reason: 'Goodwill',
      })
    ).body;
  expect([
    (await adjust(3)).remainingCredits,
    (await adjust(-6)).statusCode,
    (await adjust(-5)).remainingCredits,
  ]).toEqual([5, 409, 0]);
});
