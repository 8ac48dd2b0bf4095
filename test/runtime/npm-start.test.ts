import { request } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { drive } from '../support/drive.ts';
import { startDues } from '../support/dues.ts';
import { expectBilledThroughApril } from '../support/main-job.ts';
import { npmStart, scratchFolder } from '../support/npm-start.ts';

test('the main job survives kill -9 and restarts, and SIGTERM then stops every child', async () => {
  const flags = ['--data', scratchFolder(), '--empty'];
  let run = await npmStart(...flags, '--now', '2027-01-31T10:00:00Z');
  const dues = drive(run.url);
  const restart = async () => {
    await run.killAll();
    run = await npmStart(...flags, '--port', new URL(dues.url).port);
  };
  const gym = await dues.gym();
  const plan = await gym.plan();
  const member = await gym.signUp();
  const { checkoutUrl, subscription } = await member.api.post('/membership-subscriptions', {
    membershipPlanId: plan.id,
  });
  member.subscriptionId = subscription.id;
  await dues.enterCard(checkoutUrl);
  await dues.settle();
  await dues.moveTo('2027-02-28', { skip: true });

  // The kill lands after Stripe has charged, while the SDK is waiting to send the request again.
  await dues.faults({ loseReplies: 100 });
  const moving = dues.moveTo('2027-03-31', { skip: true }).catch(() => 'killed');
  while ((await member.payments()).length < 3) await setTimeout(5);
  await restart();
  await moving;

  expect((await dues.local.get('/clock')).now).toMatch(/^2027-03-31/);
  await dues.faults({});
  await dues.moveTo('2027-04-01');
  await dues.moveTo('2027-04-30', { skip: true });
  await expectBilledThroughApril(member);

  run.child.kill('SIGTERM');
  await run.exited;
  await vi.waitFor(() => expect(run.groupIsAlive()).toBe(false), 30_000);
});

test('the /_local routes refuse a foreign Origin or Host', async () => {
  const dues = await startDues();
  const statusWith = (headers) =>
    new Promise((resolve) =>
      request(`${dues.url}/_local/clock`, { headers }, (reply) => resolve(reply.resume().statusCode)).end(),
    );
  expect(await statusWith({ origin: dues.url })).toBe(200);
  expect(await statusWith({ origin: 'https://other.example' })).toBe(403);
  expect(await statusWith({ host: 'other.example' })).toBe(403);
});

test('the clock does not move back', async () => {
  const dues = await startDues();
  expect((await dues.local.send('POST', '/clock', { now: '2027-01-01T00:00:00Z' })).status).toBe(400);
});
