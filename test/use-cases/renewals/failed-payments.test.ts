import { expect, test } from 'vitest';
import { CARDS } from '../../support/drive.ts';
import { startGym } from '../../support/dues.ts';

/** Declined on E, 28 February. Retries are due on 3 and 7 March. */
async function pastDue(card = CARDS.noFunds, settings = {}) {
  const { dues, gym } = await startGym({ settings });
  const member = await gym.join(await gym.plan());
  await member.cardBehavesAs(card);
  await dues.moveTo('2027-02-28', { skip: true });
  const invoicePath = `/invoices/${(await member.subscription()).openInvoiceId}`;
  const failures = async () =>
    (await member.charges()).filter(({ status }) => status === 'failed').map(({ at }) => at.slice(0, 10));
  return { dues, gym, member, invoicePath, failures };
}

test('the last failed retry leads to DEBT, tells the admins and opens a task; paying then starts the period that day', async () => {
  const { dues, gym, member, invoicePath, failures } = await pastDue();
  await dues.moveTo('2027-03-05');
  expect(await member.subscription()).toMatchObject({
    status: 'PAST_DUE',
    access: 'LIMITED',
    nextBillingDate: '2027-03-07',
  });
  await dues.moveTo('2027-03-10');
  expect(await failures()).toEqual(['2027-02-28', '2027-03-03', '2027-03-07']);
  expect(await member.subscription()).toMatchObject({ status: 'DEBT', access: 'NONE' });
  expect((await member.mails()).filter(({ subject }) => /failed/.test(subject))).toHaveLength(3);
  expect((await dues.mailTo(gym.ownerEmail)).filter(({ subject }) => /failed/.test(subject))).toHaveLength(1);
  expect((await gym.owner.get('/tasks')).data).toMatchObject([
    { kind: 'PAYMENT_FAILED', status: 'OPEN', memberId: member.id },
  ]);

  const { subscription, invoice } = await gym.owner.post(`${invoicePath}/pay`, { payment: 'OFFLINE' });
  // A numbered invoice never changes, so it keeps the dates that it was issued with.
  expect(invoice.periodStart).toBe('2027-02-28');
  expect([subscription.status, subscription.currentPeriodStart, subscription.currentPeriodEnd]).toEqual([
    'ACTIVE',
    '2027-03-10',
    '2027-04-10',
  ]);
});

test('with afterFinalFailure CANCEL the membership is cancelled and the invoice voided', async () => {
  const { dues, member, invoicePath } = await pastDue(CARDS.noFunds, { afterFinalFailure: 'CANCEL', retryDays: [1] });
  await dues.moveTo('2027-03-01');
  expect([(await member.subscription()).status, (await member.api.get(invoicePath)).status]).toEqual([
    'CANCELLED',
    'VOID',
  ]);
});

test.each(['stolen', 'needsAuthentication'])(
  'a card that is %s is not sent again, and the same deadline runs',
  async (card) => {
    const { dues, member, failures } = await pastDue(CARDS[card]);
    await dues.moveTo('2027-03-06');
    expect((await member.subscription()).status).toBe('PAST_DUE');
    await dues.moveTo('2027-03-07');
    expect([await failures(), (await member.subscription()).status]).toEqual([['2027-02-28'], 'DEBT']);
  },
);

test('a new card from the portal is tried at once, and the period still starts on E', async () => {
  const { dues, member } = await pastDue(CARDS.stolen);
  await dues.moveTo('2027-03-02');
  await dues.enterCard((await member.api.post('/billing/portal', {})).url, CARDS.otherGood);
  await dues.settle();
  expect(await member.subscription()).toMatchObject({
    status: 'ACTIVE',
    currentPeriodStart: '2027-02-28',
    currentPeriodEnd: '2027-03-31',
  });
  expect((await member.me()).paymentMethod).toEqual({ brand: 'mastercard', last4: '4444' });
});

test('a retry waits while a Checkout page is open for the invoice, so paying there pays once', async () => {
  const { dues, member, invoicePath } = await pastDue();
  await member.cardBehavesAs(CARDS.good);
  await dues.moveTo('2027-03-02T20:00:00Z');
  const { checkoutUrl } = await member.api.post(`${invoicePath}/pay`, { payment: 'CHECKOUT' });
  await dues.moveTo('2027-03-03T02:00:00Z');
  await dues.enterCard(checkoutUrl);
  await dues.moveTo('2027-03-08');
  expect([(await member.payments()).length, (await member.invoices()).length]).toEqual([2, 2]);
});

test.each(['between two retries', 'at the very moment of one', 'just after one'])(
  'a member who renews by hand %s pays once',
  async (when) => {
    const { dues, member } = await pastDue();
    await member.cardBehavesAs(CARDS.good);
    dues.runtime.clock.set(Date.parse(when.startsWith('between') ? '2027-03-02T10:00:00Z' : '2027-03-03T10:00:00Z'));
    if (when.startsWith('just')) await dues.sweep();
    await Promise.all([
      dues.sweep(2),
      member.api.send('POST', '/membership/renew', {}),
      member.api.send('POST', '/membership/renew', {}),
    ]);
    await dues.moveTo('2027-03-08', { skip: true });
    expect((await member.payments()).length).toBe(2);
    expect((await member.subscription()).currentPeriodEnd).toBe('2027-03-31');
  },
);

test.each(['cancel', 'cancel-at-period-end', 'void'])(
  '%s while PAST_DUE acts at once, voids the invoice and stops the retries',
  async (action) => {
    const { dues, gym, member, invoicePath, failures } = await pastDue();
    await (action === 'void' ? gym.owner.post(`${invoicePath}/void`) : member.act(action));
    await dues.moveTo('2027-03-08', { skip: true });
    expect([
      (await member.subscription()).status,
      (await member.api.get(invoicePath)).status,
      await failures(),
    ]).toEqual(['CANCELLED', 'VOID', ['2027-02-28']]);
  },
);

test('a DEBT invoice outlives a cancellation, and paying it buys nothing', async () => {
  const { member, invoicePath } = await pastDue(CARDS.noFunds, { retryDays: [] }).then(async (world) => {
    await world.member.act('cancel');
    return world;
  });
  await member.cardBehavesAs(CARDS.good);
  expect(await member.api.post(`${invoicePath}/pay`, {})).toMatchObject({
    invoice: { status: 'PAID' },
    subscription: { status: 'CANCELLED', access: 'NONE' },
  });
});
