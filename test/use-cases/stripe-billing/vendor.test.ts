import { expect, test } from 'vitest';
import { onAccount } from '../../../lib/platform/stripe.ts';
import { updateSubscription } from '../../../lib/stripe/subscription-changes.ts';
import { readSubscription } from '../../../lib/stripe/subscriptions.ts';
import { CARDS } from '../../support/drive.ts';
import { changePlan, startStripeGym, stripeObjects, tasksOf } from './stripe-gym.ts';

/** A member whose subscription the club made in its own dashboard. */
async function linked({ dues, gym, plan }, fields = {}) {
  const member = await gym.signUp();
  const { id } = await dues.local.post('/stripe/subscription', {
    priceId: plan.stripePriceId,
    email: member.email,
    ...fields,
  });
  await gym.owner.post(`/members/${member.id}/stripe-subscription`, { stripeSubscriptionId: id });
  member.subscriptionId = (await gym.owner.get(`/membership-subscriptions?memberId=${member.id}`)).data[0].id;
  return member;
}

test('a subscription that the club made is read-only: staff are asked to end it, and Dues takes over once it is ending', async () => {
  const started = await startStripeGym();
  const { dues, gym, stripePlan, takeOver, atStripe, skipTo } = started;
  const member = await linked(started, { cardAsSource: true });
  expect(await member.subscription()).toMatchObject({ readOnlyAtStripe: true });
  await expect(changePlan(member, await stripePlan({ price: 60 }))).rejects.toThrow(/Stripe's dashboard/);

  await takeOver(member);
  expect((await member.subscription()).billedBy).toBe('STRIPE');
  expect(await tasksOf(gym)).toMatchObject([
    { priority: 'URGENT', note: expect.stringMatching(/end of its current period/) },
  ]);
  await atStripe(member, { cancel: 'AT_PERIOD_END' });
  await dues.settle();
  expect([(await member.subscription()).billedBy, await tasksOf(gym)]).toEqual(['DUES', []]);

  // Dues charges the card that was saved as a source.
  await skipTo('2027-05-02');
  expect((await member.payments()).map(([, amount]) => amount)).toEqual([3000, 3000]);
});

test('when such a member cancels and staff do nothing, what Stripe collects goes back, and the task grows sharper', async () => {
  const started = await startStripeGym();
  const { dues, gym, atStripe, skipTo } = started;
  const member = await linked(started);
  await member.act('cancel-at-period-end');
  const asked = async () => (await tasksOf(gym)).filter(({ kind }) => kind === 'STRIPE_ACTION').map(({ note }) => note);
  expect(await asked()).toEqual([expect.stringMatching(/end of its current period/)]);
  await skipTo('2027-05-02');
  expect((await member.charges()).map(({ amountRefunded }) => amountRefunded)).toEqual([0, 3000]);
  expect(await asked()).toEqual([expect.stringMatching(/cancel sub_\w+ now/)]);
  await atStripe(member, { cancel: 'NOW' });
  await dues.settle();
  expect(await asked()).toEqual([]);
});

test.each(['is released with it', 'is released later, if that fails'])(
  'a waiting downgrade does not undo a paid upgrade to yearly: it %s',
  async (how) => {
    const { dues, gym, plan, stripePlan, skipTo } = await startStripeGym();
    const [cheaper, yearly] = [await stripePlan({ price: 20 }), await stripePlan({ price: 400, durationValue: 12 })];
    const member = await gym.join(plan);
    await changePlan(member, cheaper);
    let failures = how.includes('fails') ? 1 : 0;
    dues.runtime.stripe.intercept(({ path }) =>
      path.endsWith('/release') && failures-- > 0 ? { type: 'FAIL', status: 429 } : undefined,
    );
    await changePlan(member, yearly);
    await skipTo('2027-05-02');
    expect(await member.subscription()).toMatchObject({ membershipPlanId: yearly.id, currentPeriodEnd: '2028-04-01' });
    expect((await member.payments()).map(([, amount]) => amount)).toEqual([3000, 37000]);
  },
);

test('a change that is scheduled at Stripe during a trial leaves the trial its end', async () => {
  const { dues, gym, stripePlan } = await startStripeGym();
  const [member, cheaper] = [await gym.join(await stripePlan({ trialDays: 14 })), await stripePlan({ price: 20 })];
  const { services } = dues.runtime;
  const reader = { account: gym.tenant.stripeAccountId, currency: 'USD', timeZone: 'UTC' };
  const seen = await readSubscription(services, reader, (await member.subscription()).stripeSubscriptionId);
  const nextPlan = { ...cheaper, duration: { type: 'MONTHS', value: 1 } };
  await updateSubscription(services, seen, { nextPlan }, () => onAccount(reader.account));
  expect(stripeObjects(dues, gym, 'subscription')).toMatchObject([
    { status: 'trialing', trial_end: seen.source.trial_end },
  ]);
});

test('an invoice that Stripe cannot finalize opens a task and gives no free access, until it is put right', async () => {
  const { dues, gym, plan, atStripe, skipTo } = await startStripeGym();
  const member = await gym.join(plan);
  await atStripe(member, { collection: 'CANNOT_FINALIZE' });
  await skipTo('2027-05-02');
  expect(await tasksOf(gym)).toMatchObject([{ priority: 'URGENT', note: expect.stringMatching(/finalize/) }]);
  expect((await member.door()).access).toBe('LIMITED');
  await atStripe(member, { collection: 'NORMAL' });
  await dues.settle();
  expect([(await member.door()).access, await tasksOf(gym)]).toEqual(['FULL', []]);
});

test("a bank's request to authenticate leads to a page, for an upgrade and for an unpaid renewal", async () => {
  const { dues, gym, plan, stripePlan, skipTo } = await startStripeGym();
  const dearer = await stripePlan({ price: 60 });
  const card = CARDS.needsAuthentication;
  const [confirms, refunded, silent] = [
    await gym.join(plan, { card }),
    await gym.join(plan, { card }),
    await gym.join(plan, { card }),
  ];
  const pages = [];
  for (const member of [confirms, refunded, silent]) pages.push((await changePlan(member, dearer)).checkoutUrl);
  expect(await confirms.subscription()).toMatchObject({ status: 'ACTIVE', membershipPlanId: plan.id });
  await dues.enterCard(pages[0], card);
  await dues.settle();
  expect((await confirms.subscription()).membershipPlanId).toBe(dearer.id);

  // An offer that was priced on money which has gone back is withdrawn.
  await gym.owner.post(`/invoices/${(await refunded.invoices())[0].id}/refund`, {});
  expect((await fetch(pages[1])).status).toBe(410);

  await skipTo('2027-05-01T12:00:00Z');
  expect(await silent.subscription()).toMatchObject({ status: 'PAST_DUE', membershipPlanId: plan.id });
  const { checkoutUrl } = await silent.api.post(`/invoices/${(await silent.invoices()).at(-1).id}/pay`, {});
  await dues.enterCard(checkoutUrl, card);
  await dues.settle();
  expect((await silent.subscription()).status).toBe('ACTIVE');
});
