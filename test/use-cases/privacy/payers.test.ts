import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

const IBAN = 'DE89370400440532013000';
const DIGITS = /"last4":"3000"/;

async function startFamily() {
  const settings = { paymentMethods: ['card', 'sepa_debit'] };
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z', settings });
  const payer = await gym.signUp();
  await payer.api.patch('/me', { firstName: 'Rare', phone: '+1 202 555 0188', address: '9 Rare Road' });
  const child = await payer.api.post(`/members/${payer.id}/dependants`, {
    firstName: 'Child',
    lastName: 'Sample',
    email: 'child@example.com',
  });
  const order = { membershipPlanId: (await gym.plan({ currency: 'EUR' })).id, memberId: child.id };
  const { checkoutUrl } = await payer.api.post('/membership-subscriptions', order);
  await fetch(checkoutUrl, { method: 'POST', body: new URLSearchParams({ bank: IBAN }), redirect: 'manual' });
  await dues.settle();
  const leave = () => gym.owner.patch(`/members/${child.id}`, { payerId: null });
  const erase = () => gym.owner.post(`/members/${payer.id}/erase`);
  const kindsWith = async (pattern) => [
    ...new Set((await dues.items()).filter((item) => pattern.test(JSON.stringify(item))).map(({ kind }) => kind)),
  ];
  return { dues, gym, payer, child, leave, erase, kindsWith };
}

test("erasing a payer leaves nothing of them in a former dependant's records but the numbered documents", async () => {
  const { dues, gym, payer, child, leave, erase, kindsWith } = await startFamily();
  await dues.moveTo('2027-05-01');
  await leave();
  await expect(erase()).rejects.toThrow(/409.*ERASURE_STRIPE_OPEN.*for someone else/);
  await dues.moveTo('2027-05-07');
  expect((await kindsWith(DIGITS)).toSorted()).toEqual(['attempt', 'event', 'member']);

  expect(await erase()).toMatchObject({ finished: true });
  expect(await kindsWith(DIGITS)).toEqual([]);
  expect(await kindsWith(new RegExp(`Rare|555 0188|${payer.email}`))).toEqual(['document']);
  expect(await gym.owner.get(`/members/${child.id}`)).toMatchObject({ firstName: 'Child', access: 'FULL' });
});

test("a payer is not erased while a dependant's application waits on their card", async () => {
  const { gym } = await startGym();
  const payer = await gym.signUp();
  const child = await payer.api.post(`/members/${payer.id}/dependants`, { firstName: 'Child', lastName: 'Sample' });
  await payer.buy(await gym.plan({ requiresApproval: true }), { memberId: child.id });
  await expect(gym.owner.post(`/members/${payer.id}/erase`)).rejects.toThrow(/409.*application waiting/);
});

test("a former payer's debit that is returned shows the member nothing of their account", async () => {
  const { dues, gym, payer, child, leave, erase, kindsWith } = await startFamily();
  await dues.moveTo('2027-04-07');
  const [{ id: chargeId, amount }] = await payer.charges();
  await leave();
  await erase();
  await dues.local.post('/stripe/dispute', { chargeId, amount, outcome: 'lost' });
  await dues.settle();
  expect(await gym.owner.get(`/members/${child.id}`)).toMatchObject({ amountOwed: 30 });
  const { text } = (await dues.mailTo(child.email)).at(-1);
  expect(text).toContain('was made before the payer changed, and the bank has taken it back');
  expect(await kindsWith(DIGITS)).toEqual([]);
});
