import { fileURLToPath } from 'node:url';
import { chromium, type Locator, type Page } from 'playwright-core';
import { localClient } from '../../infra/local/client.ts';
import { findChromium } from '../find-chromium.js';

export interface Scene {
  /** The part before `@example.com` of whoever is signed in. Without it, a visitor. */
  as?: string;
  path: string;
  size: [width: number, height: number];
  /** Does what the guide describes. If it answers with a part of the page, only that is pictured. */
  stage(page: Page): Promise<Locator | undefined>;
}

/** Saves each scene as `docs/pictures/<name>.png`. */
export async function takePictures(url: string, scenes: Record<string, Scene>): Promise<void> {
  const { local } = localClient(url);
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    for (const [name, { as, path, size, stage }] of Object.entries(scenes)) {
      const [width, height] = size;
      const page = await browser.newPage({ baseURL: url, locale: 'en-US', viewport: { width, height } });
      if (as) {
        const { token } = await local.post('/token', { email: `${as}@example.com` });
        await page.addInitScript(`localStorage.setItem('dues.localToken', ${JSON.stringify(token)})`);
      }
      // The first page waits for the app to be built.
      await page.goto(`${path}?tenant=demo-gym`, { timeout: 180_000 });
      // A club never sees the bar that moves the clock.
      await page.locator('.demo-bar').evaluate((bar) => bar.style.setProperty('display', 'none'));
      const part = await stage(page);
      while ((await page.locator('.loading').count()) > 0)
        await page.locator('.loading').first().waitFor({ state: 'detached' });
      await page.mouse.move(0, 0);
      const file = fileURLToPath(new URL(`../../docs/pictures/${name}.png`, import.meta.url));
      await (part ?? page).screenshot({ path: file, animations: 'disabled' });
      console.log(file);
      await page.close();
    }
  } finally {
    await browser.close();
  }
}
