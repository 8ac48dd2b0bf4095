import { expect, test } from 'vitest';
import { routes } from '../../functions/manifest.ts';
import { startGym } from '../support/dues.ts';
import { inputsOf } from './requests.ts';
import { extremeOf } from './schema-values.ts';

/** Every free text and list of a route's body at its longest. */
function longestTexts(method, path, origin, n) {
  const { body } = inputsOf(routes.find((route) => route.method === method && route.path === path));
  const fields = body
    .filter(({ schema }) => !schema.not && !/"pattern"/.test(JSON.stringify(schema)))
    .map(({ name, schema }) => [name, extremeOf(schema, 'most', { id() {}, origin }, n)]);
  return Object.fromEntries(fields.filter(([, value]) => /[\u{20000}-\u{2ffff}]/u.test(JSON.stringify(value) ?? '')));
}

test.each(['USD', 'KWD'])('the largest plan, member and price in %s go from joining to a refund', async (currency) => {
  const { dues, gym } = await startGym({ settings: { taxRatePercent: 100, timeZone: 'Pacific/Kiritimati' } });
  const { owner } = gym;
  const longest = (method, path, n = 0) => longestTexts(method, path, dues.url, n);
  const { stripeAccountId: _, ...settings } = longest('PATCH', '/tenant');
  await owner.patch('/tenant', settings);
  const plan = await gym.plan({ ...longest('POST', '/membership-plans'), currency, price: 99_999_998 });
  await owner.patch(`/membership-plans/${plan.id}`, longest('POST', '/membership-plans', 100));
  const dearer = await owner.post(`/membership-plans/${plan.id}/duplicate`, {});
  await owner.patch(`/membership-plans/${dearer.id}`, { price: 99_999_999, status: 'ACTIVE' });

  const email = `${'a'.repeat(242)}@example.com`;
  const { promoCode } = longest('POST', '/members');
  await owner.post('/promo-codes', { code: promoCode, amountOff: 1, currency });
  const { id, subscriptionId } = await owner.post('/members', {
    ...longest('POST', '/members'),
    email,
    membershipPlanId: plan.id,
  });
  await owner.patch(`/members/${id}`, longest('PATCH', '/members/{id}', 100));
  await owner.post(`/members/${id}/membership/change-plan`, { membershipPlanId: dearer.id, payment: 'OFFLINE' });
  const byCard = await owner.send('POST', `/members/${id}/membership/renew`, { payment: 'CHECKOUT' });
  expect(byCard.status).toBeLessThan(500);
  await dues.moveTo('2027-02-27', { skip: true });
  const { invoice } = await owner.post(`/members/${id}/membership/renew`, { payment: 'OFFLINE' });
  expect(invoice.total).toBe(2 * 99_999_999);

  const reads = [`/invoices/${invoice.id}/pdf`, `/members/${id}/entitlements`, `/members/${id}/events`, '/events'];
  for (const path of [...reads, '/membership-plans', '/members?includePlan=true', '/exports/members'])
    await owner.get(path);
  await owner.post(`/invoices/${invoice.id}/refund`, longest('POST', '/invoices/{id}/refund'));
  await owner.post(`/membership-subscriptions/${subscriptionId}/cancel`, longest('POST', '/invoices/{id}/refund'));
  await dues.settle();
  expect((await dues.mailTo(email)).length).toBeGreaterThan(0);
});
