import { expect, test } from 'vitest';
import { checkBothLanguages, checkPage, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();
const CONTRACT = {
  name: 'Six months',
  joiningFee: 25,
  commitmentPeriods: 6,
  noticeDays: 30,
  earlyExitFee: 60,
  maxFreezeDays: 30,
  memberFreeze: 'REQUEST',
};

async function asOwner(dues, gym, path) {
  const page = await open(dues, path, { email: gym.ownerEmail, tenantId: gym.id });
  const dialog = page.getByRole('dialog');
  async function submit(label) {
    await press(dialog, label);
    await dialog.waitFor({ state: 'detached' });
  }
  return { page, dialog, submit };
}

test('an owner enrols on a contract with no fee, plans a freeze, gives notice, and takes the exit fee', async () => {
  const { dues, gym } = await startGym();
  const plan = await gym.plan(CONTRACT);
  const { page, dialog, submit } = await asOwner(dues, gym, '/staff/members/new');
  await page.getByLabel('First name').fill('Sample');
  await page.getByLabel('Last name').fill('Walk-in');
  await page.getByLabel('Plan', { exact: true }).selectOption(plan.id);
  await see(page, 'Due now$55.00');
  await see(page, 'They commit to 6 periods. Leaving takes 30 days of notice.');
  await page.getByLabel('Waive the joining fee').check();
  await press(page, 'Add member and record $30.00');
  await see(page, 'Committed untilJul 31, 2027');
  await see(page, 'The next period is invoiced on Feb 28, 2027.');

  await press(page, 'Freeze');
  await dialog.getByLabel('First frozen day').fill('2027-02-10');
  await dialog.getByLabel('Resume on').fill('2027-04-01');
  await see(dialog, 'Only 30 freeze days are left');
  await dialog.getByLabel('Resume on').fill('2027-02-20');
  await see(dialog, 'The paid-through date moves to Mar 10, 2027.');
  await checkPage(page, 'staff-freeze');
  await submit('Freeze');
  await see(page, 'No access from Feb 10, 2027, and back on Feb 20, 2027.');
  await press(page, 'Withdraw the freeze');
  await see(page, 'Freeze withdrawn');

  await press(page, 'More: Six months');
  await press(page, 'Cancel subscription');
  await see(dialog, 'Their last day is Jul 31, 2027, and this can be undone until then. They will still pay $150.00.');
  await checkPage(page, 'staff-cancel');
  await submit('End the subscription');
  await see(page, 'Still to pay$150.00');
  await checkBothLanguages(page, 'staff-member-notice');
  await press(page, 'Leave early for a fee');
  await submit('Record $60.00');
  await see(page, 'Left early');
  await dues.settle();
  expect((await gym.owner.get('/reports/takings')).data).toEqual([
    { currency: 'USD', method: 'CASH', amount: 90, count: 2 },
  ]);
});

test('an owner approves and rejects applications and requests to freeze, from Today and the inbox', async () => {
  const { dues, gym } = await startGym();
  const vetted = await gym.plan({ name: 'Team', joiningFee: 25, requiresApproval: true });
  const contract = await gym.plan(CONTRACT);
  async function named(lastName, plan) {
    const member = await gym.join(plan);
    await gym.owner.patch(`/members/${member.id}`, { lastName });
    return member;
  }
  const [taken, left] = [await named('Taken', vetted), await named('Left', vetted)];
  const [granted, refused] = [await named('Granted', contract), await named('Refused', contract)];
  for (const member of [granted, refused])
    await member.act('freeze', { startsOn: '2027-02-10', resumeOn: '2027-02-20', reason: 'A holiday' });
  const { page, dialog, submit } = await asOwner(dues, gym, '/staff/today');

  await press(page, 'Approve: Sample Taken');
  await see(dialog, 'Charge $55.00');
  await dialog.getByLabel('Waive the joining fee').check();
  await checkPage(page, 'staff-approve-application');
  await submit('Charge $30.00');
  expect(await taken.charges()).toMatchObject([{ amount: 3000 }]);

  await page.getByRole('link', { name: /^Inbox/ }).click();
  await see(page, 'Asks to freeze · Feb 10, 2027 – Feb 20, 2027');
  await checkPage(page, 'staff-inbox-decisions');
  await press(page, 'Reject: Sample Left');
  await dialog.getByLabel('Reason').fill('The team is full');
  await submit('Reject');
  await press(page, 'Reject: Sample Refused');
  await submit('Reject');
  await press(page, 'Approve: Sample Granted');
  await see(dialog, 'No access from Feb 10, 2027, and back on Feb 20, 2027.');
  await submit('Freeze');
  await see(page, 'No tasks');
  expect(await left.charges()).toEqual([]);
  expect(JSON.stringify(await left.mails())).toContain('The team is full');
  expect((await granted.subscription()).plannedFreeze).toEqual({ startsOn: '2027-02-10', resumeOn: '2027-02-20' });
  expect(await refused.subscription()).toMatchObject({ plannedFreeze: null, freezeRequest: null });
});
