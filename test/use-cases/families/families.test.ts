import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

async function startFamily(options = {}) {
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z', ...options });
  const payer = await gym.signUp();
  const add = (firstName, fields) =>
    payer.api.post(`/members/${payer.id}/dependants`, { firstName, lastName: 'Sample', ...fields });
  const buy = ({ id }, plan, body) => payer.buy(plan, { memberId: id, ...body });
  const statusOf = async ({ id }) => (await gym.owner.get(`/membership-subscriptions?memberId=${id}`)).data[0].status;
  return { dues, gym, payer, add, buy, statusOf };
}

test('one visit to Checkout enrols a family, whose invoices and mail go to the payer', async () => {
  const { dues, gym, payer, add, buy } = await startFamily({ settings: { familyDiscounts: [0, 10, 20] } });
  const [adult, junior] = [await gym.plan({ price: 60 }), await gym.plan({ price: 40 })];
  const [first, second] = [await add('First', { email: 'first@example.com' }), await add('Second')];
  const order = { membershipPlanId: junior.id, memberId: first.id, dryRun: true };
  expect((await payer.api.post('/membership-subscriptions', order)).quote).toMatchObject({
    total: 40,
    nextBillingAmount: 40,
  });
  const receipts = [await buy(first, junior), await buy(payer, adult), await buy(second, junior)];
  expect(receipts.map(({ checkoutUrl }) => checkoutUrl !== null)).toEqual([true, false, false]);
  expect(receipts[2].invoice.lines.map(({ kind, amount }) => [kind, amount])).toEqual([
    ['PLAN', 40],
    ['FAMILY', -8],
  ]);
  expect((await payer.me()).paymentMethod).toEqual({ brand: 'visa', last4: '4242' });

  await dues.moveTo('2027-05-01');
  const amounts = (await payer.payments()).map(([, amount]) => amount);
  expect([amounts.slice(0, 3), amounts.slice(3).toSorted()]).toEqual([
    [4000, 6000, 3200],
    [3200, 3600, 6000],
  ]);
  expect(
    (await payer.mails()).filter(({ subject, attachments }) => /First Sample/.test(subject) && attachments.length),
  ).toHaveLength(2);
  expect((await dues.mailTo('first@example.com')).map(({ subject }) => subject)).toEqual([
    'Sample Member now pays for you at Sample Gym',
  ]);
  const held = await gym.owner.get(`/members/${first.id}/export`);
  expect(held.stored.document[0]).toMatchObject({
    buyer: { name: 'Sample Member', email: payer.email },
    forMember: 'First Sample',
  });

  const child = await dues.signIn('first@example.com', gym.id);
  const seen = JSON.stringify([
    await child.get(`/members/${first.id}/events`),
    await child.get(`/members/${first.id}/export`),
  ]);
  expect(seen).not.toMatch(/"4242"|cus_|checkout\//);
  expect(JSON.stringify(await payer.api.get(`/members/${first.id}/events`))).toContain('"4242"');
  await expect(child.put('/membership/auto-renew', { enabled: true })).rejects.toThrow(/403.*Someone else pays/);
  expect((await child.put('/membership/auto-renew', { enabled: false })).autoRenew).toBe(false);
});

test("a payer's new card pays for everyone who is past due, and a link dies with its payer", async () => {
  const { dues, gym, payer, add, buy, statusOf } = await startFamily();
  const plan = await gym.plan();
  const children = [await add('First'), await add('Second')];
  for (const child of children) await buy(child, plan);
  await payer.cardBehavesAs(CARDS.stolen);
  await dues.moveTo('2027-05-01', { skip: true });
  expect(await Promise.all(children.map(statusOf))).toEqual(['PAST_DUE', 'PAST_DUE']);

  const { url } = await gym.owner.post(`/members/${children[0].id}/links`, { purpose: 'PAY' });
  const link = dues.withHeaders({ authorization: `Bearer ${url.split('#')[1]}` });
  const { checkoutUrl } = await link.post('/link/pay', {});
  await dues.enterCard(checkoutUrl, CARDS.otherGood);
  await dues.settle();
  expect(await Promise.all(children.map(statusOf))).toEqual(['ACTIVE', 'ACTIVE']);
  expect((await payer.me()).paymentMethod.last4).toBe('4444');

  await gym.owner.patch(`/members/${children[0].id}`, { payerId: null });
  await expect(link.get('/link')).rejects.toThrow(/404/);
  await expect(payer.api.get(`/members/${children[0].id}`)).rejects.toThrow(/403/);
  const [invoice] = (await gym.owner.get(`/invoices?memberId=${children[0].id}`)).data;
  await gym.owner.post(`/invoices/${invoice.id}/refund`, {});
  expect(
    (await payer.mails())
      .slice(-2)
      .map(({ subject }) => subject)
      .toSorted(),
  ).toEqual(['You no longer pay for First Sample', 'Your refund of $30.00 (for First Sample)']);
});

test('the cap on seats and the ban on circles hold when asked at once', async () => {
  const { dues, gym, payer, add, buy } = await startFamily();
  const { subscription } = await buy(payer, await gym.plan({ seats: 2, classCredits: 4 }));
  const children = [await add('A'), await add('B'), await add('C'), await add('D')];
  const seats = `/membership-subscriptions/${subscription.id}/seats`;
  const answers = await Promise.all(children.map(({ id }) => payer.api.send('POST', seats, { memberId: id })));
  expect(answers.map(({ status }) => status).toSorted()).toEqual([200, 200, 409, 409]);
  const [sitting] = (await payer.subscription()).seatMemberIds;
  const slot = { bookingId: 'one', startsAt: '2027-04-02T10:00:00Z', endsAt: '2027-04-02T11:00:00Z' };
  expect((await payer.api.post(`/members/${sitting}/bookings`, slot)).remainingCredits).toBe(3);
  expect(await payer.api.get(`/members/${sitting}/entitlements`)).toMatchObject({
    access: 'FULL',
    remainingCredits: 3,
  });
  expect((await payer.door()).remainingCredits).toBe(4);
  await dues.settle();
  expect(await gym.owner.get('/reports/summary')).toMatchObject({ activeMembers: 1, activePeople: 3 });
  await payer.act('cancel');
  await dues.settle();
  expect((await gym.owner.get('/members?standing=ACTIVE')).data).toEqual([]);
  expect((await payer.api.delete(`${seats}/${sitting}`)).seatMemberIds).toHaveLength(1);

  const [one, two] = [await gym.signUp(), await gym.signUp()];
  const moves = await Promise.all(
    [
      [one, two],
      [two, one],
    ].map(([a, b]) => gym.owner.send('PATCH', `/members/${a.id}`, { payerId: b.id })),
  );
  expect(moves.map(({ status }) => status).toSorted()).toEqual([200, 409]);
});

test('Stripe bills no dependant, and erasing a payer or a dependant leaves the other whole', async () => {
  const { dues, gym, payer, add, buy } = await startFamily();
  const [plan, atStripe] = [await gym.plan(), await gym.plan()];
  await gym.owner.post(`/membership-plans/${atStripe.id}/stripe-price`, {});
  const first = await add('First');
  await expect(buy(first, atStripe)).rejects.toThrow(/409.*cannot bill a dependant/);
  await buy(first, plan);
  const second = await gym.owner.post('/members', {
    firstName: 'Second',
    lastName: 'Sample',
    payerId: payer.id,
    membershipPlanId: plan.id,
  });
  await expect(gym.owner.post(`/members/${payer.id}/erase`)).rejects.toThrow(/409.*pays for someone/);
  await payer.act('cancel');
  await gym.owner.post(`/membership-subscriptions/${second.subscriptionId}/cancel`, {});
  await gym.owner.post(`/members/${second.id}/erase`);
  expect((await payer.me()).dependantIds).toEqual([first.id]);
  await dues.settle();
  await gym.owner.post(`/members/${payer.id}/erase`);
  expect(await gym.owner.get(`/members/${first.id}`)).toMatchObject({ firstName: 'First', payerId: null });
  const naming = (await dues.items()).filter((item) => JSON.stringify(item).includes(payer.email));
  expect([...new Set(naming.map(({ kind }) => kind))]).toEqual(['document']);
});

test('whoever has the address that a payer gives for a dependant is told who did it, and how to object', async () => {
  const { dues, gym, payer, add } = await startFamily();
  const other = await gym.signUp();
  await add('Unused', { email: 'unused@example.com' });
  await add('Taken', { email: other.email });
  await add('Shared', { email: payer.email });
  const [[taken], [unused]] = [await other.mails(), await dues.mailTo('unused@example.com')];
  expect(unused.text).toMatch(/Sample Member’s family.*sign in as unused@example.com.*reply to this mail/s);
  expect(taken.text).toMatch(/Sample Member’s family.*reply to this mail/s);
  expect(taken.text).not.toContain('sign in as');
  expect(await payer.mails()).toEqual([]);
});
