import type { Plan } from '../../lib/model/plan.ts';
import { minor } from '../../lib/platform/money.ts';
import { invoiceOfPayment, payStripeInvoice, readInvoices } from '../../lib/stripe/invoices.ts';
import { previewPlanChange, sendPlanChange } from '../../lib/stripe/plan-changes.ts';
import { makePrice } from '../../lib/stripe/prices.ts';
import type { SubscriptionUpdate } from '../../lib/stripe/subscription-changes.ts';
import { stopSubscription, updateSubscription, withdrawOffer } from '../../lib/stripe/subscription-changes.ts';
import { readSubscription } from '../../lib/stripe/subscriptions.ts';
import { expectThat, type Scenes, type Stage, USD } from './stage.ts';

/** As much of a plan as Stripe is told. Stripe deletes no price, so afterwards it is archived. */
export async function planAtStripe(stage: Stage, price: number, months = 1) {
  const { services, account, v1, options } = stage;
  const duration = { type: 'MONTHS', value: months } as const;
  const fields = { id: stage.newId('plan'), name: 'Dues rehearsal', price: minor(price), currency: USD, duration };
  const plan = fields as Plan & typeof fields;
  const { id, productId } = await makePrice(services, account, plan, null);
  if (productId) stage.afterwards(productId, () => v1.products.update(productId, { active: false }, options));
  stage.afterwards(id, () => v1.prices.update(id, { active: false }, options));
  return { ...plan, stripePriceId: id };
}

/** A subscription at 30.00 a month. Dues sells them through Checkout, which no API can pay, so it is made directly. */
async function subscribe(stage: Stage, trial_period_days?: number) {
  const { services, account, v1, options } = stage;
  const [customer, plan] = [await stage.customer(), await planAtStripe(stage, 3000)];
  await stage.save(customer, 'pm_card_visa');
  const { id } = await v1.subscriptions.create(
    { customer: customer.id, items: [{ price: plan.stripePriceId }], trial_period_days },
    options,
  );
  const reader = { account, currency: USD, timeZone: 'UTC' } as const;
  const read = () => readSubscription(services, reader, id);
  const keyed = () => options;
  return {
    customer,
    plan,
    reader,
    read,
    keyed,
    invoices: async () => readInvoices(services, reader, await read(), 0),
    tell: async (update: SubscriptionUpdate) => updateSubscription(services, await read(), update, keyed).then(read),
    changeTo: async (target: typeof plan) =>
      sendPlanChange(services, await read(), { price: target.stripePriceId, target, present: true }, keyed),
  };
}

export const billingScenes: Scenes = {
  async 'A subscription and its invoice are read, and its payment leads back to it'(stage) {
    const { read, invoices, plan } = await subscribe(stage);
    const [{ status, amount, card, priceId, readOnly, periodEnd }, [invoice]] = [await read(), await invoices()];
    expectThat(
      'The subscription',
      [status, amount, card?.last4, priceId],
      ['ACTIVE', 3000, '4242', plan.stripePriceId],
    );
    expectThat(
      'Its being read-only, as it is when no endpoint for connected accounts names the application,',
      readOnly,
      false,
    );
    expectThat(
      'The invoice',
      [invoice?.status, invoice?.cause, invoice?.total, invoice?.periodEnd],
      ['PAID', 'PURCHASE', 3000, periodEnd],
    );
    expectThat(
      "The payment's invoice",
      await invoiceOfPayment(stage.services, stage.account, invoice?.paymentIntentId ?? ''),
      invoice?.id,
    );
  },

  async 'An ending is set and undone, the card is changed, and billing is stopped'(stage) {
    const { tell, read, keyed, customer } = await subscribe(stage);
    expectThat('The take-over', (await tell({ ends: true, takenOverAs: stage.newId('sub') })).takenOver, true);
    expectThat('The ending, once undone,', (await tell({ ends: false })).ends, false);
    const cardId = await stage.save(customer, 'pm_card_visa');
    expectThat('The card', (await tell({ cardId })).source.default_payment_method && (await read()).card?.id, cardId);
    await stopSubscription(stage.services, await read(), { unpaid: [], voidFirst: false }, keyed);
    expectThat('The status', (await read()).status, 'ENDED');
  },

  async 'An upgrade to yearly costs what its preview says, and ends a waiting downgrade'(stage) {
    const { tell, read, reader, invoices, changeTo } = await subscribe(stage);
    const [cheaper, yearly] = [await planAtStripe(stage, 2000), await planAtStripe(stage, 40_000, 12)];
    const waiting = await tell({ nextPlan: cheaper });
    expectThat('The next price', waiting.nextPriceId, cheaper.stripePriceId);
    const preview = await previewPlanChange(stage.services, reader, waiting, yearly.stripePriceId, yearly);
    await changeTo(yearly);
    const [{ priceId, source }, paid] = [await read(), (await invoices()).at(-1)];
    expectThat('The price and the schedule', [priceId, source.schedule], [yearly.stripePriceId, null]);
    expectThat('The invoice', [paid?.status, paid?.cause], ['PAID', 'CHANGE']);
    // Stripe prorates by the second.
    expectThat('Its being within a cent of the preview', Math.abs((paid?.total ?? 0) - preview.total) <= 1, true);
  },

  async 'A change that is scheduled during a trial keeps the trial'(stage) {
    const { tell, read } = await subscribe(stage, 14);
    const before = await read();
    const { status, trial } = await tell({ nextPlan: await planAtStripe(stage, 2000) });
    expectThat('The trial', [status, trial], ['TRIAL', before.trial]);
  },

  async "An upgrade that the bank questions waits on its invoice's page"(stage) {
    const { read, keyed, changeTo, customer, plan } = await subscribe(stage);
    const dearer = await planAtStripe(stage, 6000);
    await stage.save(customer, 'pm_card_authenticationRequired');
    expectThat('Whether there is a page', URL.canParse((await changeTo(dearer)) ?? ''), true);
    const { priceId, status, offerId } = await read();
    expectThat('The subscription meanwhile', [priceId, status], [plan.stripePriceId, 'ACTIVE']);
    await withdrawOffer(stage.services, offerId ?? '', keyed);
    expectThat('The offer, once withdrawn,', (await read()).offerId, null);

    await changeTo(dearer);
    await payStripeInvoice(
      stage.services,
      (await read()).offerId ?? '',
      { offline: true, present: false },
      stage.options,
    );
    expectThat('The price, once the invoice is paid,', (await read()).priceId, dearer.stripePriceId);
  },
};
