import { expect, test } from 'vitest';
import { routes } from '../../functions/manifest.ts';
import { MONTHLY } from '../support/drive.ts';
import { sharedDues } from '../support/shared-dues.ts';

const dues = sharedDues();

const nested = (levels) => `${'['.repeat(levels)}${']'.repeat(levels)}`;
const planWith = (features) => `${JSON.stringify({ name: 'Plan', ...MONTHLY }).slice(0, -1)},"features":${features}}`;

test('a body of 256 KB is read, and one byte more is refused before the token is looked at', async () => {
  const { owner } = await dues.gym();
  const padded = (bytes) => planWith('null').padEnd(bytes);
  expect((await owner.send('POST', '/membership-plans', padded(256 * 1024))).status).toBe(201);
  expect((await dues.withHeaders({}).send('POST', '/membership-plans', padded(256 * 1024 + 1))).body).toEqual({
    statusCode: 413,
    code: 'TOO_LARGE',
    message: 'The body is over 256 KB. Split it, and send less at a time.',
  });
});

test("Stripe's webhook takes 1 MB, and a file 4 MB", async () => {
  const uploads = routes
    .filter(({ upload }) => upload)
    .map(({ method, path, largestBody = 4 * 2 ** 20 }) => [method, path, largestBody, 401]);
  expect(uploads).toContainEqual(['POST', '/imports', 4 * 2 ** 20, 401]);
  for (const [method, path, most, otherwise] of [['POST', '/webhooks/stripe', 2 ** 20, 400], ...uploads]) {
    const statusFor = async (bytes) => (await dues.withHeaders({}).send(method, path, Buffer.alloc(bytes))).status;
    expect([await statusFor(most), await statusFor(most + 1)]).toEqual([otherwise, 413]);
  }
});

test.each([
  ['33 levels', nested(32), /^features is nested too deeply/],
  ['100,000 levels', nested(100_000), /^features is nested too deeply/],
  ['a list of 1001', JSON.stringify(Array(1001).fill(0)), /^features holds a list or an object of over 1000/],
  ['a field named __proto__', '{"__proto__":{}}', /^features must not have a field named __proto__/],
])('a body with %s is refused by the name of its field', async (_, features, message) => {
  const { owner } = await dues.gym();
  const { status, body } = await owner.send('POST', '/membership-plans', planWith(features), {
    'idempotency-key': 'k',
  });
  expect([status, body.message]).toEqual([400, expect.stringMatching(message)]);
  expect((await owner.send('POST', '/membership-plans', planWith(nested(31)))).status).toBe(201);
});

test('an error stays short however much is wrong', async () => {
  const { owner } = await dues.gym();
  const fields = Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`${n}`.padEnd(200, 'x'), 1]));
  const { errors } = (await owner.send('PATCH', '/tenant', fields)).body;
  expect(errors.map(({ field }) => field.length)).toEqual(Array(100).fill(101));
});

test('a page that Lambda could not carry is refused, and a shorter one is served', async () => {
  const gym = await dues.gym();
  const texts = Array(50).fill('\u{20000}'.repeat(200));
  const large = { benefits: texts, resourceAccess: texts, courseAccess: texts, directoryListing: texts };
  const { id: membershipPlanId } = await gym.plan(large);
  for (let n = 0; n < 40; n++)
    await gym.owner.post('/members', { firstName: 'Sample', lastName: 'Member', membershipPlanId });
  const page = (limit) => gym.owner.send('GET', `/members?includePlan=true&limit=${limit}`);
  expect((await page(40)).body).toMatchObject({ statusCode: 413, code: 'ANSWER_TOO_LARGE' });
  expect((await page(20)).body.data).toHaveLength(20);
});

test('a URL with spaces or letters outside ASCII is percent-encoded', async () => {
  const { owner } = await dues.gym();
  const { termsUrl } = await owner.patch('/tenant', { termsUrl: 'https://example.com/üyelik koşulları?a=%20' });
  expect(termsUrl).toBe('https://example.com/%C3%BCyelik%20ko%C5%9Fullar%C4%B1?a=%20');
});
