import { SCHEME_NAMES, SCHEMES } from '../../lib/model/debit.ts';
import { stripeIdOf } from '../../lib/platform/stripe.ts';
import { debitParams, offering, payingPage, savingPage } from '../../lib/rules/payments/requests.ts';
import { askAboutCharge, readIntent } from '../../lib/stripe/ask-about-charge.ts';
import { readCustomer, readEndedMandate } from '../../lib/stripe/customers.ts';
import { createPortalPage } from '../../lib/stripe/portal.ts';
import { schemesLacking } from '../../lib/stripe/setup.ts';
import { PRICE } from './cards.ts';
import { openAndClose } from './pages.ts';
import { expectThat, NotPlayed, type Scenes, type Stage } from './stage.ts';

async function schemesOn({ services, account }: Stage, among = [...SCHEME_NAMES]) {
  const lacking = (await schemesLacking(services, account, among)) ?? [];
  const on = among.filter((name) => !lacking.includes(name));
  if (on.length === 0) throw new NotPlayed(`This account does not have ${among.join(' or ')} on.`);
  return on;
}

export const debitScenes: Scenes = {
  async 'Checkout and the portal open with each scheme that the account has on'(stage) {
    for (const scheme of await schemesOn(stage)) {
      const { currency } = SCHEMES[scheme];
      await openAndClose(stage, (page) =>
        offering(payingPage(page, { ...PRICE, currency: currency.toLowerCase() }), scheme),
      );
      await openAndClose(stage, (page) => offering(savingPage(page, currency), scheme));
      await createPortalPage(stage.services, await stage.customer(), {
        returnUrl: 'https://example.com/',
        locale: 'en',
        scheme,
      });
    }
  },

  async 'A SEPA mandate is read from its customer, and its debit is accepted once under its key'(stage) {
    const { services, account, v1, options } = stage;
    await schemesOn(stage, ['sepa_debit']);
    const customer = await stage.customer();
    // No API fills in a Checkout page, so the mandate is given as if on paper.
    const setup = await v1.setupIntents.create(
      {
        customer: customer.id,
        payment_method: 'pm_sepaDebit_success_de',
        allowed_payment_method_types: ['sepa_debit'],
        confirm: true,
        mandate_data: { customer_acceptance: { type: 'offline' } },
      },
      options,
    );
    const { card } = await readCustomer(services, account, customer.id, ['sepa_debit']);
    expectThat('The way to pay', [card?.brand, card?.last4], ['sepa_debit', '3000']);
    expectThat(
      'The ending of its mandate',
      await readEndedMandate(services, account, stripeIdOf(setup.mandate) ?? ''),
      null,
    );
    if (!card) return;

    const id = stage.newId('pay');
    const tags = { customer: customer.id, metadata: { duesAttemptId: id } };
    const params = debitParams(tags, { ...PRICE, currency: 'eur' }, card.id, 'sepa_debit');
    const attempt = stage.attempt(id, { method: 'CARD', params, card });
    const first = await askAboutCharge(services, attempt, params, true);
    expectThat('The outcome', first.type, 'ACCEPTED');
    expectThat('The outcome of a replay', await askAboutCharge(services, attempt, params, true), first);
    const later = first.type === 'ACCEPTED' && (await readIntent(services, attempt, first.paymentIntentId)).type;
    expectThat('Whether it is then on its way or has cleared', later === 'ACCEPTED' || later === 'PAID', true);
  },
};
