import type { PageParams } from '../../lib/platform/stripe-requests.ts';
import { type Page, pageParams, payingPage, savingPage, subscribingPage } from '../../lib/rules/payments/requests.ts';
import { askAboutPage, createPage } from '../../lib/stripe/ask-about-page.ts';
import { planAtStripe } from './billing.ts';
import { PRICE } from './cards.ts';
import { expectThat, type Scenes, type Stage } from './stage.ts';

const urls = { successUrl: 'https://example.com/paid', cancelUrl: 'https://example.com/' };

/** No API pays a Checkout page, so each is opened, read and closed. */
export async function openAndClose(stage: Stage, paramsFor: (page: Page) => PageParams): Promise<void> {
  const { services } = stage;
  const id = stage.newId('pay');
  const tags = { customer: (await stage.customer()).id, metadata: { duesAttemptId: id } };
  const params = paramsFor(pageParams(tags, urls, services.now(), 'en'));
  const attempt = stage.attempt(id, { method: 'CHECKOUT', params });
  const made = await createPage(services, attempt, params);
  if (made.type !== 'WAITING') throw new Error(`The page came to ${made.type}.`);
  const ask = async (close: boolean) =>
    (await askAboutPage(services, { ...attempt, state: made.state }, { close })).type;
  const seen = [await ask(false), await ask(true), await ask(true)];
  expectThat('The page when it is read, closed, and closed again', seen, ['WAITING', 'NOT_PAID', 'NOT_PAID']);
}

export const pageScenes: Scenes = {
  'Checkout opens for a payment': (stage) => openAndClose(stage, (page) => payingPage(page, PRICE)),
  'Checkout opens to save a card': (stage) => openAndClose(stage, (page) => savingPage(page, 'USD')),
  async 'Checkout opens for a subscription'(stage) {
    const { stripePriceId } = await planAtStripe(stage, 3000);
    await openAndClose(stage, (page) => subscribingPage(page, stripePriceId));
  },
};
