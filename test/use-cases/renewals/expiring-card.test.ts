import { PutCommand } from '@aws-sdk/lib-dynamodb';
import { expect, test } from 'vitest';
import { Books } from '../../../infra/local/stripe/books.ts';
import { startGym } from '../../support/dues.ts';

test('a card that was stored with no expiry date is asked about at its next notice, and warned of once', async () => {
  const { dues, gym } = await startGym({ now: '2027-04-01T10:00:00Z' });
  const member = await gym.join(await gym.plan());
  const stored = (await dues.items()).find(({ kind }) => kind === 'member');
  expect(stored.stripeCustomer.card.expiresOn).toBe('2099-12-31');
  delete stored.stripeCustomer.card.expiresOn;
  const { table } = dues.runtime.services;
  await table.client.send(new PutCommand({ TableName: table.name, Item: stored }));
  for (const { books, object } of Books.everywhere(dues.runtime.stripe.world, 'payment_method'))
    books.save({ ...object, card: { ...object.card, exp_month: 4, exp_year: 2027 } });

  for (const day of ['2027-04-24', '2027-04-25', '2027-05-01', '2027-05-25']) await dues.moveTo(day, { skip: true });
  const warnings = (await member.mails()).filter(({ subject }) => subject.includes('expires before'));
  expect(warnings).toHaveLength(1);
  expect(warnings[0].text).toMatch(/valid through April 30, 2027.*charged on May 1, 2027.*do=card\S+#link_/s);
});
