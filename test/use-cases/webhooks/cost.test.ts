import { expect, test } from 'vitest';
import { startGym } from '../../support/dues.ts';

test('a Checkout payment comes as two events, and is counted and made the default card once', async () => {
  const { dues, gym } = await startGym();
  const calls = [];
  dues.runtime.stripe.intercept(({ method, path }) => void calls.push(`${method} ${path}`));
  await dues.faults({ webhooks: 'DUPLICATE_AND_SHUFFLE' });
  const member = await gym.join(await gym.plan());

  expect((await member.subscription()).status).toBe('ACTIVE');
  expect(calls.filter((call) => call === 'POST /v1/customers/:id')).toHaveLength(1);
  expect(dues.logs.filter((line) => line.Payments)).toHaveLength(1);
});

test("an ordinary renewal's webhook takes two reads of the table", async () => {
  const uses = [];
  const { dues, gym } = await startGym({ onUse: (name, use) => name === 'webhook-worker' && uses.push(use) });
  const member = await gym.join(await gym.plan());
  uses.length = 0;
  await dues.moveTo('2027-02-28', { skip: true });

  expect(await member.payments()).toHaveLength(2);
  expect(uses.filter((use) => use.startsWith('table:'))).toEqual(['table:GetItem', 'table:BatchGetItem']);
});
