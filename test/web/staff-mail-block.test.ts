import { expect, test } from 'vitest';
import { checkPage, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();

test("staff see on the member's page that mail bounced, and let it go out again", async () => {
  const { dues, gym } = await startGym();
  const member = await gym.signUp('bounce@simulator.amazonses.com');
  await member.buy(await gym.plan());
  const page = await open(dues, `/staff/members/${member.id}`, { email: gym.ownerEmail, tenantId: gym.id });
  await see(page, 'could not be delivered on Jan 31, 2027');
  await checkPage(page, 'staff-mail-block');
  await press(page, 'Send mail again');
  await press(page.getByRole('dialog'), 'Send mail again');
  await page.getByText('This member gets no mail').waitFor({ state: 'detached' });
  expect((await gym.owner.get(`/members/${member.id}`)).mailBlock).toBeNull();
});
