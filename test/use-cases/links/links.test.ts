import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

const now = '2027-04-01T10:00:00Z';

async function start(fields) {
  const { dues, gym } = await startGym({ now });
  const member = await gym.join(await gym.plan(fields));
  const holding = (url) => dues.withHeaders({ authorization: `Bearer ${url.split('#')[1]}` });
  const issue = (purpose, send) => gym.owner.post(`/members/${member.id}/links`, { purpose, send });
  const mailed = async (step) => new RegExp(`http\\S+do=${step}\\S+`).exec((await member.mails()).at(-1).text)[0];
  const refusal = async (link, method, path) => {
    const { status, body } = await link.send(method, path, method === 'GET' ? undefined : {});
    return `${status} ${body.code}`;
  };
  return { dues, gym, member, holding, issue, mailed, refusal };
}

test("a failed renewal's mail has a link that pays it once, and does nothing else", async () => {
  const { dues, member, holding, mailed, refusal } = await start();
  await member.cardBehavesAs(CARDS.noFunds);
  await dues.moveTo('2027-05-01', { skip: true });
  const url = await mailed('pay');
  const link = holding(url);

  const before = await dues.items();
  expect(await link.get('/link')).toMatchObject({ purpose: 'PAY', state: 'READY', firstName: 'Sample' });
  const { quote } = await link.post('/link/pay', { dryRun: true });
  expect(quote).toMatchObject({ total: 30, nextBillingDate: '2027-06-01' });
  expect(await dues.items()).toEqual(before);
  expect(await refusal(link, 'POST', '/link/cancel')).toBe('403 FORBIDDEN');
  expect(await refusal(link, 'POST', '/link/card')).toBe('403 FORBIDDEN');
  expect(await refusal(link, 'GET', '/me')).toBe('401 UNAUTHENTICATED');

  await dues.enterCard((await link.post('/link/pay', { payment: 'CHECKOUT' })).checkoutUrl, CARDS.otherGood);
  await link.post('/link/verify', {});
  expect(await link.get('/link')).toMatchObject({ state: 'USED', amountPaid: 30, membership: { status: 'ACTIVE' } });
  expect(await refusal(link, 'POST', '/link/pay')).toBe('409 LINK_USED');
  expect((await member.payments()).map(([, amount]) => amount)).toEqual([3000, 3000]);
  expect(JSON.stringify([await dues.items(), dues.logs])).not.toContain(url.split('#')[1]);
});

test("a reminder's link renews once, however many times it is sent", async () => {
  const { dues, member, holding, mailed } = await start({ autoRenew: false });
  await dues.moveTo('2027-04-24', { skip: true });
  const link = holding(await mailed('renew'));
  await Promise.all([1, 2, 3].map(() => link.send('POST', '/link/pay', {})));
  await dues.settle();
  expect(await member.subscription()).toMatchObject({ currentPeriodEnd: '2027-06-01' });
  expect(await member.payments()).toHaveLength(2);
});

test('staff mail a link that cancels once, and make one that saves one card', async () => {
  const { dues, member, holding, issue, mailed, refusal } = await start();
  const { url, expiresAt } = await issue('CANCEL', true);
  expect(expiresAt.slice(0, 10)).toBe('2027-05-01');
  expect(await mailed('cancel')).toBe(url);
  expect(JSON.stringify(await dues.items())).not.toContain(url.split('#')[1]);
  await holding(url).post('/link/cancel', {});
  expect(await member.subscription()).toMatchObject({ status: 'ACTIVE', cancelAtPeriodEnd: true });
  await member.act('reactivate');
  expect(await refusal(holding(url), 'POST', '/link/cancel')).toBe('409 LINK_USED');

  const card = holding((await issue('CARD')).url);
  await card.post('/link/card', {});
  await dues.enterCard((await card.post('/link/card', {})).url, CARDS.otherGood);
  await card.post('/link/verify', {});
  expect((await member.me()).paymentMethod.last4).toBe('4444');
  expect(await refusal(card, 'POST', '/link/card')).toBe('409 LINK_USED');
});

test('a link is dead when altered, in another club, once the email has changed, and after 30 days', async () => {
  const { dues, gym, member, holding, issue, refusal } = await start();
  const opened = (url) => refusal(holding(url), 'GET', '/link');
  const { url } = await issue('CARD');
  const other = await dues.gym();
  for (const wrong of [url.slice(0, -1), `${url}0`, url.replaceAll(gym.id, other.id), url.replaceAll(gym.id, 'none')])
    expect(await opened(wrong)).toBe('404 LINK_GONE');

  for (const email of [null, member.email]) {
    await gym.owner.patch(`/members/${member.id}`, { email });
    expect(await opened(url)).toBe('404 LINK_GONE');
    if (!email) await expect(issue('CARD', true)).rejects.toThrow('has no email');
  }
  const { url: fresh } = await issue('CARD');
  await dues.moveTo('2027-04-30', { skip: true });
  expect((await holding(fresh).get('/link')).state).toBe('READY');
  await dues.moveTo('2027-05-01T11:00:00Z', { skip: true });
  expect(await opened(fresh)).toBe('404 LINK_GONE');
});
