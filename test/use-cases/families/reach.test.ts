import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

const addTo = (payer, firstName, email) =>
  payer.api.post(`/members/${payer.id}/dependants`, { firstName, lastName: 'Sample', email });

test('a hidden plan is read by the payer of its holder and by whoever has a seat on it, and by no relative else', async () => {
  const { dues, gym } = await startGym();
  const plan = await gym.plan({ seats: 1 });
  const [payer, guest] = [await gym.signUp(), await gym.signUp()];
  const holder = await addTo(payer, 'Holder');
  await addTo(payer, 'Sibling', 'sibling@example.com');
  const sibling = await dues.signIn('sibling@example.com', gym.id);
  const { subscription } = await payer.buy(plan, { memberId: holder.id });
  await gym.owner.post(`/membership-subscriptions/${subscription.id}/seats`, { memberId: guest.id });
  await gym.owner.patch(`/membership-plans/${plan.id}`, { isPublic: false });
  const statuses = () =>
    Promise.all(
      [payer.api, guest.api, sibling].map(
        async (api) => (await api.send('GET', `/membership-plans/${plan.id}`)).status,
      ),
    );

  expect(await statuses()).toEqual([200, 200, 404]);
  await gym.owner.patch(`/members/${holder.id}`, { payerId: null });
  await gym.owner.delete(`/membership-subscriptions/${subscription.id}/seats/${guest.id}`);
  expect(await statuses()).toEqual([404, 404, 404]);
});

test("a Checkout page that the old payer has open buys nothing, and the new payer's card is not charged for it", async () => {
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z' });
  const [paid, trial] = [await gym.plan(), await gym.plan({ trialDays: 7 })];
  const [before, after] = [await gym.signUp(), await gym.join(paid)];
  for (const plan of [paid, trial]) {
    const { id } = await addTo(before, 'Child');
    const { checkoutUrl } = await before.api.post('/membership-subscriptions', {
      membershipPlanId: plan.id,
      memberId: id,
    });
    await gym.owner.patch(`/members/${id}`, { payerId: after.id });
    await dues.settle();
    await dues.enterCard(checkoutUrl);
    await dues.settle();
    expect((await gym.owner.get(`/members/${id}`)).standing).toBe('NONE');
  }
  await dues.moveTo('2027-04-08', { skip: true });
  expect([await before.payments(), await after.payments()]).toEqual([[], [['2027-04-01', 3000]]]);
});

test("erasing a payer takes their card out of a dependant's records", async () => {
  const { dues, gym } = await startGym();
  const payer = await gym.signUp();
  const child = await addTo(payer, 'Child');
  await payer.buy(await gym.plan(), { memberId: child.id });
  await payer.api.post(`/members/${child.id}/membership/renew`, {});
  await payer.act('cancel');
  const holdingCard = async () => (await dues.items()).filter((item) => JSON.stringify(item).includes('"4242"'));
  expect((await holdingCard()).map(({ kind }) => kind)).toContain('attempt');

  await gym.owner.post(`/members/${payer.id}/erase`);
  expect(await holdingCard()).toEqual([]);
  expect(await gym.owner.get(`/members/${child.id}`)).toMatchObject({ firstName: 'Child', payerId: null });
});

test("a dependant's mail promises them no refund, and their address is not said to be on invoices", async () => {
  const { gym, dues } = await startGym();
  const payer = await gym.signUp();
  const { id, email } = await addTo(payer, 'Teen', 'teen@example.com');
  const { subscription } = await payer.buy(await gym.plan(), { memberId: id });
  const teen = await dues.signIn(email, gym.id);
  await teen.patch('/me', { address: 'Sample Street 1' });
  await teen.post(`/membership-subscriptions/${subscription.id}/cancel-at-period-end`, {});
  const request = await teen.post('/cancellation-requests', { subscriptionId: subscription.id, refundRequested: true });
  await gym.owner.post(`/cancellation-requests/${request.id}/approve`, { refund: 'FULL' });

  const textOf = (mails) => mails.map(({ text }) => text.replace(/\s+/g, ' ')).join();
  const [toPayer, toTeen] = [textOf(await payer.mails()), textOf(await dues.mailTo(email))];
  expect(toPayer).toContain('You will receive a refund of $30.00');
  expect(toTeen).toContain('Whoever paid will receive a refund of $30.00');
  expect(toTeen).toContain('your payer can undo');
  expect(toPayer + toTeen).not.toMatch(/Sample Street|You asked/);
});
