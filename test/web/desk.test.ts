import decodeQr from 'qr/decode.js';
import { expect, test } from 'vitest';
import { checkPage, press, see, useBrowser } from '../support/browser.ts';
import { CARDS } from '../support/drive.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();

/** The pixels of a screenshot. The browser reads the PNG. */
async function pixelsOf(page, png) {
  const { data, ...size } = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const { width, height } = image;
      const canvas = new OffscreenCanvas(width, height).getContext('2d');
      canvas.drawImage(image, 0, 0);
      return { width, height, data: [...canvas.getImageData(0, 0, width, height).data].join() };
    },
    [...png],
  );
  return { ...size, data: Uint8Array.from(data.split(',')) };
}

/** Gives the page a camera that sees this picture. */
const holdUp = (page, png) =>
  page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const canvas = Object.assign(document.createElement('canvas'), { width: 640, height: 480 });
      const scene = Object.assign(canvas.getContext('2d'), { fillStyle: '#ccc' });
      setInterval(() => {
        scene.fillRect(0, 0, 640, 480);
        scene.drawImage(image, 150, 100);
      }, 200);
      navigator.mediaDevices.getUserMedia = async () => canvas.captureStream();
    },
    [...png],
  );

async function busyGym() {
  const { dues, gym } = await startGym();
  const { owner } = gym;
  const monthly = await gym.plan({ name: 'Monthly', maxFreezeDays: 30 });
  const pack = await gym.plan({
    name: 'Ten classes',
    type: 'CLASS_PACK',
    classCredits: 10,
    durationValue: 6,
    autoRenew: false,
  });
  const [late, regular] = [await gym.join(monthly), await gym.join(pack)];
  await owner.patch(`/members/${late.id}`, { lastName: 'Late' });
  await owner.patch(`/members/${regular.id}`, { lastName: 'Regular' });
  await late.cardBehavesAs(CARDS.noFunds);
  await dues.moveTo('2027-03-16', { skip: true });
  const enrolment = { membershipPlanId: monthly.id, membershipStartDate: '2027-02-20', payment: 'WAIVED' };
  await owner.post('/members', { firstName: 'Sample', lastName: 'van der Proef', ...enrolment });
  await owner.post('/staff', { email: 'desk@example.com', role: 'DESK' });
  await dues.settle();
  return { dues, gym, late, regular, monthly, pack };
}

test('the desk checks in by scan, by name and by camera, and takes an overdue payment in cash', async () => {
  const { dues, gym, late, regular } = await busyGym();
  const own = await open(dues, '/membership/manage', { email: regular.email, tenantId: gym.id });
  const screenshot = () => own.getByRole('img', { name: 'The pass as a QR code' }).screenshot();
  const passNow = async () => (await regular.api.get(`/members/${regular.id}/pass`)).code;
  const oldPass = decodeQr(await pixelsOf(own, await screenshot()));
  expect(oldPass).toBe(await passNow());
  await press(own, 'Replace the pass');
  await press(own, 'Replace it');
  await own.getByRole('dialog').waitFor({ state: 'detached' });
  const picture = await screenshot();
  await own.close();

  const page = await open(dues, '/', { email: 'desk@example.com', tenantId: gym.id });
  const refused = [];
  page.on('response', (response) => response.status() === 403 && refused.push(response.url()));
  const card = (name) => page.getByRole('region', { name });
  const verdict = page.locator('.verdict');
  /** As a scanner does: into whatever has the focus. */
  const type = (text) => page.keyboard.type(`${text}\n`);
  await see(card('Who owes'), '$30.00 from 1 member');
  await see(card('Expiring soon'), 'Sample van der Proef');

  await type(await passNow());
  await see(verdict, 'Yes · Sample Regular');
  await see(verdict, '9 classes left');
  await type(oldPass);
  await see(verdict, 'This pass has been replaced');
  await type('proef');
  await see(verdict, 'Yes · Sample van der Proef');
  await type('nobody');
  await see(page, 'Nobody matches “nobody”.');
  await type('sample');
  await see(page, 'Several members match');
  await press(page, 'Check in: Sample Late');
  await see(verdict, 'No · Sample Late');
  await see(verdict, 'A payment is overdue. Owes $30.00.');
  await checkPage(page, 'staff-today');

  await press(card('Who owes'), 'Take payment: Sample Late');
  await page.getByLabel('Cash').check();
  await press(page, 'Record $30.00');
  await see(card('Who owes'), 'Nobody owes anything.');
  await see(card(/takings/), 'Cash$30.00');
  expect((await gym.owner.get('/reports/takings')).data).toContainEqual({
    currency: 'USD',
    method: 'CASH',
    amount: 30,
    count: 1,
  });
  expect((await late.me()).standing).toBe('ACTIVE');
  await press(verdict, 'Check in again');
  await see(verdict, 'Yes · Sample Late');
  await press(verdict, 'Undo');
  await verdict.waitFor({ state: 'detached' });
  await page.getByRole('button', { name: 'Scan with the camera' }).focus();
  await type(oldPass);
  await see(verdict, 'This pass has been replaced');

  await card('Today’s visits').getByRole('button', { name: 'Undo: Sample Regular' }).click();
  await card('Today’s visits').getByRole('button', { name: 'Undo: Sample Regular' }).waitFor({ state: 'detached' });
  await holdUp(page, picture);
  await page.getByLabel('Count it as a class').check();
  await press(page, 'Scan with the camera');
  await see(verdict, 'One class taken from a pack. 9 classes left.');
  await verdict.getByRole('link', { name: 'Open their page' }).click();
  await see(page, 'Can come in on a pack');
  await press(page, 'Edit profile');
  expect(await page.getByLabel('Email').isDisabled()).toBe(true);
  await page.getByLabel('Emergency contact').fill('Sample Relative');
  await page.getByLabel('Notes').fill('Left knee');
  await press(page, 'Save');
  await see(card('Profile'), 'NotesLeft knee');
  await expect.poll(() => page.getByRole('button', { name: /Refund|Void|Cancel/ }).count()).toBe(0);
  expect(refused).toEqual([]);
});

test('an owner filters the list, lets a debtor in, sends a link, and is warned of a duplicate', async () => {
  const { dues, gym, late, monthly } = await busyGym();
  await gym.owner.patch('/tenant', { taxRatePercent: 8 });
  await gym.owner.post('/promo-codes', { code: 'TEN', percentOff: 10, duration: 'ONCE' });
  await late.api.post('/cancellation-requests', { subscriptionId: late.subscriptionId, reason: 'Moving away' });
  const permissions = ['clipboard-read', 'clipboard-write'];
  const page = await open(dues, '/staff/members', { email: gym.ownerEmail, tenantId: gym.id, permissions });
  const dialog = page.getByRole('dialog');

  await page.getByRole('link', { name: 'Active 2' }).waitFor();
  await checkPage(page, 'staff-members');
  await page.getByRole('link', { name: 'Owing 1' }).click();
  await page.getByRole('link', { name: 'Sample Regular' }).waitFor({ state: 'detached' });
  await page
    .getByRole('row', { name: /Owing.*\$30\.00.*Monthly/ })
    .getByRole('link')
    .click();
  await see(page, 'No access, owes $30.00');
  await see(page, 'Asked on Mar 16, 2027 to cancel');
  await press(page, 'Check in');
  await press(page, 'Let in anyway');
  await see(page.getByRole('region', { name: 'Visits' }), 'Let in by staff');
  await press(page, 'More: Sample Late');
  await checkPage(page, 'staff-member-owing');
  await press(page, 'Pass');
  await dialog.getByRole('img', { name: 'The pass as a QR code' }).waitFor();
  await press(dialog, 'Close');

  await press(page, 'Link to pay');
  await press(dialog, 'Copy the link');
  await see(dialog, 'The link is copied.');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await dialog.locator('code').textContent());
  await checkPage(page, 'staff-link');
  await press(dialog, 'Close');
  const mails = (await late.mails()).length;
  await press(page, 'Link to add a card');
  await press(dialog, `Send it to ${late.email}`);
  await see(dialog, 'The mail is on its way.');
  expect(await late.mails()).toHaveLength(mails + 1);
  await press(dialog, 'Close');

  await page.setViewportSize({ width: 375, height: 800 });
  const members = page.getByRole('link', { name: 'Members', exact: true });
  expect(await members.count()).toBe(0);
  await page.getByRole('button', { name: /^Menu \d+ waiting/ }).click();
  await members.click();
  await page.getByRole('link', { name: 'New member' }).click();
  await page.getByLabel('First name').fill('sample');
  await page.getByLabel('Last name').fill('regular');
  await see(page, 'Sample Regular: the same name');
  await page.getByLabel('Plan', { exact: true }).selectOption(monthly.id);
  await see(page, 'Due now$32.40');
  await see(page, 'It will not renew by itself');
  await page.getByLabel('Promo code').fill('TEN');
  await page.getByLabel('Card terminal').check();
  await page.getByLabel('Receipt or reference number').fill('R-1');
  await checkPage(page, 'staff-new-member-duplicate');
  await press(page, 'Add member and record $29.16');
  await see(page, 'Will not renew by itself');
  await see(page, 'Last paid$29.16');
  await dues.settle();
  expect((await gym.owner.get('/payments?method=TERMINAL')).data).toMatchObject([{ amount: 29.16, reference: 'R-1' }]);
});
