import type { Page } from 'playwright-core';
import type { Scene } from './camera.ts';

async function see(page: Page, text: string | RegExp): Promise<undefined> {
  await page.getByText(text).filter({ visible: true }).first().waitFor();
}

const press = (page: Page, name: string | RegExp) => page.getByRole('button', { name }).first().click();

async function checkIn(page: Page, name: string): Promise<void> {
  await page.getByLabel('Scan a pass').fill(name);
  await page.keyboard.press('Enter');
  await page.locator('.verdict').waitFor();
}

async function openMember(page: Page, name: string): Promise<void> {
  await page.getByRole('searchbox').fill(name);
  await page.getByRole('link', { name }).click();
  await page.getByRole('heading', { name }).waitFor();
}

/** The pictures of the README and of docs/guide.md. They share one gym, so a check-in shows in those after it. */
export const scenes: Record<string, Scene> = {
  today: {
    as: 'owner',
    path: '/staff/today',
    size: [1100, 760],
    async stage(page) {
      await checkIn(page, 'Sample Pack');
      return see(page, 'One class taken from a pack');
    },
  },
  refused: {
    as: 'desk',
    path: '/staff/today',
    size: [900, 700],
    async stage(page) {
      await checkIn(page, 'Sample Debt');
      return page.locator('.verdict');
    },
  },
  'take-payment': {
    as: 'desk',
    path: '/staff/today',
    size: [900, 800],
    async stage(page) {
      await press(page, 'Take payment: Sample Past Due');
      await page.getByLabel('Cash').check();
      await see(page, 'Record $');
      return page.getByRole('dialog');
    },
  },
  'new-member': {
    as: 'desk',
    path: '/staff/members/new',
    size: [900, 900],
    async stage(page) {
      await page.getByLabel('First name').fill('Sample');
      await page.getByLabel('Last name').fill('Visitor');
      const plan = page.getByRole('combobox', { name: 'Plan' });
      await plan.selectOption({ label: await plan.getByRole('option', { name: /^Monthly/ }).innerText() });
      await see(page, 'Record $');
      return page.getByRole('region', { name: 'Membership' });
    },
  },
  member: {
    as: 'owner',
    path: '/staff/members',
    size: [1100, 730],
    async stage(page) {
      await openMember(page, 'Sample Committed');
      return see(page, 'Next charge');
    },
  },
  refund: {
    as: 'owner',
    path: '/staff/inbox',
    size: [900, 800],
    async stage(page) {
      await press(page, /^Approve.*Sample Refund/);
      await page.getByLabel('For the days that are left').check();
      await see(page, 'Approve and refund $');
      return page.getByRole('dialog');
    },
  },
  dashboard: { as: 'owner', path: '/staff/dashboard', size: [1100, 760], stage: (page) => see(page, 'This month') },
  prices: { path: '/membership/plans', size: [1100, 670], stage: (page) => see(page, 'Premium') },
  'own-page': { as: 'member', path: '/membership/manage', size: [375, 760], stage: (page) => see(page, 'Monthly') },
};
