import { describe, expect, test } from 'vitest';
import { movesMoney } from '../../infra/local/stripe/faults.ts';
import { CARDS } from '../support/drive.ts';
import { startDues, startGym } from '../support/dues.ts';
import { expectBilledThroughApril, RENEWAL_DAYS } from '../support/main-job.ts';

const STRIPE_TROUBLE = /got no clear answer|could not say what became/;

describe('a monthly member who joins on 31 January is charged once on 28 February, 31 March and 30 April', () => {
  test('when nothing goes wrong', async () => {
    const { dues, gym } = await startGym();
    const member = await gym.join(await gym.plan());
    await dues.moveTo('2027-05-05');
    await expectBilledThroughApril(member);
  });

  test('when five sweeps run at once', async () => {
    const { dues, gym } = await startGym();
    const member = await gym.join(await gym.plan());
    for (const day of RENEWAL_DAYS) {
      dues.runtime.clock.set(Date.parse(`${day}T10:00:00Z`));
      await dues.sweep(5);
    }
    await expectBilledThroughApril(member);
  });

  test.each(['DUPLICATE_AND_SHUFFLE', 'DROP'])('when webhooks %s', async (webhooks) => {
    const { dues, gym } = await startGym();
    await dues.faults({ webhooks });
    const member = await gym.join(await gym.plan());
    await dues.moveTo('2027-02-02');
    for (const day of RENEWAL_DAYS) await dues.moveTo(day, { skip: true });
    await expectBilledThroughApril(member);
  });

  test.each([1, 2, 50])('when Stripe charges and %i replies are lost', async (loseReplies) => {
    const { dues, gym } = await startGym({ expectErrors: STRIPE_TROUBLE });
    const member = await gym.join(await gym.plan());
    for (const day of RENEWAL_DAYS) {
      await dues.faults({ loseReplies, webhooks: 'DROP' });
      await dues.moveTo(day, { skip: true });
    }
    await expectBilledThroughApril(member);
  });

  test('when the reply is lost, Stripe is then down, and the next sweep comes after the key has expired', async () => {
    const { dues, gym } = await startGym({ expectErrors: STRIPE_TROUBLE });
    const member = await gym.join(await gym.plan());
    await dues.faults({ webhooks: 'DROP' });
    dues.runtime.stripe.intercept((call) =>
      movesMoney(call) ? { type: 'LOSE_REPLY' } : { type: 'FAIL', status: 503 },
    );
    await dues.moveTo('2027-02-28', { skip: true });
    expect(await member.subscription()).toMatchObject({
      status: 'ACTIVE',
      access: 'FULL',
      currentPeriodEnd: '2027-02-28',
    });

    dues.runtime.stripe.intercept(() => undefined);
    for (const day of ['2027-03-02', '2027-03-31', '2027-04-30']) await dues.moveTo(day, { skip: true });
    await expectBilledThroughApril(member);
  });
});

describe('an unknown outcome', () => {
  test('is no decline, raises the alarm after a day, and is charged once Stripe is back', async () => {
    const { dues, gym } = await startGym({ expectErrors: STRIPE_TROUBLE });
    const member = await gym.join(await gym.plan());
    await dues.faults({ failWith: { status: 429, times: 1000 } });
    await dues.moveTo('2027-02-28', { skip: true });
    expect(dues.logs.filter((line) => line.UnknownForADay)).toEqual([]);
    await dues.moveTo('2027-03-02', { skip: true });
    expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', access: 'FULL' });
    expect(dues.logs.filter((line) => line.UnknownForADay)).not.toEqual([]);

    await dues.faults({});
    await dues.sweep();
    expect(await member.payments()).toEqual([
      ['2027-01-31', 3000],
      ['2027-03-02', 3000],
    ]);
    expect(await member.subscription()).toMatchObject({
      currentPeriodStart: '2027-02-28',
      currentPeriodEnd: '2027-03-31',
    });
  });

  test.each([
    ['charged', { type: 'FAIL_AFTER_RUNNING' }, '2027-02-28'],
    ['did not charge', { type: 'FAIL', status: 500, remembered: true }, '2027-03-01'],
  ])('from a 500 that %s ends in one charge', async (_, mishap, chargedOn) => {
    const { dues, gym } = await startGym({ expectErrors: STRIPE_TROUBLE });
    const member = await gym.join(await gym.plan());
    await dues.faults({ webhooks: 'DROP' });
    const mishaps = [mishap];
    dues.runtime.stripe.intercept((call) => (movesMoney(call) ? mishaps.pop() : undefined));
    await dues.moveTo('2027-02-28', { skip: true });
    await dues.moveTo('2027-03-03');
    expect(await member.payments()).toEqual([
      ['2027-01-31', 3000],
      [chargedOn, 3000],
    ]);
    expect((await member.subscription()).currentPeriodEnd).toBe('2027-03-31');
  });
});

test('after an outage each missed period is billed once, oldest first, on its anchor', async () => {
  const { dues, gym } = await startGym();
  const member = await gym.join(await gym.plan());
  dues.runtime.clock.set(Date.parse('2027-05-10T10:00:00Z'));
  expect((await member.door()).access).toBe('FULL');
  await dues.sweep();
  expect((await member.invoices()).map(({ periodStart }) => periodStart)).toEqual(['2027-01-31', ...RENEWAL_DAYS]);
  expect(await member.payments()).toHaveLength(4);
});

test('a declined renewal is PAST_DUE, with an open invoice and a mail', async () => {
  const { dues, gym } = await startGym();
  const member = await gym.join(await gym.plan());
  await member.cardBehavesAs(CARDS.noFunds);
  await dues.moveTo('2027-02-28', { skip: true });
  expect(await member.subscription()).toMatchObject({
    status: 'PAST_DUE',
    access: 'FULL',
    currentPeriodEnd: '2027-02-28',
  });
  expect((await member.invoices()).map(({ status }) => status)).toEqual(['PAID', 'OPEN']);
  expect((await member.mails()).at(-1).subject).toMatch(/failed/);
});

test('a cancellation at period end keeps access through E, and is carried out by the cancellation sweep', async () => {
  const { dues, gym } = await startGym();
  const member = await gym.join(await gym.plan());
  await member.act('cancel-at-period-end', { reason: 'Moving' });
  await dues.moveTo('2027-02-28', { skip: true });
  expect(await member.door()).toMatchObject({ access: 'FULL', validUntil: '2027-02-28' });

  const { clock, scheduled } = dues.runtime;
  clock.set(Date.parse('2027-03-01T00:00:01Z'));
  await scheduled.get('renewal-sweep')().then(dues.settle);
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', access: 'NONE' });
  await scheduled.get('cancellation-sweep')().then(dues.settle);
  expect(await member.subscription()).toMatchObject({ status: 'CANCELLED', cancellationReason: 'Moving' });
  expect(await member.payments()).toHaveLength(1);
});

test('Tokyo and Los Angeles each renew on their own calendar day', async () => {
  const dues = await startDues({ now: '2027-01-15T12:00:00Z' });
  const members = [];
  for (const timeZone of ['Asia/Tokyo', 'America/Los_Angeles']) {
    const gym = await dues.gym({ timeZone });
    members.push(await gym.join(await gym.plan()));
  }
  const chargesAt = async (time) => {
    await dues.moveTo(time, { skip: true });
    return Promise.all(members.map(async (member) => (await member.payments()).length));
  };
  expect(await chargesAt('2027-02-14T14:30:00Z')).toEqual([1, 1]);
  expect(await chargesAt('2027-02-14T15:00:00Z')).toEqual([2, 1]);
  expect(await chargesAt('2027-02-15T07:30:00Z')).toEqual([2, 1]);
  expect(await chargesAt('2027-02-15T08:00:00Z')).toEqual([2, 2]);
});
