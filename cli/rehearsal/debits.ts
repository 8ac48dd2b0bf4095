import { SCHEME_NAMES, SCHEMES } from '../../lib/model/debit.ts';
import { stripeIdOf } from '../../lib/platform/stripe.ts';
import { debitParams, offering, payingPage, savingPage } from '../../lib/rules/payments/requests.ts';
import { askAboutCharge, readIntent } from '../../lib/stripe/ask-about-charge.ts';
import { readCustomer, readEndedMandate } from '../../lib/stripe/customers.ts';
import { readUndoneDebits } from '../../lib/stripe/listings.ts';
import { createPortalPage } from '../../lib/stripe/portal.ts';
import { readDisputes } from '../../lib/stripe/refunds.ts';
import { schemesLacking } from '../../lib/stripe/setup.ts';
import { PRICE } from './cards.ts';
import { openAndClose } from './pages.ts';
import { eventually, expectThat, NotPlayed, type Scenes, type Stage } from './stage.ts';

async function schemesOn({ services, account }: Stage, among = [...SCHEME_NAMES]) {
  const lacking = (await schemesLacking(services, account, among)) ?? [];
  const on = among.filter((name) => !lacking.includes(name));
  if (on.length === 0) throw new NotPlayed(`This account does not have ${among.join(' or ')} on.`);
  return on;
}

/** Only Stripe's test accounts that are named as delayed take minutes, and none of those is used. */
const SECONDS_FOR_THE_BANK = 120;

/** Takes a SEPA mandate for one of Stripe's test accounts, and sends a debit on it. */
async function sendDebit(stage: Stage, token: string) {
  const { services, account, v1, options } = stage;
  await schemesOn(stage, ['sepa_debit']);
  const { id: customerId } = await stage.customer();
  // No API fills in a Checkout page, so the mandate is given as if on paper.
  const setup = await v1.setupIntents.create(
    {
      customer: customerId,
      payment_method: token,
      allowed_payment_method_types: ['sepa_debit'],
      confirm: true,
      mandate_data: { customer_acceptance: { type: 'offline' } },
    },
    options,
  );
  const { card } = await readCustomer(services, account, customerId, ['sepa_debit']);
  if (!card) throw new Error('The customer has no way to pay after giving a mandate.');

  const id = stage.newId('pay');
  const tags = { customer: customerId, metadata: { duesAttemptId: id } };
  const params = debitParams(tags, { ...PRICE, currency: 'eur' }, card.id, 'sepa_debit');
  const attempt = stage.attempt(id, { method: 'CARD', params, card });
  const send = () => askAboutCharge(services, attempt, params, true);
  const accepted = await send();
  if (accepted.type !== 'ACCEPTED') throw new Error(`The debit came to ${JSON.stringify(accepted)}.`);
  return {
    card,
    mandateId: stripeIdOf(setup.mandate) ?? '',
    accepted,
    send,
    async outcome() {
      const final = await eventually(async () => {
        const seen = await readIntent(services, attempt, accepted.paymentIntentId);
        return seen.type === 'ACCEPTED' ? undefined : seen;
      }, SECONDS_FOR_THE_BANK);
      if (!final) throw new Error(`The debit is still on its way after ${SECONDS_FOR_THE_BANK} seconds.`);
      return final;
    },
    undone: async () =>
      (await readUndoneDebits(services, account, { customerId, cardId: card.id })).map(({ returned }) => returned),
  };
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

  async 'A SEPA mandate is read from its customer, and its debit is accepted once under its key and clears'(stage) {
    const debit = await sendDebit(stage, 'pm_sepaDebit_success_de');
    expectThat('The way to pay', [debit.card.brand, debit.card.last4], ['sepa_debit', '3000']);
    expectThat('The outcome of a replay', await debit.send(), debit.accepted);
    expectThat('The outcome in the end', (await debit.outcome()).type, 'PAID');
    expectThat(
      'The ending of its mandate',
      await readEndedMandate(stage.services, stage.account, debit.mandateId),
      null,
    );
  },

  async 'A debit that is accepted and then fails is a decline, and is found from its mandate'(stage) {
    const debit = await sendDebit(stage, 'pm_sepaDebit_failed_de');
    expectThat('The outcome in the end', (await debit.outcome()).type, 'DECLINED');
    expectThat('Whether each undone debit was returned', await debit.undone(), [false]);
  },

  async 'A debit that clears and is then returned is a lost dispute for all of it, and is found from its mandate'(
    stage,
  ) {
    const debit = await sendDebit(stage, 'pm_sepaDebit_disputed_de');
    expectThat('The outcome in the end', (await debit.outcome()).type, 'PAID');
    const charge = { stripeAccount: stage.account, paymentIntentId: debit.accepted.paymentIntentId };
    const dispute = await eventually(
      async () => (await readDisputes(stage.services, charge)).find(({ status }) => status !== 'OPEN'),
      SECONDS_FOR_THE_BANK,
    );
    expectThat('The dispute that has closed', [dispute?.status, dispute?.amount.minor], ['LOST', PRICE.amount]);
    expectThat('Whether each undone debit was returned', await debit.undone(), [true]);
  },
};
