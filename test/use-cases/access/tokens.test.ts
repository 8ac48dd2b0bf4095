import { expect, onTestFinished, test, vi } from 'vitest';
import { createIssuer } from '../../../infra/local/issuer.ts';
import { Journal } from '../../../infra/local/journal.ts';
import { createTokenVerifier } from '../../../lib/platform/tokens.ts';
import { MONTHLY } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

test('a token that is missing, malformed, expired, forged or meant for another service gets 401 and changes nothing', async () => {
  const { dues, gym } = await startGym();
  const owner = { email: gym.ownerEmail, tenantId: gym.id };
  const { mint } = dues.runtime.issuer;
  const [, claims] = (await mint(owner)).split('.');
  const tokens = {
    none: '',
    malformed: 'not.a.token',
    expired: await mint(owner, { exp: 1_000_000 }),
    neverExpiring: await mint(owner, { exp: undefined }),
    otherAudience: await mint(owner, { aud: 'another-app' }),
    otherIssuer: await mint(owner, { iss: 'https://other.invalid' }),
    otherKey: await (await createIssuer(new Journal(null))).mint(owner),
    unsigned: `${Buffer.from('{"alg":"none"}').toString('base64url')}.${claims}.`,
  };
  const before = await dues.items();
  for (const [name, token] of Object.entries(tokens)) {
    const { status, body } = await dues
      .withHeaders({ authorization: `Bearer ${token}` })
      .send('POST', '/membership-plans', { name, ...MONTHLY });
    expect([name, status, body]).toEqual([
      name,
      401,
      { statusCode: 401, code: 'UNAUTHENTICATED', message: expect.any(String) },
    ]);
  }
  expect(await dues.items()).toEqual(before);
});

test('a role comes from the table, never from a claim', async () => {
  const { dues, gym } = await startGym();
  const token = await dues.runtime.issuer.mint(
    { email: 'stranger@example.com', tenantId: gym.id },
    { role: 'OWNER', 'cognito:groups': ['OWNER'] },
  );
  const { status } = await dues
    .withHeaders({ authorization: `Bearer ${token}` })
    .send('POST', '/membership-plans', { name: 'Mine', ...MONTHLY });
  expect(status).toBe(403);
});

test('malformed JSON and wrong fields get 400 and change nothing', async () => {
  const { dues, gym } = await startGym();
  const before = await dues.items();
  expect((await gym.owner.send('POST', '/membership-plans', '{"name": ')).body).toMatchObject({
    statusCode: 400,
    code: 'MALFORMED_JSON',
  });
  const { body } = await gym.owner.send('POST', '/membership-plans', { ...MONTHLY, name: 7, colour: 'red' });
  expect([body.statusCode, body.errors.map(({ field }) => field).toSorted()]).toEqual([400, ['colour', 'name']]);
  expect(await dues.items()).toEqual(before);
});

test('a token that was accepted is refused from the moment it expires', async () => {
  const { mint, settings } = await createIssuer(new Journal(null));
  const verify = createTokenVerifier(() => settings);
  const exp = Math.floor(Date.now() / 1000) + 30;
  const token = await mint({ email: 'member@example.com' }, { exp });
  const clock = vi.spyOn(Date, 'now');
  onTestFinished(() => clock.mockRestore());

  expect((await verify(token)).email).toBe('member@example.com');
  await expect(verify(`${token.slice(0, -8)}AAAAAAAA`)).rejects.toThrow('is not valid');
  clock.mockReturnValue(exp * 1000 + 1);
  await expect(verify(token)).rejects.toThrow('has expired');
});
