import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startStripeGym, subjects } from './stripe-gym.ts';

const expectErrors = /Stripe (could not say|has not taken)|A call to Stripe failed|STRIPE_UNAVAILABLE/;
const isChange = ({ method, path }) => method === 'POST' && path === '/v1/subscriptions/:id';

/** Fails the change as `mishap` says, and then every other call. */
function interrupt(dues, mishap) {
  let down = false;
  dues.runtime.stripe.intercept((call) => {
    if (isChange(call)) down = true;
    return isChange(call) ? mishap : down ? { type: 'FAIL', status: 429 } : undefined;
  });
  return () => dues.runtime.stripe.intercept(() => undefined);
}

test('Dues bills from E on the same card and anchor, however often the take-over is repeated or its reply lost', async () => {
  const { dues, gym, plan, skipTo, takeOver } = await startStripeGym({ now: '2027-01-31T10:00:00Z' });
  const member = await gym.join(plan);
  await dues.faults({ loseReplies: 9, webhooks: 'DUPLICATE_AND_SHUFFLE' });
  for (const taken of await Promise.all([takeOver(member), takeOver(member)]))
    expect(taken).toMatchObject({ billedBy: 'DUES', cancelAtPeriodEnd: false, nextBillingDate: '2027-02-28' });
  await dues.faults({});
  await skipTo('2027-02-28');
  await skipTo('2027-03-31');
  expect(await member.payments()).toEqual(['2027-01-31', '2027-02-28', '2027-03-31'].map((day) => [day, 3000]));
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', currentPeriodEnd: '2027-04-30' });
  expect(await subjects(member)).toHaveLength(3);
});

test.each([
  ['reached Stripe', { type: 'LOSE_REPLY' }, '2027-05-03'],
  ['lost the race with its renewal', { type: 'FAIL', status: 429 }, '2027-05-01'],
])('an interrupted take-over that %s is finished by the sweep', async (_, mishap, chargedOn) => {
  const { dues, gym, plan, skipTo, takeOver } = await startStripeGym({ expectErrors });
  const member = await gym.join(plan);
  await dues.faults({ webhooks: 'DROP' });
  const recover = interrupt(dues, mishap);
  await expect(takeOver(member)).rejects.toThrow('answered 503');
  await skipTo('2027-05-02');
  expect(await member.subscription()).toMatchObject({ billedBy: 'STRIPE', access: 'FULL' });
  recover();
  await skipTo('2027-05-03');
  await skipTo('2027-06-01');
  expect(await member.payments()).toEqual(['2027-04-01', chargedOn, '2027-06-01'].map((day) => [day, 3000]));
  expect(await member.subscription()).toMatchObject({
    billedBy: 'DUES',
    status: 'ACTIVE',
    currentPeriodEnd: '2027-07-01',
  });
});

test('a trial is converted by Dues, and a past-due membership must be paid first', async () => {
  const { gym, plan, stripePlan, skipTo, takeOver } = await startStripeGym();
  const [trying, late] = [await gym.join(await stripePlan({ trialDays: 30 })), await gym.join(plan)];
  await takeOver(trying);
  await late.cardBehavesAs(CARDS.declined);
  await skipTo('2027-05-01');
  expect(await trying.payments()).toEqual([['2027-05-01', 3000]]);
  expect(await trying.subscription()).toMatchObject({
    billedBy: 'DUES',
    status: 'ACTIVE',
    currentPeriodEnd: '2027-06-01',
  });
  await expect(takeOver(late)).rejects.toThrow('answered 409');
});

test('if the ending is undone at Stripe unheard, what Stripe then collects is refunded', async () => {
  const { dues, gym, plan, skipTo, takeOver, atStripe } = await startStripeGym();
  const member = await gym.join(plan);
  await takeOver(member);
  await dues.settle();
  await dues.faults({ webhooks: 'DROP' });
  await atStripe(member, { cancel: 'UNDO' });
  await skipTo('2027-05-01');
  await skipTo('2027-06-01');
  expect((await member.charges()).map(({ amount, amountRefunded }) => amount - amountRefunded)).toEqual([
    3000, 0, 3000, 3000,
  ]);
});
