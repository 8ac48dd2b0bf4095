import { test } from 'vitest';
import { checkPage, press, see, useBrowser } from '../support/browser.ts';
import { startGym } from '../support/dues.ts';

const open = useBrowser();

test('someone in two clubs signs in, picks one and changes language', async () => {
  const { dues, gym } = await startGym();
  const { email } = await gym.signUp();
  await (await dues.gym({ name: 'Sample Studio' })).signUp(email);

  const page = await open(dues, '/');
  await checkPage(page, 'sign-in');
  await page.getByLabel('Email').fill(email);
  await press(page, 'Sign in');
  await see(page, 'Sample Gym');
  await checkPage(page, 'choose-club');
  await page.getByRole('link', { name: 'Sample Studio' }).click();
  await see(page.getByRole('banner'), 'Sample Studio');

  await press(page, 'Türkçe');
  await press(page, 'Çıkış yap');
  await see(page, 'Giriş yap');
});
