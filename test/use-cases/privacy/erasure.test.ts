import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Books } from '../../../infra/local/stripe/books.ts';
import { memberRecordId } from '../../../lib/platform/ids.ts';
import { put } from '../../../lib/platform/table/writes.ts';
import { events } from '../../../lib/store/event-items.ts';
import { Store } from '../../../lib/store/store.ts';
import { startGym } from '../../support/dues.ts';

// Everything personal in this file has "zqxjv" in it, or the digits of the phone or the birthday.
// A shorter mark would turn up by chance in tokens and compressed answers.
const PERSONAL = /zqxjv|555.?01(77|88)|1971-03-09/i;

/** Kept answers are compressed. */
const textOf = (item) =>
  JSON.stringify(item) + (item.kind === 'keyedRequest' ? gunzipSync(Buffer.from(item.answer, 'base64')) : '');

const kindsNaming = async (dues) =>
  [...new Set((await dues.items()).filter((item) => PERSONAL.test(textOf(item))).map(({ kind }) => kind))].toSorted();

const atStripe = (dues, type) => Books.everywhere(dues.runtime.stripe.world, type).map(({ object }) => object);

test('after an erasure the person is only in numbered documents, and no sum has moved', async () => {
  const { dues, gym } = await startGym();
  const { owner } = gym;
  const keyed = (api, path, body, key) => api.send('POST', path, body, { 'idempotency-key': key });
  const plan = await gym.plan({ classCredits: 4 });
  const other = await gym.join(plan);

  const [oldEmail, newEmail] = ['bounce+zqxjvold@simulator.amazonses.com', 'zqxjvnew@example.com'];
  const file = `First name,Last name,Email,External id\nZqxjvfirst,Zqxjvlast,${oldEmail},ZQXJVEXT\nBad,Row,Zqxjvfirst Zqxjvlast,`;
  await keyed(owner, '/imports?dryRun=true', file, 'preview');
  const imported = await owner.post('/imports', file);
  await dues.settle();
  const api = await dues.signIn(oldEmail, gym.id);
  const { id } = (await api.patch('/me', { phone: '555 0177', address: 'Zqxjvstreet 1\nZqxjvtown' })).member;
  await api.patch('/me', { dateOfBirth: '1971-03-09', emergencyContact: 'Zqxjvkin' });
  const order = {
    membershipPlanId: plan.id,
    consent: { text: 'I, Zqxjvfirst, agree' },
    successUrl: `${dues.url}/?zqxjvurl`,
  };
  const { body: receipt } = await keyed(api, '/membership-subscriptions', order, 'buy');
  await dues.enterCard(receipt.checkoutUrl, '5555555555554444');
  await dues.settle();
  await owner.post(`/imports/${imported.id}/undo`, {});

  const subscriptionId = receipt.subscription.id;
  const act = (who, action, body) => who.post(`/membership-subscriptions/${subscriptionId}/${action}`, body);
  const slot = { startsAt: '2027-02-02T18:00:00Z', endsAt: '2027-02-02T19:00:00Z' };
  await keyed(api, `/members/${id}/bookings`, { bookingId: 'zqxjvbooking', ...slot }, 'book');
  await act(owner, 'adjust-credits', { amount: 1, reason: 'ZQXJVCREDIT' });
  await owner.post(`/invoices/${receipt.invoice.id}/refund`, { amount: 5, reason: 'Zqxjvrefund' });
  await act(api, 'cancel-at-period-end', { reason: 'Zqxjvleaving' });
  const { body: request } = await keyed(api, '/cancellation-requests', { subscriptionId, reason: 'Zqxjvasks' }, 'ask');
  await owner.post(`/cancellation-requests/${request.id}/reject`, { reason: 'Zqxjvnote' });
  const renamed = {
    firstName: 'Zqxjvagain',
    lastName: 'Zqxjvwed',
    email: newEmail,
    phone: '555 0188',
    notes: 'Zqxjvnotes',
  };
  await owner.patch(`/members/${id}`, renamed);
  const cash = { memberId: id, payment: 'OFFLINE', reference: 'Zqxjvreference' };
  const pack = await gym.plan({ type: 'DROP_IN', durationType: undefined, durationValue: undefined, autoRenew: false });
  const sold = await owner.post('/membership-subscriptions', { ...cash, membershipPlanId: pack.id });
  const theirs = ['/cancellation-requests', { subscriptionId: other.subscriptionId }, 'theirs'];
  await keyed(other.api, ...theirs);

  const erase = () => keyed(owner, `/members/${id}/erase`, undefined, 'erase');
  expect(await owner.send('POST', `/members/${id}/erase`)).toMatchObject({
    status: 409,
    body: { code: 'ERASURE_LIVE' },
  });
  await act(owner, 'cancel', { reason: 'Zqxjvgone' });
  await owner.post(`/membership-subscriptions/${sold.subscription.id}/cancel`, {});
  expect(await kindsNaming(dues)).toEqual(
    expect.arrayContaining(['attempt', 'booking', 'event', 'importPart', 'invoice', 'keyedRequest', 'request', 'task']),
  );
  expect(JSON.stringify(atStripe(dues, 'customer'))).toMatch(/Zqxjvagain.*Zqxjvstreet|Zqxjvstreet.*Zqxjvagain/);
  const range = 'from=2027-01-01&to=2027-02-28';
  const sums = () =>
    Promise.all(
      [`/members/${id}/ledger`, `/reports/summary?${range}`, `/exports/journal?${range}`].map((path) =>
        owner.get(path),
      ),
    );
  const ofKind = async (...kinds) => (await dues.items()).filter(({ kind }) => kinds.includes(kind));
  const before = { sums: await sums(), books: await ofKind('document', 'movement') };
  expect(await ofKind('mailBlock')).toHaveLength(1);

  expect(await erase()).toMatchObject({ status: 200, body: { finished: true } });
  expect(await kindsNaming(dues)).toEqual(['document']);
  expect(await ofKind('mailBlock')).toEqual([]);
  expect(JSON.stringify(await ofKind('member', 'event', 'attempt'))).not.toContain('"4444"');
  expect(JSON.stringify(atStripe(dues, 'customer'))).not.toMatch(PERSONAL);
  expect(atStripe(dues, 'payment_method').filter(({ customer }) => customer)).toHaveLength(1);
  expect({ sums: await sums(), books: await ofKind('document', 'movement') }).toEqual(before);
  expect((await owner.get('/members?search=erased')).data).toEqual([]);

  expect((await owner.post(`/members/${id}/erase`)).finished).toBe(true);
  expect((await erase()).status).toBe(200);
  expect((await keyed(owner, '/imports?dryRun=true', file, 'preview')).body.code).toBe('ANSWER_ERASED');
  expect((await keyed(other.api, ...theirs)).status).toBe(201);
  expect((await owner.send('PATCH', `/members/${id}`, { status: 'ACTIVE' })).body.code).toBe('MEMBER_ERASED');
  await owner.post(`/invoices/${receipt.invoice.id}/refund`, { amount: 25 });
  expect((await owner.get(`/members/${id}/ledger`)).data).toMatchObject([{ paid: 60, returned: 30 }]);
  expect((await gym.signUp(newEmail)).id).not.toBe(id);
});

test('an erasure takes visits, the pass and links, and the count of visits survives it and a rebuild', async () => {
  const { dues, gym } = await startGym();
  const { owner } = gym;
  const plan = await gym.plan({ memberFreeze: 'REQUEST', maxFreezeDays: 30, commitmentPeriods: 3, earlyExitFee: 20 });
  const member = await gym.join(plan);
  const cash = await owner.post('/members', {
    firstName: 'Zqxjvcash',
    lastName: 'Zqxjvonly',
    membershipPlanId: plan.id,
  });
  const { code: pass } = await owner.get(`/members/${cash.id}/pass`);
  const { url } = await owner.post(`/members/${cash.id}/links`, { purpose: 'CANCEL' });
  await owner.post('/check-ins', { pass });
  await owner.post('/check-ins', { memberId: member.id });
  await member.act('freeze', { resumeOn: '2027-02-10', reason: 'Zqxjvknee' });
  await owner.post(`/membership-subscriptions/${member.subscriptionId}/refuse-freeze`, { reason: 'Zqxjvrefused' });
  await member.act('leave-early', { reason: 'Zqxjvexit' });
  const { subscription: applied } = await member.buy(await gym.plan({ requiresApproval: true }));
  const erase = ({ id }) => owner.send('POST', `/members/${id}/erase`);
  expect((await erase(member)).body.message).toContain('application');
  await owner.post(`/membership-subscriptions/${applied.id}/reject`, { reason: 'Zqxjvrejected' });
  const [held] = (await owner.get(`/membership-subscriptions?memberId=${cash.id}`)).data;
  await owner.post(`/membership-subscriptions/${held.id}/cancel`, {});
  const download = await member.api.get(`/members/${member.id}/export`);
  expect(download.stored.checkIn).toHaveLength(1);
  expect(JSON.stringify(download)).toMatch(/Zqxjvknee.*Zqxjvrefused.*Zqxjvexit.*Zqxjvrejected/);

  const summary = () => dues.settle().then(() => owner.get('/reports/summary'));
  const before = await summary();
  expect([(await erase(member)).status, (await erase(cash)).status]).toEqual([200, 200]);
  expect(await kindsNaming(dues)).toEqual(['document']);
  expect(JSON.stringify(await dues.items())).not.toMatch(/"vis_|CHECKED_IN/);
  expect(await summary()).toEqual(before);
  await owner.post('/reports/rebuild', {});
  await dues.settle();
  expect((await owner.get('/member-counts')).visitsToday).toBe(2);

  expect(await owner.post('/check-ins', { pass })).toMatchObject({ memberId: null, reason: 'UNKNOWN_PASS' });
  const headers = { authorization: `Bearer ${url.split('#')[1]}` };
  expect((await (await fetch(`${dues.url}/api/v1/link`, { headers })).json()).code).toBe('LINK_GONE');
  for (const [path, body] of [
    ['/check-ins', { memberId: cash.id, override: true }],
    [`/members/${cash.id}/pass`, {}],
    [`/members/${cash.id}/links`, { purpose: 'CANCEL' }],
  ])
    expect((await owner.send('POST', path, body)).body.code).toBe('MEMBER_ERASED');
});

test('the sweep finishes an erasure that Stripe held up, for a member with a long history', async () => {
  const { dues, gym } = await startGym({ expectErrors: /Stripe could not say/ });
  const member = await gym.signUp('zqxjvlong@example.com');
  await member.buy(await gym.plan());
  await gym.owner.post(`/membership-subscriptions/${member.subscriptionId}/cancel`, {});
  const store = new Store(dues.runtime.services.table, gym.id);
  const actor = { type: 'MEMBER', id: member.id, email: member.email };
  const stamp = { kind: 'event', version: 0, memberId: member.id, at: '2020-01-01T00:00:00.000Z', actor };
  for (const year of [1, 2, 3]) {
    const ids = Array.from({ length: 80 }, (_, n) => memberRecordId('evt', member.id, `0-${year}-${n}`));
    const data = { reason: 'Zqxjvwhy '.repeat(800) };
    await store.commit(ids.map((id) => put(events, { ...stamp, id, type: 'CREDITS_ADJUSTED', data })));
  }
  const download = await member.api.send('GET', `/members/${member.id}/export`);
  expect([download.headers.get('content-encoding'), download.body.events.length > 240]).toEqual(['gzip', true]);

  await dues.faults({ failWith: { status: 500, times: 1000 } });
  const { status, body } = await gym.owner.send('POST', `/members/${member.id}/erase`);
  expect([status, body.finished]).toEqual([202, false]);
  expect(await gym.owner.get(`/members/${member.id}`)).toMatchObject({ email: null, erasure: { finished: false } });
  await dues.settle();
  await dues.faults({});
  await dues.sweep();
  expect(await kindsNaming(dues)).toEqual(['document']);
  expect(atStripe(dues, 'customer')).toMatchObject([{ name: 'Erased person', email: null }]);
  expect((await gym.owner.get(`/members/${member.id}`)).erasure.finished).toBe(true);
});
