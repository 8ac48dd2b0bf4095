import { expect, test } from 'vitest';
import { deliverMail } from '../../../lib/use-cases/mail/deliver.ts';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

/** A gym whose SES throttles or rejects the addresses in `troubles`. */
async function troubledGym(settings = {}) {
  const troubles = new Map();
  const adjustServices = (services) => ({
    ...services,
    async sendMail(mail) {
      if (troubles.get(mail.to) === 'THROTTLED') throw new Error('Maximum sending rate exceeded.');
      return troubles.get(mail.to) ?? services.sendMail(mail);
    },
  });
  return { troubles, ...(await startGym({ settings, adjustServices, expectErrors: /will be delivered again/ })) };
}

test('mail comes from the club, and replies go to its owner until it names an address', async () => {
  const { dues, gym } = await startGym();
  const member = await gym.join(await gym.plan());
  await gym.operator.patch(`/tenants/${gym.id}`, { replyToEmail: 'desk@example.com', locale: 'tr' });
  await member.act('cancel');
  expect(await member.mails()).toMatchObject([
    {
      from: expect.stringMatching(/^"Sample Gym" </),
      replyTo: gym.ownerEmail,
      text: expect.stringContaining(`${dues.url}/membership/manage?tenant=${gym.id}`),
    },
    { replyTo: 'desk@example.com', subject: expect.stringContaining('iptal edildi') },
  ]);
});

test('a throttled mail is sent later, and once however often its message comes', async () => {
  const { dues, gym, troubles } = await troubledGym();
  const member = await gym.signUp();
  troubles.set(member.email, 'THROTTLED');
  await member.buy(await gym.plan());
  expect(await member.mails()).toEqual([]);

  troubles.clear();
  await dues.moveTo('2027-01-31T10:05:00Z');
  expect(await member.mails()).toHaveLength(1);
  const { id } = (await dues.items()).find(({ type }) => type === 'SUBSCRIPTION_STARTED');
  await deliverMail(dues.runtime.services, { tenantId: gym.id, eventId: id });
  expect(await member.mails()).toHaveLength(1);
});

test('a rejected mail is dropped, and blocks nothing', async () => {
  const { dues, gym, troubles } = await troubledGym();
  const member = await gym.signUp();
  troubles.set(member.email, 'REJECTED');
  await member.buy(await gym.plan());
  expect(dues.runtime.queues.bodiesIn('mail')).toEqual([]);

  troubles.clear();
  await member.act('cancel');
  expect(await member.mails()).toMatchObject([{ subject: expect.stringMatching(/cancelled/) }]);
});

test("the last failed payment mails owners and admins once, even while the member's mail is held up", async () => {
  const { dues, gym, troubles } = await troubledGym({ retryDays: [1], afterFinalFailure: 'CANCEL' });
  await gym.owner.post('/staff', { email: 'admin@example.com', role: 'ADMIN' });
  await gym.owner.post('/staff', { email: 'coach@example.com', role: 'COACH' });
  const member = await gym.join(await gym.plan());
  await member.cardBehavesAs(CARDS.noFunds);
  await dues.moveTo('2027-02-28', { skip: true });
  const before = (await member.mails()).length;
  const failures = async (email) => (await dues.mailTo(email)).filter(({ subject }) => /failed/.test(subject));

  troubles.set(member.email, 'THROTTLED');
  await dues.moveTo('2027-03-01', { skip: true });
  expect(await failures(gym.ownerEmail)).toMatchObject([
    { text: expect.stringContaining(`/staff/members/${member.id}`) },
  ]);

  troubles.clear();
  await dues.moveTo('2027-03-01T10:05:00Z');
  expect((await member.mails()).slice(before)).toMatchObject([{ subject: expect.stringMatching(/^Final notice/) }]);
  expect(await failures(gym.ownerEmail)).toHaveLength(1);
  expect(await failures('admin@example.com')).toHaveLength(1);
  expect(await dues.mailTo('coach@example.com')).toMatchObject([
    { subject: 'You are invited to the staff of Sample Gym', text: expect.stringContaining('as a coach') },
  ]);
});

test('a downgrade that takes effect with a renewal is told in one mail', async () => {
  const { dues, gym } = await startGym();
  const member = await gym.join(await gym.plan());
  const basic = await gym.plan({ name: 'Basic', price: 10 });
  await member.api.post(`/members/${member.id}/membership/change-plan`, { membershipPlanId: basic.id });
  await dues.moveTo('2027-02-27', { skip: true });
  const before = (await member.mails()).length;
  await dues.moveTo('2027-02-28');
  expect((await member.mails()).slice(before)).toMatchObject([{ subject: 'Your Basic membership is renewed' }]);
});
