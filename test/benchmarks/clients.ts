import { setTimeout } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/find-chromium.js';
import { bundledDefinitions } from './built.ts';
import { mean, ms, row, timed } from './figures.ts';
import { makeTemplate, openStage, TENANT } from './stage.ts';

const CLIENTS = 16;

/** From the start of the navigation until the membership is drawn, by the page's own clock, with nothing cached. */
async function timeManagePage(browser, url, token) {
  const page = await (await browser.newContext()).newPage();
  await page.addInitScript((token) => {
    localStorage.setItem('dues.localToken', token);
    window.drawnAt = new Promise((resolve) => {
      const look = () =>
        document.body?.textContent.includes('Plan 0') && requestAnimationFrame(() => resolve(performance.now()));
      new MutationObserver(look).observe(document, { childList: true, subtree: true });
    });
  }, token);
  await page.goto(`${url}/membership/manage?tenant=${TENANT}`, { waitUntil: 'commit', timeout: 120_000 });
  await page.getByText('Plan 0').first().waitFor();
  const time = await page.evaluate(() => window.drawnAt);
  await page.context().close();
  return time;
}

/** Sixteen clients call the local server without pause, while a browser loads the manage page. */
export async function underLoad(endpoint, memberCount, seconds) {
  const template = await makeTemplate(endpoint, 1);
  const kinds = ['member', 'subscription', 'searchEntry'];
  const stage = await openStage(endpoint, template, { count: memberCount, kinds, replace: await bundledDefinitions() });
  const { owner, signIn, enterCard, local, runtime } = stage;
  const samples = { api: [], plans: [], enrolment: [], signUp: [], activation: [], page: [] };
  const measure = async (names, work) => {
    const time = await timed(work);
    for (const name of names) samples[name].push(time);
  };
  let made = 0;
  let errors = 0;
  const someone = () => template.member((made++ * 7919) % memberCount);

  async function join(email = `joiner-${made++}@example.com`) {
    const api = await signIn(email, TENANT);
    let receipt;
    await measure(['signUp'], async () => {
      await measure(['api'], () => api.post('/me', { firstName: 'Sample', lastName: 'Joiner' }));
      await measure(['api'], async () => {
        receipt = await api.post('/membership-subscriptions', { membershipPlanId: template.planId });
      });
    });
    await enterCard(receipt.checkoutUrl);
    await measure(['activation'], async () => {
      for (
        let tries = 0;
        (await api.get(`/membership-subscriptions/${receipt.subscription.id}`)).status !== 'ACTIVE';
        tries++
      ) {
        if (tries > 300) throw new Error('A paid membership never became active');
        await setTimeout(100);
      }
    });
  }
  const door = () => measure(['api'], () => owner.get(`/members/${someone().id}/entitlements`));
  const search = () => measure(['api'], () => owner.get(`/members?search=${someone().lastName}`));
  const plans = () => measure(['api', 'plans'], () => owner.get('/membership-plans?limit=100'));
  const enrol = () =>
    measure(['api', 'enrolment'], () =>
      owner.post('/members', {
        firstName: 'Sample',
        lastName: `Enrolled ${made++}`,
        membershipPlanId: template.planId,
      }),
    );
  const mix = [
    door,
    search,
    door,
    plans,
    door,
    door,
    search,
    door,
    enrol,
    door,
    door,
    search,
    door,
    door,
    search,
    door,
    door,
    door,
    door,
    join,
  ];

  await join('browser@example.com');
  const { token } = await local.post('/token', { email: 'browser@example.com' });
  const browser = await chromium.launch({ executablePath: findChromium() });
  const loadPage = async () => samples.page.push(await timeManagePage(browser, runtime.url, token));

  async function applyLoad(seconds) {
    const until = Date.now() + seconds * 1000;
    async function repeat(work) {
      for (let step = 0; Date.now() < until; step++)
        await work(step).catch((error) => console.error(++errors, error.message));
    }
    for (const list of Object.values(samples)) list.length = 0;
    await Promise.all([
      ...Array.from({ length: CLIENTS }, (_, client) => repeat((step) => mix[(step + client * 3) % mix.length]())),
      repeat(() => setTimeout(4000).then(loadPage)),
    ]);
  }
  await loadPage();
  // The first round warms up.
  await applyLoad(seconds / 2);
  await applyLoad(seconds);
  await browser.close();
  await runtime.settle();
  await stage.close();

  const targets = {
    api: ['API call', 200],
    plans: ['A list of 100 plans', 300],
    enrolment: ['Enrolment', 1000],
    signUp: ['Sign-up, to the Checkout page', 5000],
    activation: ['Payment to active', 10_000],
    page: ['The manage page, uncached', 2000],
  };
  for (const [name, [title, limit]] of Object.entries(targets)) {
    row(
      `${title}, under ${CLIENTS} clients`,
      `mean of ${samples[name].length}`,
      '',
      ms(mean(samples[name])),
      ms(limit),
      mean(samples[name]) < limit,
    );
  }
  row('Errors under that load', '', '', errors, 0, errors === 0);
}
