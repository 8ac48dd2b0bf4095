import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { localClient } from '../../infra/local/client.ts';
import { createSampleGym } from '../../infra/local/sample-gym.ts';
import { startDues } from '../support/dues.ts';
import { inHledger, journalCsv } from '../support/journal.ts';
import { npmStart, scratchFolder } from '../support/npm-start.ts';

async function killWhileSeeding(folder) {
  const child = spawn('npm', ['start', '--', '--port', '0', '--data', folder], { detached: true, stdio: 'ignore' });
  const someoneHasPaid = () => expect(readFileSync(join(folder, 'journal.jsonl'), 'utf8')).toContain('succeeded');
  await vi.waitFor(someoneHasPaid, 60_000).finally(() => process.kill(-child.pid, 'SIGKILL'));
  await once(child, 'exit');
}

test('a start after one that was killed while seeding has a year of history and a member in every state', async () => {
  const folder = scratchFolder();
  await killWhileSeeding(folder);
  const { url, output } = await npmStart('--data', folder, '--now', '2027-03-30T10:00:00Z');
  const { local, signIn } = localClient(url);
  expect(output.join('\n')).toContain(`Open ${url} and sign in`);
  expect((await local.get('/clock')).now).toMatch(/^2027-03-30T10:0/);
  const people = (await local.get('/people')).data;
  expect(people[0]).toEqual({ email: 'owner@example.com', tenantId: 'demo-gym', label: 'Owner' });

  const owner = await signIn('owner@example.com', 'demo-gym');
  const { data } = await owner.get('/membership-subscriptions?limit=100');
  expect(data.map(({ memberName, status, access }) => `${memberName}: ${status} ${access}`).toSorted()).toEqual([
    'Sample Applicant: PENDING NONE',
    'Sample Asking: ACTIVE FULL',
    'Sample Cancelled: CANCELLED NONE',
    'Sample Cash: ACTIVE FULL',
    'Sample Committed: ACTIVE FULL',
    'Sample Debt: DEBT NONE',
    'Sample Downgrade: ACTIVE FULL',
    'Sample Expired: EXPIRED NONE',
    'Sample Grace: EXPIRED LIMITED',
    'Sample Holiday: ACTIVE FULL',
    'Sample Leaving: ACTIVE FULL',
    'Sample Member: ACTIVE FULL',
    'Sample Pack: ACTIVE FULL',
    'Sample Parent: ACTIVE FULL',
    'Sample Past Due: PAST_DUE LIMITED',
    'Sample Paused: PAUSED NONE',
    'Sample Pending: PENDING NONE',
    'Sample Promo: ACTIVE FULL',
    'Sample Refund: ACTIVE FULL',
    'Sample Teen: ACTIVE FULL',
    'Sample Trial: TRIAL FULL',
    'Sample Upgraded: ACTIVE FULL',
    'Sample Walk-in: ACTIVE FULL',
    'Sample Yearly: ACTIVE FULL',
  ]);
  const of = (name) => data.find(({ memberName }) => memberName === `Sample ${name}`);
  expect(of('Leaving').cancelAtPeriodEnd).toBe(true);
  expect([of('Parent').seatMemberIds.length, of('Teen').nextBillingAmount]).toEqual([1, 27]);
  expect(of('Applicant').awaitingApproval).toBe(true);
  expect(of('Committed').wayOut).toEqual({ lastDay: '2027-07-18', stillToPay: 72, exitFee: 50 });
  expect(of('Holiday').plannedFreeze).toEqual({ startsOn: '2027-04-06', resumeOn: '2027-04-20' });
  expect(of('Asking').freezeRequest.startsOn).toBe('2027-04-09');
  expect(of('Downgrade').scheduledChange.planName).toBe('Monthly');
  expect((await owner.get('/cancellation-requests?status=PENDING')).data).toHaveLength(1);

  const invoices = (await owner.get('/invoices?limit=100')).data;
  expect(invoices.filter(({ issuedAt, periodStart }) => issuedAt.slice(0, 10) !== periodStart)).toEqual([]);
  const counts = await owner.get('/member-counts');
  expect(counts).toMatchObject({ byStanding: { OWING: 2, FROZEN: 1, LEAVING: 1, TRIAL: 1 }, absent: 1 });
  expect(Math.min(counts.expiring, counts.visitsToday)).toBeGreaterThan(0);
  const range = 'from=2026-01-01&to=2027-12-31';
  const [{ revenue, refunds }] = (await owner.get(`/reports/summary?${range}`)).currencies;
  const total = inHledger(await journalCsv(owner, `&${range}`));
  expect(refunds).toBeGreaterThan(0);
  expect([total('assets:payments', 'amt:>0'), -total('assets:payments', 'amt:<0')]).toEqual([revenue, refunds]);
  // What was sold is what was paid, what is still owed, and what members' credit covered.
  expect(-total('not:desc:CN-', 'income:sales', 'liabilities', 'assets:receivables')).toBeCloseTo(revenue);
  expect(total('desc:CN-', 'income:refunds', 'liabilities')).toBeGreaterThanOrEqual(refunds);

  const charges = async () => (await local.get('/stripe/charges?email=member@example.com')).data.length;
  expect(await charges()).toBe(12);
  await local.post('/clock', { now: '2027-03-31T10:00:00Z' });
  expect(await charges()).toBe(13);
}, 240_000);

test("for Stripe's sandbox the sample gym moves no clock and uses no card", async () => {
  const dues = await startDues();
  expect((await dues.local.get('/people')).data).toEqual([]);
  await createSampleGym(dues.runtime, { end: Date.parse('2027-02-01T10:00:00Z'), sandbox: true });
  expect((await dues.local.get('/clock')).now).toMatch(/^2027-01-31/);
  expect((await dues.local.get('/stripe/charges')).data).toEqual([]);
  expect((await dues.local.get('/people')).data.map(({ label }) => label)).toContain('Pays at the desk');
});
