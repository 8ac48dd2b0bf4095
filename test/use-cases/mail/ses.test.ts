import { expect, test } from 'vitest';
import { soundSesAccount } from '../../../infra/local/ses-account.ts';
import { startGym } from '../../support/dues.ts';

test('mail waits while the account is new or paused, tells the operator, and goes out once it is mended', async () => {
  const counted = [];
  const { dues, gym } = await startGym({
    expectErrors: /will be delivered again/,
    adjustServices: (services) => ({ ...services, log: { ...services.log, count: (name) => counted.push(name) } }),
  });
  const { inbox, queues } = dues.runtime;
  const plan = await gym.plan();
  for (const trouble of [{ identities: {} }, { sandbox: true }, { enabled: false }]) {
    const member = await gym.signUp(`${Object.keys(trouble)}@members.example`);
    Object.assign(inbox.account, trouble);
    const openTasks = async () => (await gym.owner.get('/tasks?status=OPEN')).data.map(({ kind }) => kind);
    counted.length = 0;
    await member.buy(plan);
    expect(await member.mails()).toEqual([]);
    expect(counted).toContain('MailsHeld');
    expect(await openTasks()).toEqual(['MAIL_SETUP']);

    Object.assign(inbox.account, soundSesAccount());
    queues.release();
    await dues.settle();
    expect(await member.mails()).toHaveLength(1);
    expect(await openTasks()).toEqual([]);
  }
});

test('a club with a long Turkish name gets its mail out', async () => {
  const { gym } = await startGym({ settings: { name: 'Küçük Göğüş Güreşçi '.repeat(5).trim() } });
  expect(await (await gym.join(await gym.plan())).mails()).toHaveLength(1);
});

test('an address that bounces or complains gets no more mail from that club, and staff see why', async () => {
  const { dues, gym } = await startGym();
  const plan = await gym.plan();
  const [bounced, annoyed] = [
    await gym.signUp('bounce@simulator.amazonses.com'),
    await gym.signUp('complaint@simulator.amazonses.com'),
  ];
  for (const member of [bounced, annoyed]) {
    await member.buy(plan);
    await member.act('cancel-at-period-end');
    expect(await member.mails()).toHaveLength(1);
  }
  const blocks = async ({ owner }) =>
    Object.fromEntries((await owner.get('/members')).data.map(({ id, mailBlock }) => [id, mailBlock?.reason]));
  expect(await blocks(gym)).toEqual({ [bounced.id]: 'BOUNCED', [annoyed.id]: 'COMPLAINED' });
  const other = await dues.gym();
  const elsewhere = await other.signUp(annoyed.email);
  expect((await other.owner.get(`/members/${elsewhere.id}`)).mailBlock).toBeNull();

  expect((await gym.owner.send('DELETE', `/members/${annoyed.id}/mail-block`)).status).toBe(204);
  await annoyed.act('reactivate');
  expect(await annoyed.mails()).toHaveLength(2);

  await gym.owner.patch(`/members/${bounced.id}`, { email: 'corrected@example.com' });
  expect((await gym.owner.get(`/members/${bounced.id}`)).mailBlock).toBeNull();
  await gym.owner.post(`/membership-subscriptions/${bounced.subscriptionId}/reactivate`, {});
  await dues.settle();
  expect(await dues.mailTo('corrected@example.com')).toHaveLength(1);
});
