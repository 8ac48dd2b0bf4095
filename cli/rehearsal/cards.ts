import type { StripeCustomer } from '../../lib/model/member.ts';
import { HOUR, later } from '../../lib/platform/calendar.ts';
import { minor } from '../../lib/platform/money.ts';
import { onAccount } from '../../lib/platform/stripe.ts';
import { chargeParams } from '../../lib/rules/payments/requests.ts';
import { askAboutCharge } from '../../lib/stripe/ask-about-charge.ts';
import { readCard, readCustomer } from '../../lib/stripe/customers.ts';
import { refusalIn } from '../../lib/stripe/failures.ts';
import { listPayments, listRefunds } from '../../lib/stripe/listings.ts';
import { askAboutRefund, readDisputes, readRefunds } from '../../lib/stripe/refunds.ts';
import { eventually, expectThat, type Scenes, type Stage, thrownBy, USD } from './stage.ts';

export const PRICE = { amount: 3000, currency: 'usd', description: 'Dues rehearsal' };

function chargeOn(stage: Stage, customer: StripeCustomer, cardId: string, { present = false, price = PRICE } = {}) {
  const id = stage.newId('pay');
  const tags = { customer: customer.id, metadata: { duesAttemptId: id } };
  const params = chargeParams(tags, price, cardId, present ? 'https://example.com/paid' : null);
  const attempt = stage.attempt(id, { method: 'CARD', params, card: { id: cardId, brand: '', last4: '' } });
  return { id, params, ask: (maySend = true) => askAboutCharge(stage.services, attempt, params, maySend) };
}

async function chargeWith(stage: Stage, token: string, how?: Parameters<typeof chargeOn>[3]) {
  const customer = await stage.customer();
  return chargeOn(stage, customer, await stage.save(customer, token), how);
}

async function paidWith(stage: Stage, token: string) {
  const outcome = await (await chargeWith(stage, token)).ask();
  if (outcome.type !== 'PAID') throw new Error(`The charge came to ${JSON.stringify(outcome)}.`);
  return { stripeAccount: stage.account, paymentIntentId: outcome.paymentIntentId };
}

export const cardScenes: Scenes = {
  async 'A renewal is charged once under its key, and can be looked up'(stage) {
    const { ask, id, params } = await chargeWith(stage, 'pm_card_visa');
    const first = await ask();
    expectThat('The outcome', first.type, 'PAID');
    expectThat('The outcome of a replay', await ask(), first);
    expectThat('The outcome of a look-up', await ask(false), first);
    const reused = await thrownBy(
      stage.v1.paymentIntents.create({ ...params, amount: 1000 }, onAccount(stage.account, id)),
    );
    expectThat('Other parameters under the key being refused', reused !== null && refusalIn(reused) === null, true);
  },

  async 'A member who is present is charged on-session'(stage) {
    expectThat('The outcome', (await (await chargeWith(stage, 'pm_card_visa', { present: true })).ask()).type, 'PAID');
  },

  async "A decline, and a bank's request to authenticate, are told apart"(stage) {
    const adviceOn = async (token: string, present: boolean) => {
      const outcome = await (await chargeWith(stage, token, { present })).ask();
      return outcome.type === 'DECLINED' ? outcome.advice : outcome.type;
    };
    expectThat('The advice on a decline', await adviceOn('pm_card_chargeCustomerFail', false), 'TRY_LATER');
    for (const present of [false, true])
      expectThat(
        `The advice with the member ${present ? 'present' : 'absent'}`,
        await adviceOn('pm_card_authenticationRequired', present),
        'AUTHENTICATE',
      );
  },

  async 'An amount can be too small in any currency, and can have nine digits'(stage) {
    const small = await chargeWith(stage, 'pm_card_visa', { price: { ...PRICE, currency: 'try', amount: 100 } });
    expectThat('The outcome for 1.00 TRY', await small.ask(), {
      type: 'NOT_PAID',
      superseded: false,
      refusal: 'amount_too_small',
    });
    const large = await chargeWith(stage, 'pm_card_visa', {
      price: { ...PRICE, currency: 'idr', amount: 450_000_000 },
    });
    expectThat('The outcome for 4,500,000 IDR', (await large.ask()).type, 'PAID');
  },

  async "An older customer's default source is read and charged as a card"(stage) {
    const { services, account, v1, options } = stage;
    const customer = stage.keepCustomer((await v1.customers.create({ source: 'tok_visa' }, options)).id);
    const { card, defaultCardId } = await readCustomer(services, account, customer.id);
    expectThat('The default card', [card?.brand, card?.last4, card?.id], ['visa', '4242', defaultCardId]);
    expectThat('Its brand as a payment method', (await readCard(services, account, card?.id ?? ''))?.brand, 'visa');
    expectThat('The outcome', (await chargeOn(stage, customer, card?.id ?? '').ask()).type, 'PAID');
  },

  async 'A refund is made once, one too large is refused, and the lists show both sides'(stage) {
    const { services, account } = stage;
    const charge = await paidWith(stage, 'pm_card_visa');
    const refundOf = (amount: number) => {
      const id = stage.newId('ref');
      const state = { status: 'UNKNOWN', since: services.now(), key: id } as const;
      return { id, state, charge, amount: minor(amount), currency: USD } as const;
    };
    const refund = refundOf(1000);
    const made = await askAboutRefund(services, refund);
    expectThat('The outcome', made.type, 'MADE');
    expectThat('The outcome of a replay', await askAboutRefund(services, refund), made);
    expectThat('The outcome of too much', (await askAboutRefund(services, refundOf(2500))).type, 'FAILED');
    expectThat(
      "The payment's refunds",
      (await readRefunds(services, charge)).map(({ duesId }) => duesId),
      [refund.id],
    );

    const stretch = { account, from: later(services.now(), -HOUR), to: later(services.now(), HOUR), cursor: null };
    const payments = (await listPayments(services, stretch)).data;
    const refunds = (await listRefunds(services, stretch)).data;
    const listed = [
      payments.some(({ id }) => id === charge.paymentIntentId),
      refunds.some(({ payment }) => payment.id === charge.paymentIntentId),
    ];
    expectThat('Whether the payment and its refund are listed', listed, [true, true]);
  },

  async 'A dispute is found from its payment'(stage) {
    const charge = await paidWith(stage, 'pm_card_createDispute');
    const dispute = await eventually(async () => (await readDisputes(stage.services, charge))[0]);
    expectThat('The dispute', [dispute?.status, dispute?.amount.minor], ['OPEN', PRICE.amount]);
  },
};
