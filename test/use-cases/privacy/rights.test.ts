import { expect, test } from 'vitest';
import { sharedDues } from '../../support/shared-dues.ts';

const dues = sharedDues();
const consent = { text: 'I agree to pay every month.' };

test("consent is stored with a purchase, with Dues's own figures, and is in the download", async () => {
  const gym = await dues.gym({ termsUrl: 'https://example.com/terms', taxRatePercent: 10 });
  const [plan, member] = [await gym.plan({ trialDays: 14 }), await gym.signUp()];
  await member.api.post('/membership-subscriptions', { membershipPlanId: plan.id, consent, dryRun: true });
  await member.buy(plan, { consent });
  await member.api.send('POST', '/membership-subscriptions', { membershipPlanId: plan.id, consent });
  const { data } = await gym.owner.get(`/members/${member.id}/consents`);
  expect(data).toEqual([
    {
      ...consent,
      id: expect.any(String),
      at: expect.stringMatching(/^2027-01-31T10:/),
      actor: { type: 'MEMBER', id: member.id, email: member.email },
      subscriptionId: member.subscriptionId,
      planName: plan.name,
      currency: 'USD',
      amount: 0,
      dueOnApproval: null,
      nextBillingAmount: 33,
      nextBillingDate: '2027-02-14',
      interval: { type: 'MONTHS', value: 1 },
      termsUrl: 'https://example.com/terms',
    },
  ]);

  await gym.owner.patch(`/members/${member.id}`, { notes: 'Often late' });
  const download = await member.api.get(`/members/${member.id}/export`);
  expect(download).toMatchObject({
    member: { email: member.email },
    consents: data,
    stored: { subscription: [{ id: member.subscriptionId }], attempt: [{ kind: 'attempt' }] },
  });
  expect(JSON.stringify(download)).not.toContain('Often late');
  expect((await gym.owner.get(`/members/${member.id}/export`)).member.notes).toBe('Often late');
});

test('consent is stored where Stripe bills, for a purchase and for a change of plan', async () => {
  const gym = await dues.gym();
  const atStripe = async (price) =>
    gym.owner.post(`/membership-plans/${(await gym.plan({ price })).id}/stripe-price`, {});
  const [basic, plus] = [await atStripe(30), await atStripe(50)];
  const member = await gym.join(basic, { consent });
  await member.api.post(`/members/${member.id}/membership/change-plan`, { membershipPlanId: plus.id, consent });
  const { data } = await member.api.get(`/members/${member.id}/consents`);
  expect(data.map(({ planName, amount, nextBillingAmount }) => [planName, amount, nextBillingAmount])).toEqual([
    [plus.name, 20, 50],
    [basic.name, 30, 30],
  ]);
});

test("the address goes to Stripe, comes back from Stripe's portal, and each change is confirmed", async () => {
  const gym = await dues.gym();
  const member = await gym.join(await gym.plan());
  const { customers } = (await dues.runtime.services.stripe()).client.v1;
  const options = { stripeContext: gym.tenant.stripeAccountId };
  const atStripe = async () => {
    await dues.settle();
    return (await customers.list({ email: member.email }, options)).data[0];
  };

  const typed = 'Flat 2\n1 Sample Street\nSampletown';
  await member.api.patch('/me', { address: typed });
  expect((await atStripe()).address).toMatchObject({ line1: 'Flat 2', line2: '1 Sample Street, Sampletown' });
  expect((await member.me()).address).toBe(typed);

  const address = { line1: 'Beispielweg 3', city: 'Berlin', postal_code: '10115', country: 'DE' };
  const { url } = await member.api.post('/billing/portal', {});
  await fetch(url, { method: 'POST', body: new URLSearchParams(address), redirect: 'manual' });
  await dues.settle();
  expect((await member.me()).address).toBe('Beispielweg 3\n10115 Berlin\nDE');
  await member.api.patch('/me', { lastName: 'Renamed' });
  expect(await atStripe()).toMatchObject({ name: 'Sample Renamed', address });

  const confirmations = (await member.mails()).filter(({ subject }) => subject === 'Your address was changed');
  expect(confirmations.map(({ text }) => text)).toEqual([
    expect.stringContaining('Flat 2, 1 Sample Street, Sampletown'),
    expect.stringContaining('Beispielweg 3, 10115 Berlin, DE'),
  ]);
});
