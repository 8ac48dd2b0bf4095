import { mkdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { findChromium } from '../../scripts/find-chromium.js';
import { CARDS } from './drive.ts';

const axeSource = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/**
 * One Chromium for a test file; call it at the top. `open(dues, path, { email, tenantId })` gives a page, signed in
 * if there is an email. A script error, an alert or a breach of the content security policy fails the test.
 */
export function useBrowser() {
  let launched;
  afterAll(async () => (await launched)?.close());

  return async function open(dues, path, { email, tenantId, ...options } = {}) {
    launched ??= chromium.launch({ executablePath: findChromium() });
    const browser = await launched;
    const viewport = { width: 1280, height: 800 };
    const context = await browser.newContext({ baseURL: dues.url, locale: 'en-US', viewport, ...options });
    context.setDefaultTimeout(20_000);
    const page = await context.newPage();
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (line) => /Content.Security.Policy/i.test(line.text()) && problems.push(line.text()));
    page.on('dialog', (dialog) => problems.push(`alert: ${dialog.message()}`) && dialog.dismiss());
    onTestFinished(async ({ task }) => {
      if (task.result?.state === 'fail') await screenshot(page, `failed-${task.name.replace(/\W+/g, '-')}`);
      await context.close();
      expect(problems).toEqual([]);
    });

    if (email) {
      const { token } = await dues.local.post('/token', { email });
      await page.goto('/config.json');
      await page.evaluate((token) => localStorage.setItem('dues.localToken', token), token);
    }
    await page.goto(tenantId ? `${path}${path.includes('?') ? '&' : '?'}tenant=${tenantId}` : path);
    return page;
  };
}

async function screenshot(page, name) {
  mkdirSync('test-results', { recursive: true });
  const fullPage = (await page.locator('dialog[open]').count()) === 0;
  await page.screenshot({ path: `test-results/${name}.png`, fullPage });
}

/** Waits until the text is on the page, or in the part of it that is given. */
export const see = (scope, text) => scope.getByText(text).filter({ visible: true }).first().waitFor();

export const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();

/** Fills in the simulator's Checkout or card page, and waits to be back in the app. */
export async function enterCard(page, card = CARDS.good) {
  await page.getByLabel('Test card number').fill(card);
  await page.getByRole('button').click();
  await page.locator('#main').waitFor();
}

/** Axe finds nothing and nothing scrolls sideways, on a phone and a desktop. SCREENSHOTS=1 saves both in test-results/. */
export async function checkPage(page, name) {
  await page.locator('h1').waitFor();
  await page.waitForFunction(() => !document.querySelector('.loading'));
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axeSource);
  for (const width of [375, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    if (process.env.SCREENSHOTS) await screenshot(page, `${name}-${width}`);
    const found = await page.evaluate(async () => {
      const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
      const { scrollWidth, clientWidth } = document.documentElement;
      return [
        ...violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
        ...(scrollWidth > clientWidth ? ['scrolls sideways'] : []),
      ];
    });
    expect(found, `${name} at ${width} px`).toEqual([]);
  }
}

/** `checkPage` in English and in Turkish. It also works under an open dialog, and leaves the page in English. */
export async function checkBothLanguages(page, name) {
  for (const [language, other] of [
    ['en', 'tr'],
    ['tr', 'en'],
  ]) {
    await checkPage(page, `${name}-${language}`);
    await page.locator(`button[lang=${other}]`).dispatchEvent('click');
  }
}
